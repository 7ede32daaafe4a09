import type { Budget } from '../../../base/budget.js';
import { MISS, OperationCache } from './cache.js';
import { EDGES, EMPTY, LENGTH, LEVEL, type Node, Nodes, SATURATED, UNIT } from './nodes.js';
import { Recursion } from './recursion.js';

/** What a relabeling gives for a value that rules a sequence out. */
export const DROP = -1;

/** Tests make these small, to reach what only large diagrams would. */
export interface Sizes {
  /** Garbage is left alone until the nodes take this many words. */
  readonly firstCollection: number;
  /** How many levels one descent may take on the call stack. */
  readonly mostLevels: number;
}

const SIZES: Sizes = { firstCollection: 30 * 2 ** 20, mostLevels: 500 };

/** A function on sets that is worked out level by level, from the bottom. */
interface Pass {
  /** The new value of an edge, or `DROP`. */
  relabel?(level: number, value: number): number;
  /** The result for `node`, given the node of the results for its children. */
  finish?(level: number, node: Node, mapped: Node): Node;
}

type NumberedPass = Required<Pass> & { readonly id: number };

export type SetFunction = (set: Node) => Node;

/** Operations on sets of sequences of one length. */
export class Sets {
  readonly nodes: Nodes;
  readonly cache: OperationCache;
  readonly recursion: Recursion;
  readonly #unionId: number;
  readonly #intersectionId: number;
  readonly #differenceId: number;
  readonly #firstCollection: number;
  #nextCollection: number;
  #lasting: Node[] = [];

  constructor(budget: Budget, { firstCollection, mostLevels } = SIZES) {
    this.nodes = new Nodes(budget);
    this.cache = new OperationCache(budget);
    this.recursion = new Recursion(this.nodes, mostLevels);
    this.#unionId = this.cache.newOperation();
    this.#intersectionId = this.cache.newOperation();
    this.#differenceId = this.cache.newOperation();
    this.#firstCollection = firstCollection;
    this.#nextCollection = firstCollection;
  }

  union(one: Node, other: Node): Node {
    return this.recursion.run(one || other, () => this.unite(one, other));
  }

  intersection(one: Node, other: Node): Node {
    return this.recursion.run(one, () => this.#sift(this.#intersectionId, other, one));
  }

  difference(one: Node, other: Node): Node {
    return this.recursion.run(one, () => this.#sift(this.#differenceId, other, one));
  }

  /** The function shares its results between calls, so make it once. */
  pass({ relabel = (_, value) => value, finish = (_, __, mapped) => mapped }: Pass): SetFunction {
    const pass = { id: this.cache.newOperation(), relabel, finish };
    return (set) => this.recursion.run(set, () => this.#map(pass, 0, set));
  }

  /** Makes a list of nodes outlast every collection, which renames them in place. */
  keep(roots: Node[]): void {
    this.#lasting = roots;
  }

  get isCrowded(): boolean {
    return this.nodes.end > this.#nextCollection;
  }

  /** As {@link Nodes.collect}. */
  collect(since: number, roots: readonly Node[]): Node[] {
    const kept = this.nodes.collect(since, roots.concat(this.#lasting));
    for (const [index, node] of kept.splice(roots.length).entries()) this.#lasting[index] = node;
    this.cache.clear();
    this.#nextCollection = Math.max(this.#firstCollection, 2 * this.nodes.end);
    return kept;
  }

  /** {@link union}, within a recursion that is running. */
  unite(one: Node, other: Node): Node {
    if (one === other || other === EMPTY) return one;
    if (one === EMPTY) return other;
    if (one > other) return this.unite(other, one);
    const known = this.cache.get(this.#unionId, one, other);
    if (known !== MISS) return known;
    const { nodes } = this;
    const { words, top: base } = nodes;
    const level = words[one + LEVEL];
    if (level < this.recursion.floor) return this.recursion.beyond(this.#unionId, this.#uniteLater, 0, one, other);
    const [leftEnd, rightEnd] = [one + words[one + LENGTH], other + words[other + LENGTH]];
    let left = one + EDGES;
    let right = other + EDGES;
    while (left < leftEnd || right < rightEnd) {
      const order = left === leftEnd ? 1 : right === rightEnd ? -1 : words[left] - words[right];
      if (order === 0) nodes.push(words[left], this.unite(words[left + 1], words[right + 1]));
      else if (order < 0) nodes.push(words[left], words[left + 1]);
      else nodes.push(words[right], words[right + 1]);
      if (order <= 0) left += 2;
      if (order >= 0) right += 2;
    }
    const result = nodes.make(level, base);
    // No step leads out of either set, so none leads out of their union.
    if (words[one + SATURATED] === one && words[other + SATURATED] === other) nodes.words[result + SATURATED] = result;
    return this.cache.set(this.#unionId, one, other, result);
  }

  /** Pushes an edge that may be out of order among those above `base`, or have the value of one of them. */
  insert(base: number, value: number, child: Node): void {
    const { nodes } = this;
    if (child === EMPTY) return;
    let at = nodes.top;
    while (at > base && nodes.stack[at - 2] > value) at -= 2;
    if (at > base && nodes.stack[at - 2] === value) {
      const united = this.unite(nodes.stack[at - 1], child);
      nodes.stack[at - 1] = united;
      return;
    }
    nodes.push(value, child);
    if (at === nodes.top - 2) return;
    nodes.stack.copyWithin(at + 2, at, nodes.top - 2);
    nodes.stack[at] = value;
    nodes.stack[at + 1] = child;
  }

  readonly #uniteLater = (_: number, one: Node, other: Node): Node => this.unite(one, other);

  /** The part of `node` that is in `other`, or for a difference the part that is not. */
  readonly #sift = (id: number, other: Node, node: Node): Node => {
    if (node === EMPTY || other === EMPTY || node === other)
      return (node === other) === (id === this.#intersectionId) ? node : EMPTY;
    const known = this.cache.get(id, other, node);
    if (known !== MISS) return known;
    const { nodes } = this;
    const { words, top: base } = nodes;
    const level = words[node + LEVEL];
    if (level < this.recursion.floor) return this.recursion.beyond(id, this.#sift, id, other, node);
    const otherEnd = other + words[other + LENGTH];
    for (let edge = node + EDGES, match = other + EDGES; edge < node + words[node + LENGTH]; edge += 2) {
      while (match < otherEnd && words[match] < words[edge]) match += 2;
      const twin = match < otherEnd && words[match] === words[edge] ? words[match + 1] : EMPTY;
      nodes.push(words[edge], this.#sift(id, twin, words[edge + 1]));
    }
    return this.cache.set(id, other, node, nodes.make(level, base));
  };

  readonly #map = (pass: NumberedPass, _: number, node: Node): Node => {
    if (node === EMPTY || node === UNIT) return pass.finish(0, node, node);
    const known = this.cache.get(pass.id, 0, node);
    if (known !== MISS) return known;
    const { nodes } = this;
    const { words, top: base } = nodes;
    const level = words[node + LEVEL];
    if (level < this.recursion.floor) return this.recursion.beyond(pass.id, this.#map, pass, 0, node);
    for (let edge = node + EDGES; edge < node + words[node + LENGTH]; edge += 2) {
      const value = pass.relabel(level, words[edge]);
      if (value !== DROP) this.insert(base, value, this.#map(pass, 0, words[edge + 1]));
    }
    return this.cache.set(pass.id, 0, node, pass.finish(level, node, nodes.make(level, base)));
  };
}
