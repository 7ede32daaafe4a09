import { Map as ImmutableMap } from 'immutable';
import type { Topology } from '../../graph/topology.js';
import { NO_LIGHTS } from '../view/stored.js';
import type { Choice, Robot } from './robot.js';
import { placeOf } from './robot.js';
import {
  advanced,
  afterCrash,
  afterCycle,
  afterLook,
  applyTransitions,
  initialRobots,
  type LocalState,
  type LocalTransition,
  localRules,
  type Places,
  type World,
} from './transitions.js';

/** Who takes a step. */
interface Actor {
  /** The vertex that it stands on, or on an edge the one that it has left. */
  readonly vertex: number;
  /** With a given start, its number there, from 0. */
  readonly robot?: number;
}

/** A look, with the decision that came of it. Nothing visible changes yet. */
export interface Look extends Choice, Actor {
  readonly kind: 'look';
  /** It changes nothing. No observer is shown such a look. */
  readonly empty?: true;
}

/**
 * What one robot does, under the `rule` of its last look. At `compute` its new light shows; `depart` takes it onto the
 * edge to the vertex `to`, and `arrive` onto that vertex; `move` is both, where moves are atomic. A robot that crashes on
 * an edge has `to`.
 */
export type RobotAction =
  | Look
  | (Actor & { readonly kind: 'compute'; readonly rule: string })
  | (Actor & { readonly kind: 'depart' | 'arrive' | 'move'; readonly to: number; readonly rule: string })
  | (Actor & { readonly kind: 'crash'; readonly to?: number; readonly rule: '' });

/** One ASYNC step, a crash, or a synchronous round, in which each of the `looks` is carried out in full. */
export type Step = RobotAction | { readonly kind: 'round'; readonly looks: readonly Look[] };

/**
 * The robots, by key. Those of a given start are all there from the first, so their keys are their numbers. With doors a
 * place holds one robot at most, and is its key.
 */
export type State = ImmutableMap<number, Robot>;

/** The keys of the robots that act at one moment: one under ASYNC. */
export type Turn = readonly number[];

/** The vertex, or the two ends of the edge, where two robots met. */
export type Collision = readonly [number] | readonly [number, number];

export type Outcome = { readonly state: State; readonly collision?: undefined } | { readonly collision: Collision };

export function initialState(world: World): State {
  return ImmutableMap(
    initialRobots(world).map((robot, number) => [world.topology.start ? number : robot.vertex, robot]),
  );
}

export function robotsAt(topology: Topology, state: State, place: number): LocalState {
  if (topology.start) return [...state.values()].filter((robot) => placeOf(topology, robot) === place);
  const robot = state.get(place);
  return robot ? [robot] : NO_LIGHTS;
}

export function actionsOf(step: Step): readonly RobotAction[] {
  return step.kind === 'round' ? step.looks : [step];
}

export function isEmptyStep(step: Step): boolean {
  return step.kind === 'round' ? step.looks.every(isEmptyStep) : step.kind === 'look' && step.empty === true;
}

export function keysOf(topology: Topology, step: Step): Turn {
  return actionsOf(step).map((action) => {
    const isOnEdge = action.kind === 'arrive' || (action.kind === 'crash' && action.to !== undefined);
    return action.robot ?? (isOnEdge ? topology.edgePlace(action.vertex, action.to as number) : action.vertex);
  });
}

/** The look that left a robot holding its decision. */
export function lookOf({ vertex, held }: Robot): Look {
  return { kind: 'look', vertex, ...(held as Choice) };
}

/** The next step of a robot that holds a decision. */
export function pendingStep({ choices }: World, { vertex, phase, held }: Robot): RobotAction {
  const { rule, to } = held as Choice;
  if (phase === 'looked') return { kind: 'compute', vertex, rule };
  const kind = choices.moves === 'atomic' ? 'move' : phase === 'ready' ? 'depart' : 'arrive';
  return { kind, vertex, to: to as number, rule };
}

export function crashOf({ vertex, phase, held }: Robot): RobotAction {
  return { kind: 'crash', vertex, ...(phase === 'moving' && { to: held?.to as number }), rule: '' };
}

/** What a step that the state allows does to each robot that takes it. An empty look leaves the robot as it is. */
export function transitionsOf(world: World, state: State, step: Step): LocalTransition[] {
  const keys = keysOf(world.topology, step);
  return actionsOf(step).map((action, index) => {
    const robot = state.get(keys[index]) as Robot;
    if (action.kind !== 'look') return [robot, action.kind === 'crash' ? afterCrash(robot) : advanced(world, robot)];
    if (action.empty) return [robot, robot];
    return [robot, step.kind === 'round' ? afterCycle(world, afterLook(robot, action)) : afterLook(robot, action)];
  });
}

/** Steps carry their decisions, so they can be applied without the algorithm. */
export function applyStep(world: World, before: State, step: Step): Outcome {
  const { topology } = world;
  const transitions = transitionsOf(world, before, step);
  const written = new Map<number, LocalState>();
  const places: Places<LocalState> = {
    get: (place) => written.get(place) ?? robotsAt(topology, before, place),
    set: (place, local) => written.set(place, local),
  };
  const collision = applyTransitions(localRules(world), places, transitions);
  if (collision) return { collision: step.kind === 'depart' ? [step.vertex, step.to] : collision };
  let state = before;
  if (topology.start)
    for (const [index, key] of keysOf(topology, step).entries()) state = state.set(key, transitions[index][1]);
  else for (const [place, [robot]] of written) state = robot ? state.set(place, robot) : state.delete(place);
  return { state };
}
