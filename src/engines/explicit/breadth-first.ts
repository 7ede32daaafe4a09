import { type Budget, LimitReached, type Task } from '../../base/budget.js';
import { IntList } from '../../base/int-list.js';
import type { Property } from '../../model/property/property.js';
import type { Goal } from '../engine.js';
import { Digraph, NOWHERE } from '../shared/digraph.js';
import { Batch } from './batch.js';
import type { StateSpace } from './state-space.js';
import type { Store } from './stores/store.js';

const BATCH_STATES = 48;

/** Where a property first failed: a state, and for a collision the turn out of it. */
export interface Mark {
  readonly state: number;
  readonly turn?: number;
}

/** The search itself. It keeps its arrays from one run to the next, so that a tiny search costs little. */
export class BreadthFirst {
  transitions = 0;
  collisions = 0;
  /** The number of states whose successors are known. */
  expanded = 0;
  depth = 0;
  readonly marks = new Map<Property, Mark>();
  readonly covers = new Set<readonly number[]>();
  /** The states and steps, if `keepsEdges`. */
  readonly graph: Digraph;
  keepsEdges = false;
  readonly #store: Store;
  readonly #budget: Budget;
  readonly #batch: Batch;
  /** For each state, its parent and which of the parent's successors it is. */
  readonly #ancestry: IntList;
  /** For each state being expanded, where its successors end in the batch. */
  readonly #ends = new Int32Array(BATCH_STATES);
  #space!: StateSpace;

  constructor(store: Store, budget: Budget) {
    this.#store = store;
    this.#budget = budget;
    this.#batch = new Batch(budget);
    this.#ancestry = new IntList(budget);
    this.graph = new Digraph(budget);
  }

  get states(): number {
    return Math.min(this.#store.size, this.#budget.maxStates);
  }

  get isExhausted(): boolean {
    return this.expanded === this.#store.size;
  }

  /** Edges are kept if `needsEdges`, or if termination is checked and a cycle is possible at all. */
  *run(space: StateSpace, until: Goal['until'], needsEdges: boolean): Task<void> {
    this.#space = space;
    const { properties } = space.program;
    const watchesCycles = properties.some(({ kind }) => kind === 'termination');
    const enough = until === 'first' ? 1 : until === 'all' ? properties.length : Infinity;
    const wantsEdges = (): boolean => needsEdges || (watchesCycles && space.locals.hasCycle);
    this.#restart(wantsEdges());
    // A level is always finished, since a later state of it may end a shorter counterexample than a collision found.
    for (let levelEnd = 1, rounds = 0; !this.isExhausted; rounds++) {
      if (rounds % 8 === 0 && this.#budget.due()) yield;
      if (this.expanded === levelEnd) {
        if (this.marks.size >= enough) return;
        levelEnd = this.#store.size;
        this.depth++;
      }
      const count = this.#expand(Math.min(BATCH_STATES, levelEnd - this.expanded));
      if (space.packing.fits(space.locals) && this.keepsEdges === wantsEdges()) {
        this.#storeSuccessors(count);
      } else {
        this.#restart(wantsEdges());
        levelEnd = 1;
      }
    }
  }

  /** Which successor to take at each step from the initial state to a mark. */
  turnsTo({ state, turn }: Mark): number[] {
    const turns = turn === undefined ? [] : [turn];
    for (let id = state; id > 0; id = this.#ancestry.items[2 * id]) turns.push(this.#ancestry.items[2 * id + 1]);
    return turns.reverse();
  }

  #restart(keepsEdges: boolean): void {
    const space = this.#space;
    this.keepsEdges = keepsEdges;
    this.transitions = 0;
    this.collisions = 0;
    this.expanded = 0;
    this.depth = 0;
    this.marks.clear();
    this.covers.clear();
    this.graph.clear();
    for (const table of space.evaluator.conditions) table.clear();
    space.repack();
    this.#store.reset(space.packing.width, keepsEdges);
    space.start(this.#batch);
    this.#store.prepare(this.#batch);
    this.#store.add(this.#batch, 0);
    this.#ancestry.length = 2;
  }

  /** Gathers the successors of up to `most` states from the queue, and returns of how many. */
  #expand(most: number): number {
    const { current, successors, evaluator } = this.#space;
    const batch = this.#batch;
    batch.size = 0;
    let count = 0;
    while (count < most && batch.size < 4096) {
      const state = this.expanded + count;
      const first = batch.size;
      this.#store.take(state, current);
      successors.expand(current, batch);
      this.#ends[count++] = batch.size;
      if (batch.size === first) this.#examineEnd(state);
      if (evaluator.watchesEveryState) this.#examine(state, first);
    }
    return count;
  }

  #examineEnd(state: number): void {
    const { broken, cover } = this.#space.evaluator.ending(this.#space.current);
    if (cover) this.covers.add(cover);
    for (const property of broken) this.#mark(property, { state });
  }

  #examine(state: number, firstSuccessor: number): void {
    const { current, successor, successors, evaluator, packing, locals } = this.#space;
    const batch = this.#batch;
    const scene = evaluator.scene(current);
    for (const property of evaluator.broken(current, scene)) this.#mark(property, { state });
    for (const table of evaluator.conditions) table.add(current, scene);
    if (!evaluator.hasObservers || !packing.fits(locals)) return;
    for (let index = firstSuccessor; index < batch.size; index++) {
      if (batch.collided[index]) continue;
      successor.load(batch.words, index * packing.width);
      batch.words[(index + 1) * packing.width - 1] = evaluator.nextHistory(
        current,
        scene,
        successors.step(batch.labels[index]),
        successor,
      );
    }
  }

  #storeSuccessors(count: number): void {
    const batch = this.#batch;
    const store = this.#store;
    const { maxStates } = this.#budget;
    store.prepare(batch);
    for (let parent = 0, index = 0; parent < count; parent++) {
      const first = index;
      for (const end = this.#ends[parent]; index < end; index++) {
        const known = store.size;
        const target = batch.collided[index] ? this.#collide(index - first) : store.add(batch, index);
        if (target === known) {
          if (known >= maxStates) throw new LimitReached('states');
          this.#ancestry.push(this.expanded);
          this.#ancestry.push(index - first);
        }
        if (this.keepsEdges) this.graph.addEdge(target, batch.labels[index]);
      }
      if (this.keepsEdges) this.graph.closeNode();
      this.transitions += index - first;
      this.expanded++;
    }
  }

  #collide(turn: number): number {
    if (this.collisions++ === 0) {
      for (const property of this.#space.program.properties) {
        if (property.kind === 'collision') this.#mark(property, { state: this.expanded, turn });
      }
    }
    return NOWHERE;
  }

  #mark(property: Property, mark: Mark): void {
    if (!this.marks.has(property)) this.marks.set(property, mark);
  }
}
