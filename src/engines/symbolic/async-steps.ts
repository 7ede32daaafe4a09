import type { Task } from '../../base/budget.js';
import { type Activation, activationOf } from '../engine.js';
import type { Action, Actions, LocalStep } from './actions.js';
import { countEffects } from './diagrams/counting.js';
import type { LocalEvent } from './diagrams/events.js';
import { EMPTY, type Node } from './diagrams/nodes.js';
import { saturate } from './diagrams/saturation.js';
import type { SetFunction } from './diagrams/sets.js';
import type { Dynamics, Hop, Moves, StepCounts } from './dynamics.js';
import type { Space, State } from './space.js';

function activationsOf({ topology, locals }: Space, { robot, after }: LocalStep): Activation[] {
  return [activationOf(topology, [locals.robots[robot], locals.robots[after]])];
}

/** Whether a step may have been the last before a state, as far as the places that it writes tell. */
function endsIn({ places, written }: LocalStep, state: State): boolean {
  return places.every((place, index) => state[place] === written?.[index]);
}

function stateBefore({ crashCount }: Space, after: State, step: LocalStep): State {
  const state = after.slice();
  for (const [index, place] of step.places.entries()) state[place] = step.read[index];
  if (step.kind === 'crash') state[crashCount]--;
  return state;
}

/** Whether a reachable state, which has the local states that a step starts from, allows it. */
function allows(space: Space, actions: Actions, state: State, { kind, robot, after }: LocalStep): boolean {
  if (kind === 'pending') return true;
  const { locals } = space;
  const outcomes = (id: number): readonly number[] => actions.sight.outcomesIn(state, id);
  if (kind === 'look') return outcomes(robot).includes(after);
  // Nothing follows an end state, not even a crash.
  return state
    .subarray(0, space.crashCount)
    .some((local) => locals.actors[local].some((id) => locals.robots[id].held || outcomes(id).length > 0));
}

/** Those steps of single robots that some events have, and `admits` lets through. */
export function localMoves(
  space: Space,
  actions: Actions,
  events: readonly Action[],
  admits: (step: LocalStep) => boolean,
): Required<Moves> {
  const { images, due, found } = space;
  const relation = images.relation(events, admits);
  return {
    successors: images.afterAny(relation),
    closure: (set, hasEnough = () => false) => saturate(images, relation, set, { due, found, hasEnough }),
    into(target, sources) {
      for (const local of target.subarray(0, space.crashCount)) {
        for (const step of actions.into(local)) {
          if (!admits(step) || !endsIn(step, target)) continue;
          const from = stateBefore(space, target, step);
          if (space.has(sources, from) && allows(space, actions, from, step))
            return { from, activations: activationsOf(space, step) };
        }
      }
      return undefined;
    },
  };
}

/** The ASYNC scheduler, or the part of it that `admits` lets through. `watches` have no effect, but meet every state. */
export function asyncSteps(
  space: Space,
  actions: Actions,
  admits = (_: LocalStep): boolean => true,
  watches: readonly LocalEvent<never>[] = [],
): Dynamics {
  const { images } = space;
  const events = [...actions.pending, ...actions.looks];
  const moves = (test: (step: LocalStep) => boolean): Moves =>
    localMoves(space, actions, [...events, ...watches], (step) => step.kind !== 'crash' && admits(step) && test(step));
  let colliding: SetFunction | undefined;
  return {
    ...moves(() => true),
    takenBy: (isChosen) => moves(({ robot }) => isChosen(robot)),
    hasCollision: () => actions.hasCollision,
    collision(set): Hop | undefined {
      colliding ??= images.whereAny(images.relation(actions.pending, ({ written }) => !written));
      const sources = colliding(set);
      if (sources === EMPTY) return undefined;
      const from = space.pick(sources);
      const step = actions.steps.find(
        ({ written, places, read }) => !written && places.every((place, index) => from[place] === read[index]),
      );
      return { from, activations: activationsOf(space, step as LocalStep) };
    },
    *count(set: Node): Task<StepCounts> {
      const { all, unwritten } = yield* countEffects(images, images.relation(events), set, space.due);
      return { transitions: all, collisions: unwritten };
    },
  };
}
