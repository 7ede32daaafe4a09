import { Map as ImmutableMap } from 'immutable';
import type { Topology } from '../../graph/topology.js';
import { advanced, afterLook, type Choice, type InternalState, idleRobot, placeOf, type Robot } from './robot.js';

/** A look at `vertex` and what came of it. An empty look changes nothing. */
export interface Look extends Choice {
  readonly kind: 'look';
  readonly vertex: number;
  readonly empty?: true;
}

/** One of the four ASYNC steps, or a synchronous round. A robot is named by the vertex it stands on or has left. */
export type Step =
  | Look
  | { readonly kind: 'compute'; readonly vertex: number; readonly rule: string }
  | { readonly kind: 'depart' | 'arrive'; readonly vertex: number; readonly to: number; readonly rule: string }
  | { readonly kind: 'round'; readonly looks: readonly Look[] };

/** The robots, by place. */
export type State = ImmutableMap<number, Robot>;

/** What is fixed during a run. Steps carry their decisions, so they can be applied without the algorithm. */
export interface World {
  readonly topology: Topology;
  /** How robots enter, for each door in rank order. */
  readonly entrants: readonly InternalState[];
}

/** The vertex, or the two ends of the edge, where two robots met. */
export type Collision = readonly [number] | readonly [number, number];

export type Outcome = { readonly state: State; readonly collision?: undefined } | { readonly collision: Collision };

/** The robot that is next in the queue at `vertex`, if that is a door. */
export function entrantAt({ topology, entrants }: World, vertex: number): Robot | undefined {
  const rank = topology.doorRank(vertex);
  return rank > 0 ? idleRobot(vertex, entrants[rank - 1]) : undefined;
}

export function initialState(world: World): State {
  return ImmutableMap(world.topology.doors.map((door) => [door, entrantAt(world, door) as Robot]));
}

export function isEmptyStep(step: Step): boolean {
  return step.kind === 'round' ? step.looks.every(isEmptyStep) : step.kind === 'look' && step.empty === true;
}

/** The places of the robots that take a step. */
export function placesOf(topology: Topology, step: Step): number[] {
  if (step.kind === 'round') return step.looks.map((look) => look.vertex);
  return [step.kind === 'arrive' ? topology.edgePlace(step.vertex, step.to) : step.vertex];
}

/** The next step of a robot that holds a decision. */
export function pendingStep({ vertex, phase, held }: Robot): Step {
  const { rule, to } = held as Choice;
  if (phase === 'looked') return { kind: 'compute', vertex, rule };
  return { kind: phase === 'ready' ? 'depart' : 'arrive', vertex, to: to as number, rule };
}

/** The step relation. The step must be one that the state allows. */
export function applyStep(world: World, state: State, step: Step): Outcome {
  if (isEmptyStep(step)) return { state };
  if (step.kind === 'round') return applyRound(world, state, step.looks);
  const [from] = placesOf(world.topology, step);
  const robot = state.get(from) as Robot;
  const next = step.kind === 'look' ? afterLook(robot, step) : advanced(robot);
  const to = placeOf(world.topology, next);
  if (to === from) return { state: state.set(from, next) };
  if (state.has(to)) return { collision: next.phase === 'moving' ? [next.vertex, next.held?.to as number] : [to] };
  return { state: vacate(world, state, from).set(to, next) };
}

function vacate(world: World, state: State, place: number): State {
  const entrant = entrantAt(world, place);
  return entrant ? state.set(place, entrant) : state.delete(place);
}

function applyRound(world: World, before: State, looks: readonly Look[]): Outcome {
  const targets = new Map(looks.map((look) => [look.vertex, look.to]));
  let state = before;
  for (const look of looks) {
    if (look.to !== null) state = vacate(world, state, look.vertex);
    else if (!look.empty) state = state.set(look.vertex, idleRobot(look.vertex, look));
  }
  for (const look of looks) {
    if (look.to === null) continue;
    if (targets.get(look.to) === look.vertex) return { collision: [look.vertex, look.to] };
    if (state.has(look.to)) return { collision: [look.to] };
    state = state.set(look.to, idleRobot(look.to, look));
  }
  return { state };
}
