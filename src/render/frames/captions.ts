import { counted } from '../../base/text.js';
import { describeCollision } from '../../model/property/evaluate.js';
import { hasPorts } from '../../model/semantics/choices.js';
import { placeOf, type Robot } from '../../model/semantics/robot.js';
import { describeLight, describePlace, describePlan } from '../../model/view/describe.js';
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

export function captionOf(indexed: IndexedTrace, frame: number, ports = true): Caption {
  const { trace, topology, length } = indexed;
  const alarm = frame === length ? alarmOf(indexed) : undefined;
  const robotSteps = indexed.toldAt(frame);
  const told = robotSteps
    .slice(0, MOST_TOLD_OF_A_ROUND)
    .map((robotStep) => `${tellRobotStep(indexed, robotStep, ports)}.`);
  if (robotSteps.length > told.length)
    told.push(`${counted(robotSteps.length - told.length, 'more robot acts', 'more robots act')}.`);
  if (frame === 0 && told.length === 0)
    told.push(
      topology.start
        ? 'No robot has looked yet.'
        : `A robot stands on ${topology.doors.length > 1 ? 'each' : 'the'} door.`,
    );
  const rule =
    robotSteps.length === 1 && robotSteps[0].step.kind === 'look'
      ? tellRule(trace, robotSteps[0].step.rule)
      : undefined;
  return { heading: headingOf(indexed, frame), sentence: told.join(' '), rule, alarm };
}

function headingOf(indexed: IndexedTrace, frame: number): string {
  if (!indexed.inRounds) return frame === 0 ? 'Start' : `Step ${frame}`;
  if (indexed.frames[frame].collision) return `In round ${frame}`;
  if (indexed.trace.steps[frame]?.kind === 'crash') return `Before a crash`;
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
  { robot, key, index, step }: RobotStep,
  ports = true,
): string {
  const before = frames[index];
  const self = before.state.get(key) as Robot;
  const othersAt = (place: number): string[] =>
    [...before.state.filter((other) => placeOf(topology, other) === place).keys()]
      .sort((a, b) => a - b)
      .map((other) => `r${before.numbers.get(other)}`);
  const here = topology.name(step.vertex);
  switch (step.kind) {
    case 'look': {
      const port = ` by port ${trace.instance.ports[step.vertex].indexOf(step.to as number) + 1}`;
      const plan =
        describePlan(topology, self, step, ports && hasPorts(trace.model) ? port : '') || 'change its memory';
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
      const others = othersAt(topology.edgePlace(step.vertex, step.to)).join(', ');
      return `r${robot} leaves ${here} for ${topology.name(step.to)}${others && `, with ${others} on that edge`}`;
    }
    case 'crash':
      return `r${robot} ${inRounds ? 'will crash' : 'crashes'} ${describePlace(topology, placeOf(topology, self))}`;
    case 'move':
    case 'arrive': {
      const others = othersAt(step.to);
      const company = others.length > 0 ? `, where ${others.join(', ')} ${others.length > 1 ? 'stand' : 'stands'}` : '';
      return `r${robot} ${step.kind === 'move' ? 'moves to' : 'arrives at'} ${topology.name(step.to)}${company}`;
    }
  }
}

/** The headline, and what goes wrong. */
export function titleOf(indexed: IndexedTrace): string {
  return [`${headlineOf(indexed.trace)}.`, alarmOf(indexed)].filter(Boolean).join(' ');
}

/** Such as `tree-single-door breaks cover`. */
export function headlineOf({ algorithm, violation }: Trace): string {
  return violation ? `${algorithm.name} breaks ${violation.property}` : `A run of ${algorithm.name}`;
}

/** Such as `10 steps under ASYNC on 4 vertices with 1 door (visibility 2)`. */
export function scopeOf(trace: Trace): string {
  const { algorithm, steps, scheduler, visibility, crashes, instance } = trace;
  const length = counted(steps.length, scheduler === 'async' ? 'step' : 'round');
  const robots = instance.start
    ? counted(instance.start.flat().length, 'robot')
    : counted(instance.doors.length, 'door');
  const settings = [
    seesAll(trace) ? 'the whole graph in view' : `visibility ${visibility}`,
    ...(crashes ? [`up to ${counted(crashes, 'crash', 'crashes')}`] : []),
    ...Object.entries(algorithm.options).map((pair) => pair.join('=')),
  ];
  const graph = `${counted(instance.ports.length, 'vertex', 'vertices')} with ${robots}`;
  return `${length} under ${scheduler.toUpperCase()} on ${graph} (${settings.join(', ')})`;
}

/** Whether the robots of a given start see everything, wherever they are. */
export function seesAll({ visibility, instance }: Trace): boolean {
  return instance.start !== undefined && visibility >= instance.ports.length;
}
