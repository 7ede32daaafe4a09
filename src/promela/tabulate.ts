// Finds the views that the table must hold. A view too many is harmless, and one too few is an assertion failure.

import { type Budget, LimitReached, type Task } from '../base/budget.js';
import { BreadthFirst } from '../engines/explicit/breadth-first.js';
import { StateSpace } from '../engines/explicit/state-space.js';
import { ExactStore } from '../engines/explicit/stores/exact.js';
import { canDeferLooks } from '../engines/explicit/successors/deferred.js';
import type { ViewTree } from '../engines/shared/decision-forest.js';
import type { DecisionTrees } from '../engines/shared/decision-trees.js';
import { IDLE, type LocalStates } from '../engines/shared/local-states.js';
import type { Instance } from '../graph/instance.js';
import { Topology } from '../graph/topology.js';
import { AlgorithmFault } from '../model/algorithm/mistake.js';
import type { Program } from '../model/program.js';
import { collisionFree } from '../model/property/property.js';
import { givenOrder } from '../model/view/port-order.js';

/** A search of this size takes no time, and gives the smallest table. */
export const SMALL_SEARCH = 50_000;
const MOST_COMBINED_VIEWS_A_VERTEX = 2000;

export interface DecisionTable {
  readonly locals: LocalStates;
  readonly decisions: DecisionTrees;
  /** Whether the views were met in a search, or are all combinations of the lights that each place may show. */
  readonly source: 'search' | 'combination';
}

export function* tabulate(
  program: Program,
  instance: Instance,
  budget: Budget,
  smallSearch = SMALL_SEARCH,
): Task<DecisionTable> {
  // A crashed robot looks like a slow one, so crashes add no view. Nor does deferring looks lose one.
  const bare = { ...program, crashes: 0, properties: [collisionFree] };
  const order = givenOrder(instance.ports);
  const open = (): StateSpace => new StateSpace(bare, new Topology(instance), canDeferLooks(bare), budget);
  function* search(): Task<DecisionTable> {
    const space = open();
    yield* new BreadthFirst(new ExactStore(budget), budget).run(space, order, 'end', false);
    return { locals: space.locals, decisions: space.decisions, source: 'search' };
  }
  // The lights of a tower are too many to combine.
  if (program.choices.towers !== 'none') return yield* search();

  const { maxStates } = budget;
  try {
    budget.maxStates = Math.min(maxStates, smallSearch);
    return yield* search();
  } catch (error) {
    if (!(error instanceof LimitReached && error.cut === 'states')) throw error;
  } finally {
    budget.maxStates = maxStates;
  }
  const space = open();
  space.answerFrom(order);
  const { locals, decisions } = space;
  try {
    if (yield* combineLights(locals, decisions, budget)) return { locals, decisions, source: 'combination' };
  } catch (error) {
    // An algorithm may well throw on a view that no run has. If one has it, the search will say so.
    if (!(error instanceof AlgorithmFault)) throw error;
  }
  return yield* search();
}

/** Shows each idle robot every combination of the lights known so far, up to a fixed point. False if they are too many. */
function* combineLights(locals: LocalStates, decisions: DecisionTrees, budget: Budget): Task<boolean> {
  const { topology } = locals;
  const most = MOST_COMBINED_VIEWS_A_VERTEX * topology.vertexCount;
  // A door is never empty.
  const leastAt = (place: number): number => (topology.doorRank(place) > 0 ? 1 : 0);
  const shown = Int32Array.from(locals.initial, (_, place) => leastAt(place));
  const fillGaps = (id: number, tree: ViewTree | undefined): void => {
    if (typeof tree === 'number' || decisions.size > most) return;
    if (tree === undefined) {
      for (const looked of decisions.outcomes(decisions.look(id, shown))) locals.afterCycle(looked);
      return;
    }
    const { place, cases } = tree;
    for (let lights = locals.lightsAt[place].length - 1; lights >= leastAt(place); lights--) {
      shown[place] = lights;
      fillGaps(id, cases.get(lights));
    }
  };
  for (let before = -1; before < decisions.size; ) {
    before = decisions.size;
    for (let id = 0; id < locals.activity.length; id++) {
      for (let known = -1; locals.activity[id] === IDLE && known < decisions.size; ) {
        known = decisions.size;
        fillGaps(id, decisions.tree(id));
        if (decisions.size > most) return false;
        if (budget.due()) yield;
      }
    }
  }
  return true;
}
