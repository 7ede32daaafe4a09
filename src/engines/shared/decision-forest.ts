import type { Budget } from '../../base/budget.js';
import type { Senses } from '../../model/view/viewpoint.js';
import type { LocalStates } from './local-states.js';
import { UNKNOWN } from './local-states.js';
import type { Questions } from './ports/questions.js';
import { ReadSet } from './read-set.js';

// A node is what to ask, then a link for each of the first answers. A link is 0 if unknown, the offset of a node,
// or the complement of a value.
const NODE_SIZE = 8;
const INLINE_ANSWERS = NODE_SIZE - 1;

/** A function of what is in view, for each of some roots. */
export interface Memoized {
  placeOf(root: number): number;
  /** A place whose lights follow from the root, or -1. */
  knownPlace(root: number): number;
  /** Must be 0 or more. */
  evaluate(root: number, senses: Senses): number;
  /** The error for a function that does not ask the same after the same answers. */
  strayed(root: number, senses: Senses): Error;
}

export interface ForestCopy {
  readonly roots: number[];
  readonly nodes: Int32Array;
  readonly overflow: Map<number, Map<number, number>>;
}

/** A value, or a place to read and a subtree for each number of its lights that has been met. */
export type ViewTree = number | { readonly place: number; readonly cases: ReadonlyMap<number, ViewTree> };

/** Memoizes a function as a decision tree for each root, over the places and the questions about ports that it reads. */
export class DecisionForest {
  /** For each place, the places of the roots whose trees read it, as bits modulo 32. */
  readonly readers: Int32Array;
  readonly #locals: LocalStates;
  readonly #questions: Questions;
  readonly #memoized: Memoized;
  readonly #budget: Budget;
  readonly #readSet: ReadSet;
  #roots: number[] = [];
  /** By node, the links for answers too large to be inline. */
  #overflow = new Map<number, Map<number, number>>();
  #nodes: Int32Array = new Int32Array(128 * NODE_SIZE);
  #end = NODE_SIZE;

  constructor(locals: LocalStates, questions: Questions, budget: Budget, memoized: Memoized) {
    this.readers = new Int32Array(locals.topology.placeCount);
    this.#locals = locals;
    this.#questions = questions;
    this.#memoized = memoized;
    this.#budget = budget;
    this.#readSet = new ReadSet(locals, questions, budget);
  }

  /** `shown` has the number of the lights at each place. */
  lookUp(id: number, shown: Int32Array): number {
    const nodes = this.#nodes;
    let link = id < this.#roots.length ? this.#roots[id] : 0;
    while (link > 0) {
      const asked = nodes[link];
      const told = asked >= 0 ? shown[asked] : this.#questions.answer(~asked);
      link = told < INLINE_ANSWERS ? nodes[link + 1 + told] : this.#follow(link, told);
    }
    return link < 0 ? ~link : this.#learn(id, shown);
  }

  /** The places on which a result depends that {@link lookUp} has given. */
  placesRead(id: number, shown: Int32Array): number[] {
    const places: number[] = [];
    for (let link = this.#roots[id]; link > 0; ) {
      const asked = this.#nodes[link];
      if (asked >= 0) places.push(asked);
      link = this.#follow(link, asked >= 0 ? shown[asked] : this.#questions.answer(~asked));
    }
    return places;
  }

  /** What is known for a root, under the current answers about ports. */
  tree(id: number): ViewTree | undefined {
    return this.#subtree(this.#roots[id] ?? 0);
  }

  #subtree(link: number): ViewTree | undefined {
    if (link <= 0) return link < 0 ? ~link : undefined;
    const place = this.#nodes[link];
    if (place < 0) return this.#subtree(this.#follow(link, this.#questions.answer(~place)));
    const cases = new Map<number, ViewTree>();
    for (let told = 0; told < this.#locals.lightsAt[place].length; told++) {
      const subtree = this.#subtree(this.#follow(link, told));
      if (subtree !== undefined) cases.set(told, subtree);
    }
    return { place, cases };
  }

  copy(): ForestCopy {
    return { roots: this.#roots, nodes: this.#nodes.slice(0, this.#end), overflow: this.#overflow };
  }

  adopt({ roots, nodes, overflow }: ForestCopy): void {
    this.#roots = roots;
    this.#nodes = nodes;
    this.#overflow = overflow;
  }

  #follow(node: number, told: number): number {
    return told < INLINE_ANSWERS ? this.#nodes[node + 1 + told] : (this.#overflow.get(node)?.get(told) ?? 0);
  }

  #learn(id: number, shown: Int32Array): number {
    if (this.#locals.isFrozen) throw UNKNOWN;
    this.#readSet.begin(this.#memoized.knownPlace(id), shown);
    let value: number;
    try {
      value = this.#memoized.evaluate(id, this.#readSet);
    } catch (error) {
      throw this.#readSet.stoppedBy ?? error;
    }
    if (this.#readSet.stoppedBy) throw this.#readSet.stoppedBy;
    if (!this.#insert(id, ~value)) throw this.#memoized.strayed(id, this.#readSet);
    const bit = 1 << this.#memoized.placeOf(id);
    for (const asked of this.#readSet.asked) if (asked >= 0) this.readers[asked] |= bit;
    return value;
  }

  /** Adds the latest evaluation to the tree. False if the function strayed from what it did on the same answers before. */
  #insert(id: number, leaf: number): boolean {
    const { asked, told } = this.#readSet;
    while (this.#roots.length <= id) this.#roots.push(0);
    let parent = 0;
    let depth = 0;
    for (let link = this.#roots[id]; link !== 0; depth++) {
      if (link < 0 || this.#nodes[link] !== asked[depth]) return false;
      parent = link;
      link = this.#follow(link, told[depth]);
    }
    let branch = leaf;
    for (let index = asked.length - 1; index >= depth; index--) {
      const node = this.#newNode(asked[index]);
      this.#link(node, told[index], branch);
      branch = node;
    }
    if (parent === 0) this.#roots[id] = branch;
    else this.#link(parent, told[depth - 1], branch);
    return true;
  }

  #newNode(asked: number): number {
    if (this.#end === this.#nodes.length) this.#nodes = this.#budget.enlarge(this.#nodes, 0);
    this.#nodes[this.#end] = asked;
    this.#end += NODE_SIZE;
    return this.#end - NODE_SIZE;
  }

  #link(node: number, told: number, link: number): void {
    if (told < INLINE_ANSWERS) this.#nodes[node + 1 + told] = link;
    else this.#overflow.set(node, (this.#overflow.get(node) ?? new Map<number, number>()).set(told, link));
  }
}
