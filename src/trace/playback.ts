import { Map as ImmutableMap } from 'immutable';
import { InputError } from '../base/errors.js';
import { range } from '../graph/adjacency.js';
import { Topology } from '../graph/topology.js';
import { sameState } from '../model/reference/lasso.js';
import { completeChoices } from '../model/semantics/choices.js';
import type { Robot } from '../model/semantics/robot.js';
import { canAct, placeOf } from '../model/semantics/robot.js';
import {
  actionsOf,
  applyStep,
  type Collision,
  crashOf,
  initialState,
  keysOf,
  type Look,
  pendingStep,
  type State,
  type Step,
  transitionsOf,
} from '../model/semantics/step.js';
import type { World } from '../model/semantics/transitions.js';
import { FINISH } from '../model/view/view.js';
import type { Trace } from './trace.js';

/** The state after some steps, with the robots numbered from 1 in order of entry, for people to follow. */
export interface Frame {
  readonly state: State;
  /** The number of each robot, by its key in the state. */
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
  const { instance, algorithm, model } = trace;
  const world: World = {
    topology: new Topology(instance),
    choices: completeChoices(model),
    entrants: algorithm.entrants,
  };
  const { doors, start } = world.topology;
  if ((world.choices.start === 'given') !== (start !== undefined)) throw damaged('its start does not fit its model');
  if (
    start?.some(
      (colors) =>
        colors.some((color) => !algorithm.colors.includes(color)) ||
        (colors.length > 1 && world.choices.towers === 'none'),
    )
  )
    throw damaged('its start has a color or a tower that its algorithm does not');
  if (world.entrants.length !== (start ? 1 : doors.length)) throw damaged('it needs one entrant for each door');
  if (trace.violation?.vertices.some((vertex) => vertex >= world.topology.vertexCount))
    throw damaged('its violation names a vertex that does not exist');
  const keys = start ? range(start.flat().length) : doors;
  const frames: Frame[] = [
    { state: initialState(world), numbers: ImmutableMap(keys.map((key, index) => [key, index + 1])) },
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

function misfit(trace: Trace, world: World, state: State, step: Step): string | undefined {
  const { topology } = world;
  if (step.kind !== 'crash' && (step.kind === 'round') === (trace.scheduler === 'async'))
    return `there is no ${step.kind} under ${trace.scheduler}`;
  const keys = keysOf(topology, step);
  if (new Set(keys).size < keys.length) return 'a robot acts twice in one round';
  for (const [index, action] of actionsOf(step).entries()) {
    const isNamed = (action.robot !== undefined) === (topology.start !== undefined);
    const robot = isNamed && action.vertex < topology.vertexCount ? state.get(keys[index]) : undefined;
    if (!robot || !canAct(robot)) return `no unfinished robot is there to ${action.kind}`;
    const due = action.kind === 'crash' ? crashOf(robot) : robot.held ? pendingStep(world, robot) : undefined;
    if (action.kind !== (due?.kind ?? 'look'))
      return `the robot's next step is to ${due?.kind ?? 'look'}, not to ${action.kind}`;
    if (action.kind === 'crash' && state.count(({ crashed }) => crashed === true) >= (trace.crashes ?? 0))
      return 'no further robot may crash';
    if (action.vertex !== robot.vertex) return `the robot is not at ${action.vertex}`;
    if (action.kind === 'look') {
      const problem = lookMisfit(trace, topology, robot, action);
      if (problem) return problem;
    } else if (action.rule !== due?.rule || Reflect.get(action, 'to') !== Reflect.get(due, 'to')) {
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
  if (world.topology.start) return { ...frame, state: outcome.state };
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
