import { type Budget, type Cut, cutOf, type Task } from '../../base/budget.js';
import { InputError } from '../../base/errors.js';
import type { Property } from '../../model/property/property.js';
import type { PortOrder } from '../../model/view/port-order.js';
import type { Engine, Epochs, Finding, Goal, Search, SearchResult } from '../engine.js';
import { findFairCycle } from '../shared/fair-cycle.js';
import { usageOf } from '../shared/usage.js';
import { BreadthFirst } from './breadth-first.js';
import { measureEpochs } from './epochs.js';
import { refuteLiveness } from './liveness.js';
import { Pipeline } from './parallel/pipeline.js';
import { StateSpace } from './state-space.js';
import type { Store } from './stores/store.js';
import { canDeferLooks } from './successors/deferred.js';
import { groupFor, symmetricSearch } from './symmetry/symmetric-search.js';

/** Visits the states one by one. With `reduced`, it defers looks or merges symmetric states wherever that keeps the properties. */
export function explicitEngine(store: Store, budget: Budget, reduced: boolean, threads = 1): Engine {
  const walker = new BreadthFirst(store, budget, threads > 1 ? new Pipeline(threads) : undefined);
  const open = (space: StateSpace): Search => ({
    reduced: space.defersLooks,
    run: (order, goal) => search(space, order, walker, goal),
    progress: () => walker,
    usage: () => usageOf(space.locals, space.decisions),
    // A reduced search is breadth-first in its own longer steps.
    shortest: space.defersLooks
      ? (properties) => open(new StateSpace({ ...space.program, properties }, space.topology, false, budget))
      : undefined,
  });
  return (program, topology) => {
    const direct = (): Search => open(new StateSpace(program, topology, reduced && canDeferLooks(program), budget));
    const group = reduced && groupFor(program, topology);
    return group ? symmetricSearch(program, topology, group, walker, budget, direct) : direct();
  };
}

function* search(space: StateSpace, order: PortOrder, walker: BreadthFirst, goal: Goal): Task<SearchResult> {
  const { properties, choices, crashes } = space.program;
  if (goal.epochs && (choices.towers !== 'none' || crashes > 0))
    throw new InputError('epochs are not measured with towers or crashes');
  const { conditions } = space.evaluator;
  const findings: Finding[] = [];
  let epochs: Epochs | undefined;
  let cut: Cut | undefined;
  try {
    yield* walker.run(space, order, goal.until, goal.epochs || conditions.length > 0);
    if (walker.isExhausted && walker.keepsEdges && !(goal.until === 'first' && walker.marks.size > 0)) {
      const terminations = properties.filter(({ kind }) => kind === 'termination');
      const loop =
        terminations.length > 0 &&
        space.locals.hasCycle &&
        (yield* findFairCycle(walker.graph, space.activityOf(walker.graph), space.budget));
      if (loop) {
        const stem = walker.turnsTo({ state: loop.start });
        for (const property of terminations) findings.push(findingOf(space, property, stem, loop.turns));
      }
      for (const table of conditions) {
        const lasso = yield* refuteLiveness(
          walker.graph,
          space.activityOf(walker.graph),
          table,
          space.topology.vertexCount,
          space.budget,
        );
        if (lasso) findings.push(findingOf(space, table.property, lasso.stem, lasso.loop));
      }
      if (goal.epochs) epochs = yield* measureEpochs(space, walker.graph);
    }
  } catch (error) {
    cut = cutOf(error);
  }
  for (const [property, mark] of walker.marks) findings.push(findingOf(space, property, walker.turnsTo(mark)));
  findings.sort((a, b) => a.length - b.length || properties.indexOf(a.property) - properties.indexOf(b.property));
  if (goal.until === 'first') findings.splice(1);
  const { states, transitions, collisions } = walker;
  const covers = walker.covers.keys();
  const [exhausted, untested] = [walker.isExhausted && !cut, space.evaluator.untested()];
  return { states, transitions, collisions, exhausted, covers, findings, untested, epochs, cut };
}

function findingOf(space: StateSpace, property: Property, stem: readonly number[], loop?: readonly number[]): Finding {
  const turns = stem.concat(loop ?? []);
  const retrace: Finding['retrace'] = (order) => {
    const scripts = space.retrace(turns, order);
    return { stem: scripts.slice(0, stem.length).flat(), loop: loop && scripts.slice(stem.length).flat() };
  };
  return { property, length: turns.length, retrace };
}
