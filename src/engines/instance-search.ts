import type { Cut, Task } from '../base/budget.js';
import type { Adjacency } from '../graph/instance.js';
import type { Property } from '../model/property/property.js';
import { type Epochs, type Finding, type Goal, nearestNumber, type Search } from './engine.js';
import type { LabelingClass } from './shared/ports/labelings.js';

/** A finding, with a labeling under which it happens. */
export interface Counterexample extends Finding {
  readonly ports: Adjacency;
}

/** The searches of one graph with its doors, one for each class of labelings, added up. */
export class InstanceSearch {
  readonly search: Search;
  classes = 0;
  /** Symbolic if any class was searched that way. */
  engine: 'explicit' | 'symbolic' = 'explicit';
  exactStates = 0n;
  transitions = 0;
  collisions = 0;
  /** The number of labelings whose search came to a verdict. */
  labelings = 0n;
  violating = 0n;
  readonly violatingBy = new Map<Property, bigint>();
  /** For each property that fails, its counterexample of the fewest steps. */
  readonly counterexamples = new Map<Property, Counterexample>();
  readonly covers = new Set<readonly number[]>();
  /** The worst and the best over the classes. `ports` is a labeling that attains the worst. */
  epochs: (Epochs & { readonly ports: Adjacency }) | undefined;
  /** Whether `epochs` takes in every class. */
  isTimed = true;
  /** Whether every reachable state was visited. */
  exhausted = true;
  cut: Cut | undefined;
  /** Whether no counterexample can be shorter than those found. */
  isShortest = false;
  /** Whether every search told which properties it left untested. */
  tellsUntested = true;
  #untested: readonly Property[] | undefined;
  readonly #goal: Goal;
  readonly #labelings: () => Iterable<LabelingClass>;

  constructor(search: Search, labelings: () => Iterable<LabelingClass>, goal: Goal) {
    this.search = search;
    this.#labelings = labelings;
    this.#goal = goal;
  }

  get states(): number {
    return nearestNumber(this.exactStates);
  }

  *run(): Task<void> {
    for (const labelings of this.#labelings()) {
      const result = yield* this.search.run(labelings, this.#goal);
      const { findings, epochs, cut } = result;
      this.classes++;
      this.engine = result.engine ?? this.engine;
      this.exactStates += result.exactStates ?? BigInt(result.states);
      this.transitions = nearestNumber(this.transitions + result.transitions);
      this.collisions = nearestNumber(this.collisions + result.collisions);
      this.exhausted &&= result.exhausted;
      if (!result.untested) this.tellsUntested = false;
      else if (this.#untested?.length !== 0) this.#untested = result.untested.filter((one) => !this.hasTested(one));
      for (const cover of result.covers) this.covers.add(cover);
      if (findings.length > 0) this.#noteFindings(findings, labelings);
      if (epochs) this.#noteEpochs(epochs, labelings);
      else this.isTimed = false;
      if (!cut || findings.length > 0) this.labelings += labelings.size();
      this.cut = cut;
      if (cut) return;
    }
    this.isShortest = !this.search.shortest;
  }

  /** Whether some search is known to have put a property to the test. */
  hasTested(property: Property): boolean {
    return this.counterexamples.has(property) || this.#untested?.includes(property) === false;
  }

  /** Replaces the counterexamples to some of `checked` by the shortest. */
  *shorten(checked: readonly Property[]): Task<void> {
    if (!this.search.shortest || this.counterexamples.size === 0) return;
    const stopsAtFirst = this.#goal.until === 'first';
    const search = this.search.shortest(
      checked.filter((property) => stopsAtFirst || this.counterexamples.has(property)),
    );
    const plain = new InstanceSearch(search, this.#labelings, { until: stopsAtFirst ? 'first' : 'all', epochs: false });
    yield* plain.run();
    if (stopsAtFirst && plain.counterexamples.size > 0) this.counterexamples.clear();
    for (const [property, counterexample] of plain.counterexamples) this.counterexamples.set(property, counterexample);
    this.isShortest = plain.isShortest;
  }

  #noteFindings(findings: readonly Finding[], labelings: LabelingClass): void {
    const size = labelings.size();
    this.violating += size;
    for (const finding of findings) {
      const { property, length } = finding;
      this.violatingBy.set(property, (this.violatingBy.get(property) ?? 0n) + size);
      if (length < (this.counterexamples.get(property)?.length ?? Infinity)) {
        this.counterexamples.set(property, { ...finding, ports: labelings.sample() });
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

export function isSlower(one: Epochs['worst'], other: Epochs['worst']): boolean {
  const rank = (worst: Epochs['worst']): number => (worst === 'unbounded' ? Infinity : (worst ?? -1));
  return rank(one) > rank(other);
}
