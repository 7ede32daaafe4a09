import { shellWord } from '../base/text.js';
import { placeOf, type Robot } from '../model/semantics/robot.js';
import { keysOf, type Look, robotsAt, type Step } from '../model/semantics/step.js';
import { describeLight, describePlace, describePlan, describeSighting, describeValue } from '../model/view/describe.js';
import { shownOf } from '../model/view/senses.js';
import { FINISH } from '../model/view/view.js';
import { VisibleGraph } from '../model/view/visible-graph.js';
import { abridge, actorOf, type Passage, passagesOf } from './passages.js';
import { type Playback, playback } from './playback.js';
import { stateWords } from './state-words.js';
import type { Trace } from './trace.js';

/**
 * A trace in sentences: who looked, what it saw and decided, whose move was pending, and what went wrong. On a ring or
 * line, the state before each passage stands for what was seen. If steps are left out, it points to the file at `path`.
 */
export function tellStory(trace: Trace, maxPassages = 12, path: string | null = null): string[] {
  const played = playback(trace);
  const { length } = trace.steps;
  const passages = passagesOf(trace, played);
  const shown = abridge(trace, played, passages, maxPassages);
  const states = stateWords(trace, played, [0, ...shown.map(({ start }) => start), length]);
  const range = ({ start, end }: Passage): string => (end - start > 1 ? `${start + 1}–${end}` : `${end}`);
  const line = (...[label, ...cells]: (string | undefined)[]): string =>
    [label?.padStart(`${length}`.length * 2 + 1), ...cells].filter(Boolean).join('  ').trimEnd();
  const lines = shown.flatMap((passage, index) => {
    const skipped = { start: shown[index - 1]?.end ?? 0, end: passage.start };
    const [first, ...more] = tellPassage(trace, played, passage, !states);
    const state = states?.get(passage.start);
    return [
      ...(skipped.start < skipped.end
        ? [line(range(skipped), skipped.start === 0 ? states?.get(0) : undefined, '…')]
        : []),
      ...(passage.start === trace.loopStart ? ['From here on, forever:'] : []),
      line(range(passage), state, first),
      ...more.map((sentence) => line('', state && ' '.repeat(state.length), sentence)),
    ];
  });
  if (states && !played.frames[length].collision) lines.push(line('', states.get(length)));
  if (trace.violation) lines.push(`So ${trace.violation.message}.`);
  if (shown.length < passages.length && path !== null)
    lines.push(`For every step: myopic show ${shellWord(path)} --output run.html`);
  return lines;
}

/** One sentence for each robot that acts. */
function tellPassage(trace: Trace, played: Playback, { start, end }: Passage, tellsSight: boolean): string[] {
  const first = trace.steps[start];
  const tell = (look: Look): string => tellLook(played, start, look, tellsSight ? trace.visibility : undefined);
  if (first.kind === 'round') return first.looks.map((look) => `${tell(look)}.`);
  const robot = `r${actorOf(trace, played, start)}`;
  if (first.kind === 'crash') {
    const { topology } = played.world;
    const place = first.to === undefined ? first.vertex : topology.edgePlace(first.vertex, first.to);
    return [`${robot} crashes ${describePlace(topology, place)}, and stays visible.`];
  }
  const progress = tellProgress(trace.steps[end - 1], played, end);
  if (first.kind === 'look') return [`${tell(first)}${progress && `. It ${progress}`}.`];
  return [`${robot}, on its earlier decision, ${progress || tellCompute(trace, played, start)}.`];
}

/** What a robot does that computes, and has no move to make. */
function tellCompute(trace: Trace, { world: { topology }, frames }: Playback, index: number): string {
  const [key] = keysOf(topology, trace.steps[index]);
  const robot = frames[index].state.get(key) as Robot;
  const held = robot.held as NonNullable<Robot['held']>;
  const light = describeLight(topology, held);
  if (light === describeLight(topology, robot)) return 'changes its memory';
  return held.color === FINISH ? 'finishes' : `turns ${light}`;
}

function tellLook(
  { world: { topology, choices }, frames }: Playback,
  index: number,
  look: Look,
  visibility?: number,
): string {
  const { state, numbers } = frames[index];
  const key = look.robot ?? look.vertex;
  const robot = state.get(key) as Robot;
  const sight = visibility === undefined ? undefined : new VisibleGraph(topology, look.vertex, visibility);
  const seen = sight
    ? ` sees ${describeSighting(topology, sight, (place) => shownOf(choices.towers, robotsAt(topology, state, place)))}, and`
    : '';
  const plan = describePlan(topology, robot, look) || `remember ${describeValue(topology, look.memory)}`;
  return `r${numbers.get(key)} (${robot.color}) at ${topology.name(look.vertex)}${seen} decides to ${plan} [${look.rule}]`;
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
