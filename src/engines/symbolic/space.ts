import { type Budget, LimitReached } from '../../base/budget.js';
import type { Topology } from '../../graph/topology.js';
import type { Program } from '../../model/program.js';
import { VisibleGraph } from '../../model/view/visible-graph.js';
import type { DecisionTrees } from '../shared/decision-trees.js';
import type { LocalStates } from '../shared/local-states.js';
import { Images } from './diagrams/images.js';
import { EDGES, EMPTY, LENGTH, type Node, UNIT } from './diagrams/nodes.js';
import { DROP, type SetFunction, type Sets } from './diagrams/sets.js';
import { placeOrder } from './order.js';

/** For each place, the id of its local state. One more entry has the number of crashes so far. */
export type State = Int32Array;

/** A search pauses after this much work, and so at the same points in every run. */
const WORK_PER_PAUSE = 1 << 14;

/** Sets of states of one program on one graph: a diagram with a level for each place, whose values are local states. */
export class Space {
  readonly program: Program;
  readonly topology: Topology;
  readonly locals: LocalStates;
  readonly decisions: DecisionTrees;
  readonly budget: Budget;
  readonly sets: Sets;
  readonly images: Images;
  /** The entry of a state that counts its crashes. It has the top level. */
  readonly crashCount: number;
  /** By level, from 1. */
  readonly placeAt: readonly number[];
  /** 0 for an edge that no robot is ever on. */
  readonly levelOf: Int32Array;
  readonly initial: State;
  /** The size of the largest set of reachable states so far. */
  statesFound = 1;
  /** The work past which a search gives up. */
  mostWork = Infinity;
  #nextPause = 0;

  constructor(locals: LocalStates, decisions: DecisionTrees, budget: Budget, sets: Sets) {
    this.program = decisions.decider.program;
    this.topology = locals.topology;
    const order = placeOrder(locals, decisions);
    this.locals = locals;
    this.decisions = decisions;
    this.budget = budget;
    this.sets = sets;
    this.images = new Images(sets);
    this.crashCount = this.topology.placeCount;
    this.placeAt = [-1, ...order, this.crashCount];
    this.levelOf = new Int32Array(this.crashCount + 1);
    for (let level = 1; level <= this.height; level++) this.levelOf[this.placeAt[level]] = level;
    this.initial = new Int32Array(this.crashCount + 1);
    this.initial.set(locals.initial);
  }

  get height(): number {
    return this.placeAt.length - 1;
  }

  get work(): number {
    return this.sets.cache.work;
  }

  /** Whether a task should pause now. Throws if it should stop. */
  readonly due = (): boolean => {
    const { cache } = this.sets;
    cache.spend(1);
    if (cache.work < this.#nextPause) return false;
    this.#nextPause = cache.work + WORK_PER_PAUSE;
    if (cache.work > this.mostWork) throw new LimitReached('time');
    this.budget.due();
    return true;
  };

  readonly found = (count: number): void => {
    const { allowedStates } = this.budget;
    this.statesFound = Math.max(this.statesFound, Math.min(count, allowedStates));
    if (count > allowedStates) throw new LimitReached('states');
  };

  /** The levels of some places, from the highest down. */
  levelsOf(places: Iterable<number>): number[] {
    return [...places]
      .map((place) => this.levelOf[place])
      .filter((level) => level > 0)
      .sort((a, b) => b - a);
  }

  /** Keys by level what is keyed by place. */
  byLevel<T>(byPlace: Iterable<readonly [number, T]>): Map<number, T> {
    const byLevel = new Map<number, T>();
    for (const [place, item] of byPlace) if (this.levelOf[place] > 0) byLevel.set(this.levelOf[place], item);
    return byLevel;
  }

  /** The levels of the places that can be seen from a vertex. */
  levelsAround(vertex: number, hops: number): number[] {
    const reach = Math.min(hops, this.topology.vertexCount);
    const visible = new VisibleGraph(this.topology, vertex, reach);
    return this.levelsOf([...visible.distances.keys(), ...visible.edgePlaces(reach)]);
  }

  /** Changes each place by itself. `change` may give `DROP`. */
  relabeling(change: (place: number, value: number) => number): SetFunction {
    const { placeAt, height } = this;
    return this.sets.pass({ relabel: (level, value) => (level === height ? value : change(placeAt[level], value)) });
  }

  /** Keeps the states in which every place passes a test. */
  filter(test: (place: number, value: number) => boolean): SetFunction {
    return this.relabeling((place, value) => (test(place, value) ? value : DROP));
  }

  setOf(state: State): Node {
    let node = UNIT;
    for (let level = 1; level <= this.height; level++)
      node = this.sets.nodes.single(level, state[this.placeAt[level]], node);
    return node;
  }

  has(set: Node, state: State): boolean {
    let node = set;
    for (let level = this.height; level > 0 && node !== EMPTY; level--)
      node = this.sets.nodes.child(node, state[this.placeAt[level]]);
    return node !== EMPTY;
  }

  /** Frees the nodes from `since` on that none of `roots` needs, if there are many, and renames the roots in place. */
  tidy(since: number, ...roots: Node[][]): void {
    if (!this.sets.isCrowded) return;
    const kept = this.sets.collect(since, roots.flat());
    let next = 0;
    for (const list of roots) for (let index = 0; index < list.length; index++) list[index] = kept[next++];
  }

  /** One state of a set that is not empty. */
  pick(set: Node): State {
    return this.statesOf(set).next().value as State;
  }

  /** Each in the same array. No garbage may be collected meanwhile. */
  *statesOf(set: Node): Generator<State, void> {
    if (set === EMPTY) return;
    const { words } = this.sets.nodes;
    const state = new Int32Array(this.initial.length);
    const [nodeAt, edgeAt] = [new Int32Array(this.height + 1), new Int32Array(this.height + 1)];
    [nodeAt[this.height], edgeAt[this.height]] = [set, EDGES];
    for (let level = this.height; level <= this.height; ) {
      if (level === 0) yield state;
      if (edgeAt[level] === words[nodeAt[level] + LENGTH]) {
        level++;
        continue;
      }
      const edge = nodeAt[level] + edgeAt[level];
      edgeAt[level] += 2;
      state[this.placeAt[level--]] = words[edge];
      nodeAt[level] = words[edge + 1];
      edgeAt[level] = EDGES;
    }
  }
}
