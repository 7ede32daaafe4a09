import { counted } from '../../base/text.js';
import { describeLight } from '../../model/describe.js';
import { describeCollision } from '../../model/judge.js';
import { titleOf } from '../../model/program.js';
import type { Robot } from '../../model/robot.js';
import { FINISH } from '../../model/view.js';
import type { Frame } from '../../trace/playback.js';
import type { Trace } from '../../trace/trace.js';
import type { Deed, Film } from './film.js';

/** What is said beside one frame. */
export interface Caption {
  readonly heading: string;
  readonly sentence: string;
  /** The rule behind a single decision. */
  readonly rule?: string;
  /** What has gone wrong. */
  readonly alarm?: string;
}

/** What a step needs to be told: the graph and the frame before it. */
export type Setting = Pick<Film, 'topology'> & { readonly before: Frame };

const MOST_TOLD_OF_A_ROUND = 4;

export function captionOf(film: Film, frame: number): Caption {
  const { trace, topology, frames, length } = film;
  const alarm = frame === length ? alarmOf(film) : undefined;
  const deeds = film.inRounds ? film.comingRound(frame) : (film.deeds[frame - 1] ?? []);
  const told = deeds
    .slice(0, MOST_TOLD_OF_A_ROUND)
    .map((deed) => `${tellDeed({ topology, before: frames[deed.index] }, deed, film.inRounds)}.`);
  if (deeds.length > told.length)
    told.push(`${counted(deeds.length - told.length, 'more robot acts', 'more robots act')}.`);
  if (frame === 0 && told.length === 0)
    told.push(`A robot stands on ${topology.doors.length > 1 ? 'each' : 'the'} door.`);
  const rule = deeds.length === 1 && deeds[0].step.kind === 'look' ? tellRule(trace, deeds[0].step.rule) : undefined;
  return { heading: headingOf(film, frame), sentence: told.join(' '), rule, alarm };
}

function headingOf(film: Film, frame: number): string {
  if (!film.inRounds) return frame === 0 ? 'Start' : `Step ${frame}`;
  if (film.frames[frame].collision) return `In round ${frame}`;
  return frame < film.length ? `Before round ${frame + 1}` : frame === 0 ? 'Start' : `After round ${frame}`;
}

/** How a run goes wrong, in one sentence. A collision is told even if no property forbids it. */
export function alarmOf({ trace, topology, frames, length }: Film): string | undefined {
  const { collision } = frames[length];
  const message = trace.violation?.message ?? (collision && describeCollision(topology, collision));
  // A message that opens with a name, such as r1 or v_1, keeps its spelling.
  return message && `${message.replace(/^[a-z](?=[a-z]+ )/, (first) => first.toUpperCase()).replace(/\.$/, '')}.`;
}

export function tellRule({ algorithm: { rules } }: Trace, rule: string): string {
  return Object.hasOwn(rules, rule) && rules[rule] ? `Rule “${rule}”: ${rules[rule]}` : `Rule “${rule}”`;
}

export function tellDeed(
  { topology, before }: Setting,
  { robot, step }: Omit<Deed, 'index'>,
  inRound: boolean,
): string {
  const self = before.state.get(step.vertex) as Robot;
  const who = (place: number): string | undefined => before.numbers.get(place)?.toString();
  const here = topology.name(step.vertex);
  switch (step.kind) {
    case 'look': {
      const light = describeLight(topology, step);
      const plans = [
        light !== describeLight(topology, self) && (step.color === FINISH ? 'finish' : `turn ${light}`),
        step.to !== null && `move to ${topology.name(step.to)}`,
      ].filter(Boolean);
      const plan = step.empty ? 'stay' : plans.join(' and ') || 'change its memory';
      return inRound ? `r${robot} at ${here} will ${plan}` : `r${robot} looks from ${here} and decides to ${plan}`;
    }
    case 'compute': {
      const held = self.held as NonNullable<Robot['held']>;
      const light = describeLight(topology, held);
      const changes = [
        light !== describeLight(topology, self) && (held.color === FINISH ? `finishes at ${here}` : `turns ${light}`),
        held.to !== null && `is ready to move to ${topology.name(held.to)}`,
      ].filter(Boolean);
      return `r${robot} ${changes.join(' and ') || 'changes its memory'}`;
    }
    case 'depart': {
      const other = who(topology.edgePlace(step.vertex, step.to));
      return `r${robot} leaves ${here} for ${topology.name(step.to)}${other ? `, with r${other} on that edge` : ''}`;
    }
    case 'arrive':
      return `r${robot} arrives at ${topology.name(step.to)}${who(step.to) ? `, where r${who(step.to)} stands` : ''}`;
  }
}

/** Such as `tree-single-door breaks cover`. */
export function headlineOf({ algorithm, violation }: Trace): string {
  const title = titleOf(algorithm.name, algorithm.options);
  return violation ? `${title} breaks ${violation.property}` : `A run of ${title}`;
}

/** Such as `10 steps under ASYNC, visibility 2, on 4 vertices with 1 door`. */
export function scopeOf({ steps, scheduler, visibility, instance }: Trace): string {
  const length = counted(steps.length, scheduler === 'async' ? 'step' : 'round');
  const graph = `${counted(instance.ports.length, 'vertex', 'vertices')} with ${counted(instance.doors.length, 'door')}`;
  return `${length} under ${scheduler.toUpperCase()}, visibility ${visibility}, on ${graph}`;
}
