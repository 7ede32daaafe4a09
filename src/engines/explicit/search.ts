import { type Cut, cutOf, type Task } from '../../base/budget.js';
import type { Property } from '../../model/property/property.js';
import type { PortOrder } from '../../model/view/port-order.js';
import { findFairCycle } from '../shared/fair-cycle.js';
import type { BreadthFirst, Until } from './breadth-first.js';
import { type Epochs, measureEpochs } from './epochs.js';
import type { StateSpace } from './state-space.js';

/** A counterexample in the engine's terms: which successor to take at each step. */
export interface Finding {
  readonly property: Property;
  readonly turns: readonly number[];
  /** In a lasso, the number of turns before the loop. */
  readonly loopStart?: number;
}

export interface Goal {
  readonly until: Until;
  /** Needs an engine without reductions. */
  readonly epochs: boolean;
}

export interface SearchResult {
  /** One for each property that fails, the shortest first. */
  readonly findings: readonly Finding[];
  readonly epochs: Epochs | undefined;
  readonly cut: Cut | undefined;
}

/** Checks an engine's properties under one port order. The counts stay in `walker` until its next run. */
export function* search(space: StateSpace, order: PortOrder, walker: BreadthFirst, goal: Goal): Task<SearchResult> {
  const { properties } = space.program;
  const findings: Finding[] = [];
  let epochs: Epochs | undefined;
  let cut: Cut | undefined;
  space.decisions.questions.answerFrom(order);
  try {
    yield* walker.run(space, goal.until, goal.epochs);
    if (walker.isExhausted && walker.keepsEdges && !(goal.until === 'first' && walker.marks.size > 0)) {
      const terminations = properties.filter(({ kind }) => kind === 'termination');
      const loop =
        terminations.length > 0 &&
        space.locals.hasCycle &&
        (yield* findFairCycle(walker.graph, (label) => space.placesOf(label), space.budget));
      if (loop) {
        const stem = walker.turnsTo({ state: loop.start });
        for (const property of terminations)
          findings.push({ property, turns: stem.concat(loop.turns), loopStart: stem.length });
      }
      if (goal.epochs) epochs = yield* measureEpochs(space, walker.graph);
    }
  } catch (error) {
    cut = cutOf(error);
  }
  for (const [property, mark] of walker.marks) findings.push({ property, turns: walker.turnsTo(mark) });
  findings.sort(
    (a, b) => a.turns.length - b.turns.length || properties.indexOf(a.property) - properties.indexOf(b.property),
  );
  return { findings: goal.until === 'first' ? findings.slice(0, 1) : findings, epochs, cut };
}
