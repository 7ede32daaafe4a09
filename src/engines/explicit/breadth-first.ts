import { type Budget, LimitReached, type Task } from '../../base/budget.js';
import type { Property } from '../../model/property/property.js';
import type { Goal } from '../engine.js';
import { Digraph, NOWHERE } from '../shared/digraph.js';
import type { ForkingOrder } from '../shared/ports/labelings.js';
import { Ancestry } from './ancestry.js';
import { Batch } from './batch.js';
import type { Job } from './parallel/jobs.js';
import type { Pipeline } from './parallel/pipeline.js';
import type { StateSpace } from './state-space.js';
import { Pages } from './stores/pages.js';
import type { Store } from './stores/store.js';
import { NO_STEP } from './successors/successors.js';

const BATCH_STATES = 48;
/** Past this, going back to a checkpoint would save little. */
const MOST_STATES_KEPT = 1024;

/** Where a property first failed: a state, and for a collision the turn out of it. */
export interface Mark {
  readonly state: number;
  readonly turn?: number;
}

/** The search as it stood before a question about ports that has other answers too. */
interface Checkpoint {
  readonly forks: number;
  readonly states: number;
  readonly expanded: number;
  readonly levelEnd: number;
  readonly depth: number;
  readonly transitions: number;
  readonly collisions: number;
  readonly ancestry: number;
}

/** The search itself. It keeps its arrays from one run to the next, so that a tiny search costs little. */
export class BreadthFirst {
  transitions = 0;
  collisions = 0;
  /** The number of states whose successors are known. */
  expanded = 0;
  depth = 0;
  readonly marks = new Map<Property, Mark>();
  /** Each with the first state that has it. */
  readonly covers = new Map<readonly number[], number>();
  /** The states and steps, if `keepsEdges`. */
  readonly graph: Digraph;
  keepsEdges = false;
  readonly #store: Store;
  readonly #budget: Budget;
  readonly #pipeline: Pipeline | undefined;
  readonly #batch: Batch;
  readonly #ancestry: Ancestry;
  /** For each state in the queue, the label of the step that found it, or `NO_STEP` if no successor may be omitted. */
  readonly #arrivals: Pages;
  readonly #checkpoints: Checkpoint[] = [];
  #levelEnd = 1;
  #space!: StateSpace;
  #order: ForkingOrder | undefined;

  /** With a pipeline, other threads help once the search is large. The result is the same, state for state. */
  constructor(store: Store, budget: Budget, pipeline?: Pipeline) {
    this.#store = store;
    this.#budget = budget;
    this.#pipeline = pipeline;
    this.#batch = new Batch(budget, BATCH_STATES);
    this.#ancestry = new Ancestry(budget);
    this.#arrivals = new Pages(budget);
    this.graph = new Digraph(budget);
  }

  get states(): number {
    return Math.min(this.#store.size, this.#budget.maxStates);
  }

  get isExhausted(): boolean {
    return this.expanded === this.#store.size;
  }

  /** Edges are kept if `needsEdges`, or if termination is checked and a cycle is possible at all. */
  *run(space: StateSpace, order: ForkingOrder, until: Goal['until'], needsEdges: boolean): Task<void> {
    const { properties } = space.program;
    const watchesCycles = properties.some(({ kind }) => kind === 'termination');
    const enough = until === 'first' ? 1 : until === 'all' ? properties.length : Infinity;
    const wantsEdges = (): boolean => needsEdges || (watchesCycles && space.locals.hasCycle);
    const isSound = (): boolean => space.packing.fits(space.locals) && this.keepsEdges === wantsEdges();
    const continues =
      space === this.#space && order.previous !== undefined && order.previous === this.#order && isSound();
    this.#space = space;
    this.#order = order;
    space.answerFrom(order);
    if (!continues || !this.#resume(order.sharedForks ?? 0)) this.#restart(wantsEdges());
    try {
      // A level is always finished, since a later state of it may end a shorter counterexample than a collision found.
      for (let rounds = 0; !this.isExhausted; rounds++) {
        if (rounds % 8 === 0 && this.#budget.due()) yield;
        if (this.expanded === this.#levelEnd) {
          if (this.marks.size >= enough) return;
          this.#levelEnd = this.#store.size;
          this.depth++;
        }
        const job = this.#pipeline?.next(space, this.#store.states, this.#arrivals, this.expanded, this.#levelEnd);
        if (job === 'waiting') yield;
        else if (!(job ? this.#storeJob(job, isSound) : this.#advance(BATCH_STATES, isSound)))
          this.#restart(wantsEdges());
      }
    } finally {
      this.#pipeline?.close();
    }
  }

  /** Which successor to take at each step from the initial state to a mark. */
  turnsTo({ state, turn }: Mark): number[] {
    const turns = this.#ancestry.turnsTo(state);
    return turn === undefined ? turns : [...turns, turn];
  }

  #restart(keepsEdges: boolean): void {
    const space = this.#space;
    this.#pipeline?.cancel();
    this.keepsEdges = keepsEdges;
    this.#checkpoints.length = 0;
    this.#rewind({
      forks: 0,
      states: 0,
      expanded: 0,
      levelEnd: 1,
      depth: 0,
      transitions: 0,
      collisions: 0,
      ancestry: 0,
    });
    space.repack();
    this.#store.reset(space.packing.width, keepsEdges);
    this.#arrivals.reset(1);
    space.start(this.#batch);
    this.#store.prepare(this.#batch, 0, 1);
    this.#store.add(this.#batch, 0);
    this.#arrivals.pushWord(NO_STEP);
  }

  /** Goes back to where the last search and this one part, if that was kept. */
  #resume(sharedForks: number): boolean {
    const checkpoints = this.#checkpoints;
    while (checkpoints.length > 0 && checkpoints[checkpoints.length - 1].forks > sharedForks) checkpoints.pop();
    const checkpoint = checkpoints.at(-1);
    if (!checkpoint || !this.#store.truncate || this.#store.size > MOST_STATES_KEPT) return false;
    this.#store.truncate(checkpoint.states);
    this.#arrivals.truncate(checkpoint.states);
    this.#rewind(checkpoint);
    return true;
  }

  #rewind({ expanded, levelEnd, depth, transitions, collisions, ancestry }: Checkpoint): void {
    this.expanded = expanded;
    this.#levelEnd = levelEnd;
    this.depth = depth;
    this.transitions = transitions;
    this.collisions = collisions;
    this.#ancestry.truncate(ancestry);
    this.graph.truncate(this.keepsEdges ? expanded : 0);
    for (const [property, { state }] of this.marks) if (state >= expanded) this.marks.delete(property);
    for (const [cover, state] of this.covers) if (state >= expanded) this.covers.delete(cover);
    for (const table of this.#space.evaluator.conditions) table.truncate(expanded);
  }

  /** Expands a few states of the level. False if what that taught makes the search start over. */
  #advance(most: number, isSound: () => boolean): boolean {
    const { current, successors, evaluator } = this.#space;
    const [batch, forks] = [this.#batch, this.#order?.forks];
    const wanted = Math.min(most, this.#levelEnd - this.expanded);
    batch.size = 0;
    let count = 0;
    for (; count < wanted && batch.size < 4096; count++) {
      const state = this.expanded + count;
      const first = batch.size;
      this.#load(state);
      successors.expand(current, batch, this.#arrivals.wordOf(state));
      if (batch.turn === 0) this.#examineEnd(state);
      batch.close(count);
      if (evaluator.watchesEveryState) this.#examine(state);
      if (evaluator.hasObservers) this.#space.observe(batch, first);
    }
    this.#space.form?.rewrite(batch);
    if (!isSound()) return false;
    if (forks !== undefined && forks !== this.#order?.forks) {
      const { expanded, depth, transitions, collisions } = this;
      const [states, levelEnd, ancestry] = [this.#store.size, this.#levelEnd, this.#ancestry.length];
      this.#checkpoints.push({ forks, states, expanded, levelEnd, depth, transitions, collisions, ancestry });
    }
    this.#storeSuccessors(batch, 0, count);
    return true;
  }

  /** Stores what another thread expanded. It gives no successors to an end state, or to one that it could not expand. */
  #storeJob({ batch, count }: Job, isSound: () => boolean): boolean {
    for (let from = 0, to = 0; from < count; from = to) {
      while (to < count && to < from + BATCH_STATES && batch.degrees[to] > 0) to++;
      if (to === from) {
        if (!this.#advance(1, isSound)) return false;
        to++;
        continue;
      }
      for (let index = 0; this.#space.evaluator.watchesEveryState && index < to - from; index++) {
        this.#load(this.expanded + index);
        this.#examine(this.expanded + index);
      }
      this.#storeSuccessors(batch, from, to);
    }
    return true;
  }

  #load(state: number): void {
    const { states } = this.#store;
    this.#space.current.load(states.pageOf(state), states.offsetOf(state));
  }

  #examineEnd(state: number): void {
    const { broken, cover } = this.#space.evaluator.ending(this.#space.current);
    if (cover && !this.covers.has(cover)) this.covers.set(cover, state);
    for (const property of broken) this.#mark(property, { state });
  }

  #examine(state: number): void {
    const { current, evaluator } = this.#space;
    const scene = evaluator.scene(current);
    for (const property of evaluator.broken(current, scene)) this.#mark(property, { state });
    for (const table of evaluator.conditions) table.add(current, scene);
  }

  #storeSuccessors(batch: Batch, from: number, to: number): void {
    const [store, { keepsEdges }, { maxStates }] = [this.#store, this, this.#budget];
    const { ends, turns, labels } = batch;
    const mayOmit = !keepsEdges && !this.#space.evaluator.hasObservers && !this.#space.form;
    store.prepare(batch, batch.startOf(from), ends[to - 1]);
    for (let parent = from, index = batch.startOf(from); parent < to; parent++) {
      for (const end = ends[parent]; index < end; index++) {
        const known = store.size;
        const target = turns[index] < 0 ? this.#collide(~turns[index]) : store.add(batch, index);
        if (target === known) {
          if (known >= maxStates) throw new LimitReached('states');
          this.#ancestry.addChild(turns[index]);
          this.#arrivals.pushWord(mayOmit ? labels[index] : NO_STEP);
        }
        if (keepsEdges) this.graph.addEdge(target, labels[index]);
      }
      if (keepsEdges) this.graph.closeNode();
      this.#ancestry.closeParent();
      this.transitions += batch.degrees[parent];
      this.expanded++;
    }
    store.retire(this.expanded);
    this.#arrivals.releaseBefore(this.expanded);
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
