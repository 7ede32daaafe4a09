import type { Cut, Task } from '../base/budget.js';
import type { Adjacency } from '../graph/instance.js';
import type { Property } from '../model/property/property.js';
import type { BreadthFirst } from './explicit/breadth-first.js';
import { type Epochs, isSlower } from './explicit/epochs.js';
import { type Finding, type Goal, search } from './explicit/search.js';
import { Engine } from './explicit/state-space.js';
import type { LabelingClass } from './shared/ports/labelings.js';

/** A finding, with the engine that can retrace it and a labeling under which it happens. */
export interface Exhibit extends Finding {
  readonly engine: Engine;
  readonly ports: Adjacency;
}

/** The searches of one graph with its doors, one for each class of labelings, added up. */
export class Survey {
  readonly engine: Engine;
  classes = 0;
  states = 0;
  transitions = 0;
  collisions = 0;
  /** The number of labelings whose search came to a verdict. */
  labelings = 0n;
  violating = 0n;
  readonly violatingBy = new Map<Property, bigint>();
  /** For each property that fails, its counterexample of the fewest turns. */
  readonly exhibits = new Map<Property, Exhibit>();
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

  constructor(engine: Engine, labelings: () => Iterable<LabelingClass>, walker: BreadthFirst, goal: Goal) {
    this.engine = engine;
    this.#labelings = labelings;
    this.#walker = walker;
    this.#goal = goal;
  }

  *run(): Task<void> {
    const walker = this.#walker;
    for (const labelings of this.#labelings()) {
      const { findings, epochs, cut } = yield* search(this.engine, labelings, walker, this.#goal);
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
    this.isShortest = !this.engine.reduced;
  }

  /** A reduced search is breadth-first in its own longer steps, so only a plain one gives the shortest counterexamples. */
  *shorten(): Task<void> {
    const { program, topology, budget, reduced } = this.engine;
    if (!reduced || this.exhibits.size === 0) return;
    const stopsAtFirst = this.#goal.until === 'first';
    const properties = program.properties.filter((property) => stopsAtFirst || this.exhibits.has(property));
    const engine = new Engine({ ...program, properties }, topology, false, budget);
    const plain = new Survey(engine, this.#labelings, this.#walker, {
      until: stopsAtFirst ? 'first' : 'all',
      epochs: false,
    });
    yield* plain.run();
    if (stopsAtFirst && plain.exhibits.size > 0) this.exhibits.clear();
    for (const [property, exhibit] of plain.exhibits) this.exhibits.set(property, exhibit);
    this.isShortest = plain.isShortest;
  }

  #noteFindings(findings: readonly Finding[], labelings: LabelingClass): void {
    const size = labelings.size();
    this.violating += size;
    for (const finding of findings) {
      const { property, turns } = finding;
      this.violatingBy.set(property, (this.violatingBy.get(property) ?? 0n) + size);
      if (turns.length < (this.exhibits.get(property)?.turns.length ?? Infinity)) {
        this.exhibits.set(property, { ...finding, engine: this.engine, ports: labelings.sample() });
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
