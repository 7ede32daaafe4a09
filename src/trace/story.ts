import type { Robot } from '../model/semantics/robot.js';
import { placeOf } from '../model/semantics/robot.js';
import { keysOf, type Look, robotsAt, type Step } from '../model/semantics/step.js';
import { describePlan, describeSighting, describeValue } from '../model/view/describe.js';
import { VisibleGraph } from '../model/view/visible-graph.js';
import { type Playback, playback } from './playback.js';
import type { Trace } from './trace.js';

/** The steps that one robot takes in a row, or one round. */
interface Passage {
  readonly start: number;
  end: number;
}

/** A trace in sentences: who looked, what it saw and decided, whose move was pending, and what went wrong. */
export function tellStory(trace: Trace, maxPassages = 12): string[] {
  const played = playback(trace);
  const passages = passagesOf(trace, played);
  const shown = passages.slice(-maxPassages);
  const range = ({ start, end }: Passage): string => (end - start > 1 ? `${start + 1}–${end}` : `${end}`);
  const width = Math.max(
    0,
    ...shown.slice(-2).map((passage) => range(passage).length),
    `${trace.steps.length}`.length * 2 + 1,
  );
  const lines = shown.flatMap((passage) => [
    ...(passage.start === trace.loopStart ? ['From here on, forever:'] : []),
    `${range(passage).padStart(width)}  ${tellPassage(trace, played, passage)}`,
  ]);
  if (shown.length < passages.length) lines.unshift(`(the first ${shown[0].start} steps are in the trace)`);
  if (trace.violation) lines.push(`So ${trace.violation.message}.`);
  return lines;
}

function actorOf(trace: Trace, { world, frames }: Playback, index: number): number | undefined {
  const step = trace.steps[index];
  return step.kind === 'round' ? undefined : frames[index].numbers.get(keysOf(world.topology, step)[0]);
}

function passagesOf(trace: Trace, played: Playback): Passage[] {
  const passages: Passage[] = [];
  trace.steps.forEach(({ kind }, index) => {
    const continues =
      index > 0 &&
      kind !== 'look' &&
      kind !== 'round' &&
      kind !== 'crash' &&
      index !== trace.loopStart &&
      actorOf(trace, played, index) === actorOf(trace, played, index - 1);
    if (continues) passages[passages.length - 1].end++;
    else passages.push({ start: index, end: index + 1 });
  });
  return passages;
}

function tellPassage(trace: Trace, played: Playback, { start, end }: Passage): string {
  const first = trace.steps[start];
  if (first.kind === 'round') return first.looks.map((look) => `${tellLook(trace, played, start, look)}.`).join(' ');
  if (first.kind === 'crash') return `r${actorOf(trace, played, start)} crashes, and stays visible.`;
  const progress = tellProgress(trace.steps[end - 1], played, end);
  if (first.kind === 'look') return `${tellLook(trace, played, start, first)}${progress && `. It ${progress}`}.`;
  return `r${actorOf(trace, played, start)}, on its earlier decision, ${progress || 'does so'}.`;
}

function tellLook({ visibility }: Trace, { world: { topology }, frames }: Playback, index: number, look: Look): string {
  const { state, numbers } = frames[index];
  const robot = state.get(look.robot ?? look.vertex) as Robot;
  const seen = describeSighting(topology, new VisibleGraph(topology, look.vertex, visibility), (place) =>
    robotsAt(topology, state, place),
  );
  const plan = describePlan(topology, robot, look) || `remember ${describeValue(topology, look.memory)}`;
  return `r${numbers.get(look.robot ?? look.vertex)} (${robot.color}) at ${topology.name(look.vertex)} sees ${seen}, and decides to ${plan} [${look.rule}]`;
}

/** How far a robot has come with its decision after `last`; nothing if it is simply done. */
function tellProgress(last: Step, { world: { topology }, frames }: Playback, end: number): string {
  const { state, numbers, collision } = frames[end];
  const keyAt = (place: number): number => state.findKey((robot) => placeOf(topology, robot) === place) ?? -1;
  switch (last.kind) {
    case 'round':
    case 'crash':
      return '';
    case 'look':
      return last.empty ? '' : 'holds that decision';
    case 'compute':
      return state.get(last.robot ?? last.vertex)?.phase === 'ready' ? 'gets ready, with the move still pending' : '';
    case 'depart': {
      const other = numbers.get(keyAt(topology.edgePlace(last.vertex, last.to)));
      return `sets off for ${topology.name(last.to)}${collision ? `, on the edge that r${other} is on` : ''}`;
    }
    case 'arrive':
    case 'move': {
      const other = collision
        ? `, where r${numbers.get(keyAt(last.to))} (${state.get(keyAt(last.to))?.color}) stands`
        : '';
      return `${last.kind === 'move' ? 'moves to' : 'arrives at'} ${topology.name(last.to)}${other}`;
    }
  }
}
