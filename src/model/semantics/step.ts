import { Map as ImmutableMap } from 'immutable';
import type { Topology } from '../../graph/topology.js';
import type { Choice, Robot } from './robot.js';
import {
  advanced,
  afterCycle,
  afterLook,
  applyTransitions,
  entrantAt,
  type LocalState,
  type LocalTransition,
  localRules,
  type Places,
  type World,
} from './transitions.js';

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

/** The vertex, or the two ends of the edge, where two robots met. */
export type Collision = readonly [number] | readonly [number, number];

export type Outcome = { readonly state: State; readonly collision?: undefined } | { readonly collision: Collision };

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

/** What a step that the state allows does to each robot that takes it. An empty look leaves the robot as it is. */
export function transitionsOf({ topology }: World, state: State, step: Step): LocalTransition[] {
  const places = placesOf(topology, step);
  return (step.kind === 'round' ? step.looks : [step]).map((part, index) => {
    const robot = state.get(places[index]) as Robot;
    if (part.kind !== 'look') return [robot, advanced(robot)];
    if (part.empty) return [robot, robot];
    return [robot, step.kind === 'round' ? afterCycle(afterLook(robot, part)) : afterLook(robot, part)];
  });
}

/** Steps carry their decisions, so they can be applied without the algorithm. */
export function applyStep(world: World, before: State, step: Step): Outcome {
  let state = before;
  const places: Places<LocalState> = {
    get: (place) => (state.has(place) ? [state.get(place) as Robot] : []),
    set(place, [robot]) {
      state = robot ? state.set(place, robot) : state.delete(place);
    },
  };
  const collision = applyTransitions(localRules(world), places, transitionsOf(world, before, step));
  if (!collision) return { state };
  return { collision: step.kind === 'depart' ? [step.vertex, step.to] : collision };
}

/** The places of the robots that act at one moment: one under ASYNC. */
export type Turn = readonly number[];
