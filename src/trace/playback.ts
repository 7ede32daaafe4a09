import { Map as ImmutableMap } from 'immutable';
import { InputError } from '../base/errors.js';
import { Topology } from '../graph/topology.js';
import { sameState } from '../model/reference/run.js';
import type { Robot } from '../model/semantics/robot.js';
import { placeOf } from '../model/semantics/robot.js';
import {
  applyStep,
  type Collision,
  initialState,
  type Look,
  pendingStep,
  placesOf,
  type State,
  type Step,
  transitionsOf,
} from '../model/semantics/step.js';
import type { World } from '../model/semantics/transitions.js';
import { active, FINISH } from '../model/view/view.js';
import type { Trace } from './trace.js';

/** The state after some steps, with the robots numbered from 1 in order of entry, for people to follow. */
export interface Frame {
  readonly state: State;
  /** The number of the robot at each place. */
  readonly numbers: ImmutableMap<number, number>;
  /** Set on the frame after a colliding step, which keeps the state from before that step. */
  readonly collision?: Collision;
}

export interface Playback {
  readonly world: World;
  /** `frames[i]` is the state after `i` steps. */
  readonly frames: readonly Frame[];
}

/** Applies the recorded decisions, without the algorithm. Throws if the steps do not follow from each other. */
export function playback(trace: Trace): Playback {
  const world: World = { topology: new Topology(trace.instance), entrants: trace.algorithm.entrants };
  const { doors } = world.topology;
  if (world.entrants.length !== doors.length) throw damaged('it needs one entrant for each door');
  if (trace.violation?.vertices.some((vertex) => vertex >= world.topology.vertexCount))
    throw damaged('its violation names a vertex that does not exist');
  const frames: Frame[] = [
    { state: initialState(world), numbers: ImmutableMap(doors.map((door, index) => [door, index + 1])) },
  ];
  trace.steps.forEach((step, index) => {
    const frame = frames[index];
    const problem = frame.collision ? 'it comes after a collision' : misfit(trace, world, frame.state, step);
    if (problem) throw damaged(`step ${index + 1} is impossible: ${problem}`);
    frames.push(nextFrame(world, frame, step));
  });
  const { loopStart } = trace;
  if (
    loopStart !== null &&
    (loopStart >= trace.steps.length || !sameState(frames[loopStart].state, frames[frames.length - 1].state))
  ) {
    throw damaged('its loop does not return to where it starts');
  }
  return { world, frames };
}

function damaged(problem: string): InputError {
  return new InputError(`damaged trace: ${problem}`);
}

function misfit(trace: Trace, { topology }: World, state: State, step: Step): string | undefined {
  if ((step.kind === 'round') === (trace.scheduler === 'async'))
    return `there is no ${step.kind} under ${trace.scheduler}`;
  const places = placesOf(topology, step);
  if (new Set(places).size < places.length) return 'a robot acts twice in one round';
  for (const [index, part] of (step.kind === 'round' ? step.looks : [step]).entries()) {
    const robot = part.vertex < topology.vertexCount ? state.get(places[index]) : undefined;
    if (!robot || !active(robot)) return `no unfinished robot is there to ${part.kind}`;
    const due = robot.held ? pendingStep(robot) : undefined;
    if (part.kind !== (due?.kind ?? 'look'))
      return `the robot's next step is to ${due?.kind ?? 'look'}, not to ${part.kind}`;
    if (part.kind === 'look') {
      const problem = lookMisfit(trace, topology, robot, part);
      if (problem) return problem;
    } else if (
      part.vertex !== robot.vertex ||
      part.rule !== robot.held?.rule ||
      ('to' in part && part.to !== robot.held.to)
    ) {
      return 'it is not what the robot decided';
    }
  }
  return undefined;
}

function lookMisfit(trace: Trace, topology: Topology, robot: Robot, look: Look): string | undefined {
  if (!trace.algorithm.colors.includes(look.color)) return `the color ${look.color} is not among the algorithm's`;
  if (look.empty && (look.to !== null || look.color !== robot.color)) return 'an empty look changes nothing';
  if (look.to === null) return undefined;
  if (look.color === FINISH) return 'a robot cannot both finish and move';
  return topology.neighbors(look.vertex).includes(look.to)
    ? undefined
    : `vertex ${look.to} is no neighbor of ${look.vertex}`;
}

function nextFrame(world: World, frame: Frame, step: Step): Frame {
  const outcome = applyStep(world, frame.state, step);
  if (outcome.collision) return { ...frame, collision: outcome.collision };
  const moves = transitionsOf(world, frame.state, step)
    .map((robots) => robots.map((robot) => placeOf(world.topology, robot)))
    .filter(([from, to]) => from !== to);
  let { numbers } = frame;
  let entered = numbers.size;
  for (const [from] of moves)
    numbers = world.topology.doorRank(from) > 0 ? numbers.set(from, ++entered) : numbers.delete(from);
  for (const [from, to] of moves) numbers = numbers.set(to, frame.numbers.get(from) as number);
  return { state: outcome.state, numbers };
}
