import type { Budget, Task } from '../../base/budget.js';
import { active } from '../../model/view/view.js';
import { ACCEPT, type Automaton, product, type Transition } from './automaton.js';
import type { LocalModel } from './local-model.js';
import { type Surroundings, UNSEEN } from './surroundings.js';

/** A transition whose robots have nothing to do under what is `above`. A subtree goes by its state and what is above it. */
export interface Rest {
  readonly transition: Transition;
  readonly above: number;
  readonly subtree: number;
  readonly children: readonly number[];
}

/** The value of a subtree, from those of its children. */
type Add = (rest: Rest, children: readonly number[]) => number;

/** The subtree that is the whole configuration. */
const WHOLE = 0;

/** The end states of the invariant are the trees that can be put together from these. */
export function* restsOf(
  automaton: Automaton,
  around: Surroundings,
  model: LocalModel,
  radius: number,
  budget: Budget,
): Task<Rest[]> {
  const subtrees = new Map([[`${ACCEPT},${UNSEEN}`, { subtree: WHOLE, state: ACCEPT, above: UNSEEN }]]);
  const subtreeOf = (state: number, above: number): number => {
    const key = `${state},${above}`;
    if (!subtrees.has(key)) subtrees.set(key, { subtree: subtrees.size, state, above });
    return subtrees.get(key)?.subtree as number;
  };
  // A state all of whose subtrees hold a decision is in no end state.
  const isIdle = automaton.cells.map(({ robots }) => robots.every(({ held }) => !held));
  const idleStates = new Set<number>();
  const mayRest = ({ cell, children }: Transition): boolean =>
    isIdle[cell] && children.every((child) => idleStates.has(child));
  for (let size = -1; size < idleStates.size; ) {
    size = idleStates.size;
    for (const transition of automaton.transitions) if (mayRest(transition)) idleStates.add(transition.state);
  }

  const rests: Rest[] = [];
  for (const { subtree, state, above } of subtrees.values()) {
    for (const transition of automaton.producers.get(state)?.filter(mayRest) ?? []) {
      if (budget.due()) yield;
      const acts = automaton.cells[transition.cell].robots.some(
        (robot, actor) =>
          active(robot) && model.effects(transition, actor)(around.trim(above, model.reach(robot))).length > 0,
      );
      if (acts) continue;
      const children = transition.children.map((child, hole) =>
        subtreeOf(child, around.seenFrom(transition, hole, above, radius)),
      );
      rests.push({ transition, above, subtree, children });
    }
  }
  const finite = yield* fold(rests.reverse(), () => 0, budget);
  return rests.filter(({ children }) => children.every((child) => finite.has(child)));
}

/** The values that `add` gives to whole end states. It must have finitely many. */
export function* totalsOf(rests: readonly Rest[], add: Add, budget: Budget): Task<number[]> {
  return [...((yield* fold(rests, add, budget)).get(WHOLE) ?? [])];
}

function* fold(rests: readonly Rest[], add: Add, budget: Budget): Task<Map<number, Set<number>>> {
  const values = new Map<number, Set<number>>();
  for (let grew = true; grew; ) {
    grew = false;
    for (const rest of rests) {
      if (budget.due()) yield;
      if (!rest.children.every((child) => values.has(child))) continue;
      const known = values.get(rest.subtree) ?? new Set();
      const { size } = known;
      for (const row of product(rest.children.map((child) => values.get(child) ?? []))) known.add(add(rest, row));
      values.set(rest.subtree, known);
      grew ||= known.size > size;
    }
  }
  return values;
}
