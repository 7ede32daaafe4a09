import type { Cut, Task } from '../base/budget.js';
import type { Adjacency } from '../graph/instance.js';
import type { Property } from '../model/property/property.js';
import type { BreadthFirst } from './explicit/breadth-first.js';
import { type Epochs, isSlower } from './explicit/epochs.js';
import { type Finding, type Goal, search } from './explicit/search.js';
import { StateSpace } from './explicit/state-space.js';
import type { LabelingClass } from './shared/ports/labelings.js';

/** A finding, with the engine that can retrace it and a labeling under which it happens. */
export interface Counterexample extends Finding {
  readonly space: StateSpace;
  readonly ports: Adjacency;
}

/** The searches of one graph with its doors, one for each class of labelings, added up. */
export class InstanceSearch {
  readonly space: StateSpace;
  classes = 0;
  states = 0;
  transitions = 0;
  collisions = 0;
  /** The number of labelings whose search came to a verdict. */
  labelings = 0n;
  violating = 0n;
  readonly violatingBy = new Map<Property, bigint>();
  /** For each property that fails, its counterexample of the fewest turns. */
  readonly counterexamples = new Map<Property, Counterexample>();
  readonly covers = new Set<readonly number[]>();
  /** The worst and the best over the classes. `ports` is a labeling that attains the worst. */
  epochs: (Epochs & { readonly ports: Adjacency }) | undefined;
  /** Whether `epochs` takes in every class. */
  isTimed = true;
  /** Whether every reachable state was visited. */
  exhausted = true;
  cut: Cut | undefined;
  /** Whether no counterexample can be shorter than the exhibits. */
  isShortest = false;
  readonly #walker: BreadthFirst;
  readonly #goal: Goal;
  readonly #labelings: () => Iterable<LabelingClass>;

  constructor(space: StateSpace, labelings: () => Iterable<LabelingClass>, walker: BreadthFirst, goal: Goal) {
    this.space = space;
    this.#labelings = labelings;
    this.#walker = walker;
    this.#goal = goal;
  }

  *run(): Task<void> {
    const walker = this.#walker;
    for (const labelings of this.#labelings()) {
      const { findings, epochs, cut } = yield* search(this.space, labelings, walker, this.#goal);
      this.classes++;
      this.states += walker.states;
      this.transitions += walker.transitions;
      this.collisions += walker.collisions;
      this.exhausted &&= walker.isExhausted && !cut;
      for (const cover of walker.covers) this.covers.add(cover);
      if (findings.length > 0) this.#noteFindings(findings, labelings);
      if (epochs) this.#noteEpochs(epochs, labelings);
      else this.isTimed = false;
      if (!cut || findings.length > 0) this.labelings += labelings.size();
      this.cut = cut;
      if (cut) return;
    }
    this.isShortest = !this.space.reduced;
  }

  /** A reduced search is breadth-first in its own longer steps, so only a plain one gives the shortest counterexamples. */
  *shorten(): Task<void> {
    const { program, topology, budget, reduced } = this.space;
    if (!reduced || this.counterexamples.size === 0) return;
    const stopsAtFirst = this.#goal.until === 'first';
    const properties = program.properties.filter((property) => stopsAtFirst || this.counterexamples.has(property));
    const space = new StateSpace({ ...program, properties }, topology, false, budget);
    const plain = new InstanceSearch(space, this.#labelings, this.#walker, {
      until: stopsAtFirst ? 'first' : 'all',
      epochs: false,
    });
    yield* plain.run();
    if (stopsAtFirst && plain.counterexamples.size > 0) this.counterexamples.clear();
    for (const [property, counterexample] of plain.counterexamples) this.counterexamples.set(property, counterexample);
    this.isShortest = plain.isShortest;
  }

  #noteFindings(findings: readonly Finding[], labelings: LabelingClass): void {
    const size = labelings.size();
    this.violating += size;
    for (const finding of findings) {
      const { property, turns } = finding;
      this.violatingBy.set(property, (this.violatingBy.get(property) ?? 0n) + size);
      if (turns.length < (this.counterexamples.get(property)?.turns.length ?? Infinity)) {
        this.counterexamples.set(property, { ...finding, space: this.space, ports: labelings.sample() });
      }
    }
  }

  #noteEpochs(epochs: Epochs, labelings: LabelingClass): void {
    const earlier = this.epochs;
    const slowest =
      earlier && !isSlower(epochs.worst, earlier.worst) ? earlier : { ...epochs, ports: labelings.sample() };
    const best = Math.min(epochs.best ?? Infinity, earlier?.best ?? Infinity);
    this.epochs = { ...slowest, best: best === Infinity ? null : best };
  }
}
