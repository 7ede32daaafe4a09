import { counted } from '../../base/text.js';
import { describeCollision } from '../../model/property/evaluate.js';
import type { Robot } from '../../model/semantics/robot.js';
import { describeLight, describePlan } from '../../model/view/describe.js';
import { FINISH } from '../../model/view/view.js';
import type { Trace } from '../../trace/trace.js';
import type { IndexedTrace, RobotStep } from './indexed-trace.js';

/** What is said beside one frame. */
export interface Caption {
  readonly heading: string;
  readonly sentence: string;
  /** The rule behind a single decision. */
  readonly rule?: string;
  /** What has gone wrong. */
  readonly alarm?: string;
}

const MOST_TOLD_OF_A_ROUND = 4;

export function captionOf(indexed: IndexedTrace, frame: number): Caption {
  const { trace, topology, length } = indexed;
  const alarm = frame === length ? alarmOf(indexed) : undefined;
  const robotSteps = indexed.inRounds ? indexed.comingRound(frame) : (indexed.robotSteps[frame - 1] ?? []);
  const told = robotSteps.slice(0, MOST_TOLD_OF_A_ROUND).map((robotStep) => `${tellRobotStep(indexed, robotStep)}.`);
  if (robotSteps.length > told.length)
    told.push(`${counted(robotSteps.length - told.length, 'more robot acts', 'more robots act')}.`);
  if (frame === 0 && told.length === 0)
    told.push(`A robot stands on ${topology.doors.length > 1 ? 'each' : 'the'} door.`);
  const rule =
    robotSteps.length === 1 && robotSteps[0].step.kind === 'look'
      ? tellRule(trace, robotSteps[0].step.rule)
      : undefined;
  return { heading: headingOf(indexed, frame), sentence: told.join(' '), rule, alarm };
}

function headingOf(indexed: IndexedTrace, frame: number): string {
  if (!indexed.inRounds) return frame === 0 ? 'Start' : `Step ${frame}`;
  if (indexed.frames[frame].collision) return `In round ${frame}`;
  return frame < indexed.length ? `Before round ${frame + 1}` : frame === 0 ? 'Start' : `After round ${frame}`;
}

/** How a run goes wrong, in one sentence. A collision is told even if no property forbids it. */
export function alarmOf({ trace, topology, frames, length }: IndexedTrace): string | undefined {
  const { collision } = frames[length];
  const message = trace.violation?.message ?? (collision && describeCollision(topology, collision));
  // A message that opens with a name, such as r1 or v_1, keeps its spelling.
  return message && `${message.replace(/^[a-z](?=[a-z]+ )/, (first) => first.toUpperCase()).replace(/\.$/, '')}.`;
}

export function tellRule({ algorithm: { rules } }: Trace, rule: string): string {
  return Object.hasOwn(rules, rule) && rules[rule] ? `Rule “${rule}”: ${rules[rule]}` : `Rule “${rule}”`;
}

/** One robot's step, which may be yet to come, in a clause. */
export function tellRobotStep(
  { topology, trace, frames, inRounds }: IndexedTrace,
  { robot, index, step }: RobotStep,
): string {
  const before = frames[index];
  const self = before.state.get(step.vertex) as Robot;
  const who = (place: number): string | undefined => before.numbers.get(place)?.toString();
  const here = topology.name(step.vertex);
  switch (step.kind) {
    case 'look': {
      const port = ` by port ${trace.instance.ports[step.vertex].indexOf(step.to as number) + 1}`;
      const plan = describePlan(topology, self, step, port) || 'change its memory';
      return inRounds ? `r${robot} at ${here} will ${plan}` : `r${robot} looks from ${here} and decides to ${plan}`;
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
    case 'crash':
      return `r${robot} crashes`;
    case 'move':
    case 'arrive':
      return `r${robot} arrives at ${topology.name(step.to)}${who(step.to) ? `, where r${who(step.to)} stands` : ''}`;
  }
}

/** Such as `tree-single-door breaks cover`. */
export function headlineOf({ algorithm, violation }: Trace): string {
  return violation ? `${algorithm.name} breaks ${violation.property}` : `A run of ${algorithm.name}`;
}

/** Such as `10 steps under ASYNC on 4 vertices with 1 door (visibility 2)`. */
export function scopeOf({ algorithm, steps, scheduler, visibility, instance }: Trace): string {
  const length = counted(steps.length, scheduler === 'async' ? 'step' : 'round');
  const graph = `${counted(instance.ports.length, 'vertex', 'vertices')} with ${counted(instance.doors.length, 'door')}`;
  const settings = [`visibility ${visibility}`, ...Object.entries(algorithm.options).map((pair) => pair.join('='))];
  return `${length} under ${scheduler.toUpperCase()} on ${graph} (${settings.join(', ')})`;
}
