import { type Cut, cutOf, type Task } from '../../base/budget.js';
import type { Property } from '../../model/property/property.js';
import type { Vacuity } from '../../model/property/vacuity.js';
import { type Finding, type Goal, nearestNumber, type Script, type SearchResult } from '../engine.js';
import { runFacts } from '../shared/run-facts.js';
import { exactCount } from './diagrams/counting.js';
import { EMPTY, type Node } from './diagrams/nodes.js';
import { EndStates } from './end-states.js';
import { FairCycles } from './fair-cycles.js';
import { Layers, type Walk } from './layers.js';
import { type Lasso, refuteLiveness } from './liveness.js';
import type { Reachable } from './reachable.js';
import type { State } from './space.js';

type RunTo = (state: State) => Task<Script>;

/** One search under one labeling: it puts the reachable states before the properties. */
export class Judge {
  readonly #reachable: Reachable;
  readonly #vacuity: Vacuity;
  readonly #endStates: EndStates;
  readonly #properties: readonly Property[];
  readonly #until: Goal['until'];
  readonly #findings = new Map<Property, Finding>();
  #counts = { transitions: 0, collisions: 0 };
  #exactStates: bigint | undefined;

  constructor(reachable: Reachable, vacuity: Vacuity, { until }: Goal) {
    this.#reachable = reachable;
    this.#vacuity = vacuity;
    this.#endStates = new EndStates(reachable.space, vacuity);
    this.#properties = reachable.space.program.properties;
    this.#until = until;
  }

  /** With `byDepth` it finds the shortest counterexamples, and so judges only what a finite run can break. */
  *run(byDepth: boolean): Task<SearchResult> {
    const { space, dynamics } = this.#reachable;
    let cut: Cut | undefined;
    try {
      yield* byDepth ? this.#searchByDepth() : this.#search();
    } catch (error) {
      cut = cutOf(error);
    }
    const rank = ({ property }: Finding): number => this.#properties.indexOf(property);
    const findings = [...this.#findings.values()].sort((a, b) => a.length - b.length || rank(a) - rank(b));
    return {
      engine: 'symbolic',
      states: nearestNumber(this.#exactStates ?? space.statesFound),
      exactStates: this.#exactStates,
      transitions: nearestNumber(this.#counts.transitions),
      collisions: nearestNumber(Math.max(this.#counts.collisions, Number(dynamics.hasCollision()))),
      exhausted: this.#exactStates !== undefined && !cut,
      covers: [...this.#endStates.covers.values()],
      findings: this.#until === 'first' ? findings.slice(0, 1) : findings,
      untested: this.#vacuity.untested(() => runFacts(space.locals)),
      cut,
    };
  }

  get #hasEnough(): boolean {
    return this.#findings.size >= { first: 1, all: this.#properties.length, end: Infinity }[this.#until];
  }

  #open(kind: Property['kind']): Property[] {
    return this.#properties.filter((property) => property.kind === kind && !this.#findings.has(property));
  }

  #note(property: Property, lasso: Lasso): void {
    const length = lasso.stem.length + (lasso.loop?.length ?? 0);
    this.#findings.set(property, { property, length, retrace: () => lasso });
  }

  *#search(): Task<void> {
    const reachable = this.#reachable;
    const { space, dynamics, crashes, invariants, actions } = reachable;
    const runTo: RunTo = (state) => reachable.runTo(state);
    // A violation is traced at once, since a limit may end the search, and the states after it are often many.
    const watchesCollisions = this.#open('collision').length > 0;
    const faults = (): number => invariants.broken.size + Number(watchesCollisions && dynamics.hasCollision());
    for (let traced = 0; ; ) {
      yield* reachable.explore(() => faults() > traced);
      if (faults() === traced) break;
      traced = faults();
      yield* this.#judgeInvariants(reachable.states, runTo);
      yield* this.#judgeCollisions(reachable.states, runTo);
      if (this.#hasEnough) return;
    }
    const { states } = reachable;
    yield* this.#judgeInvariants(states, runTo);
    yield* this.#judgeCollisions(states, runTo);
    if (!(yield* this.#judgeEnds(actions.ends(states), runTo))) return;
    const { transitions, collisions } = yield* dynamics.count(states);
    this.#counts = { transitions: transitions + (yield* crashes.count(states)), collisions };
    this.#exactStates = yield* exactCount(space.sets.nodes, states, space.due);
    yield* this.#judgeInfiniteRuns();
  }

  *#searchByDepth(): Task<void> {
    const { space, moves, start, actions } = this.#reachable;
    const layers = new Layers(space, moves, start);
    function* runTo(state: State): Task<Script> {
      return ((yield* layers.walkTo(state)) as Walk).steps;
    }
    const watchesEnds = this.#open('end').length > 0;
    for (;;) {
      for (const [property, breaking] of this.#reachable.invariants.breaking)
        if (!this.#findings.has(property) && breaking(layers.last) !== EMPTY)
          this.#note(property, { stem: yield* runTo(space.pick(breaking(layers.last))) });
      if (watchesEnds) yield* this.#judgeEnds(actions.ends(layers.last), runTo);
      yield* this.#judgeCollisions(layers.last, runTo);
      if (this.#hasEnough || !(yield* layers.grow())) return;
      space.found(space.sets.nodes.count(layers.reached));
    }
  }

  *#judgeInvariants(states: Node, runTo: RunTo): Task<void> {
    const { space, invariants } = this.#reachable;
    for (const [property, breaking] of invariants.breaking) {
      if (this.#findings.has(property) || !invariants.broken.has(property) || this.#hasEnough) continue;
      const bad = breaking(states);
      if (bad !== EMPTY) this.#note(property, { stem: yield* runTo(space.pick(bad)) });
    }
  }

  *#judgeCollisions(states: Node, runTo: RunTo): Task<void> {
    const properties = this.#open('collision');
    const hop = properties.length > 0 && !this.#hasEnough && this.#reachable.dynamics.collision(states);
    if (!hop) return;
    const stem = [...(yield* runTo(hop.from)), hop.activations];
    for (const property of properties) this.#note(property, { stem });
  }

  /** Whether it came through them all. */
  *#judgeEnds(ends: Node, runTo: RunTo): Task<boolean> {
    const { broken, isWhole } = yield* this.#endStates.judge(ends, this.#until === 'first');
    for (const [property, state] of broken)
      if (!this.#findings.has(property)) this.#note(property, { stem: yield* runTo(state) });
    return isWhole;
  }

  *#judgeInfiniteRuns(): Task<void> {
    const reachable = this.#reachable;
    const terminations = this.#open('termination');
    const conditions = this.#open('liveness');
    if (this.#hasEnough || terminations.length + conditions.length === 0) return;
    const cycles = reachable.space.locals.hasCycle ? new FairCycles(reachable) : undefined;
    const loop = cycles && terminations.length > 0 && (yield* cycles.find(reachable.states));
    if (loop) {
      const stem = yield* reachable.runTo(loop.from);
      for (const property of terminations) this.#note(property, { stem, loop: loop.steps });
    }
    for (const property of conditions) {
      if (this.#hasEnough || property.kind !== 'liveness') return;
      const lasso = yield* refuteLiveness(reachable, property, cycles);
      if (lasso) this.#note(property, lasso);
    }
  }
}
