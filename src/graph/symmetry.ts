import type { Adjacency } from './instance.js';
import { Partition } from './partition.js';

/** The image of each vertex. */
export type Permutation = readonly number[];

/** The automorphism group of a graph, never listed in full, and a canonical order of its vertices. */
export interface Symmetry {
  /** Isomorphic graphs become equal when their vertices are numbered in this order. */
  readonly canonicalOrder: readonly number[];
  readonly generators: readonly Permutation[];
  readonly groupSize: bigint;
}

/** The symmetry of a graph whose `fixed` vertices must each stay in place. */
export function symmetryOf(adjacency: Adjacency, fixed: readonly number[] = []): Symmetry {
  return new SymmetrySearch(adjacency, fixed);
}

/** Automorphisms other than the identity that keep the `fixed` vertices in place: all, or about `most` of them. */
export function someAutomorphisms(adjacency: Adjacency, fixed: readonly number[], most: number): Permutation[] {
  const { generators } = symmetryOf(adjacency, fixed);
  const identity = [...adjacency.keys()];
  const found = new Map<string, Permutation>([[identity.join(), identity]]);
  for (const known of found.values()) {
    if (found.size > most) break;
    for (const generator of generators) {
      const product = known.map((vertex) => generator[vertex]);
      found.set(product.join(), product);
    }
  }
  return [...found.values()].slice(1);
}

/** For each vertex, the least vertex that the permutations can take it to. */
export function orbitsOf(vertices: number, generators: readonly Permutation[]): number[] {
  const orbits = new Array<number>(vertices).fill(-1);
  for (let least = 0; least < vertices; least++) {
    if (orbits[least] >= 0) continue;
    orbits[least] = least;
    const reached = [least];
    for (const vertex of reached) {
      for (const generator of generators) {
        if (orbits[generator[vertex]] >= 0) continue;
        orbits[generator[vertex]] = least;
        reached.push(generator[vertex]);
      }
    }
  }
  return orbits;
}

export function factorial(count: number): bigint {
  let product = 1n;
  for (let factor = 2n; factor <= count; factor++) product *= factor;
  return product;
}

/** A partition into single vertices, which numbers the graph, and the vertices that were isolated to reach it. */
interface Leaf {
  readonly partition: Partition;
  readonly choices: readonly number[];
  edges?: Float64Array;
}

const CARRY_ON = Infinity;

/**
 * Individualization and refinement, after McKay. The least leaf of the search tree is canonical. Two equal leaves
 * reveal an automorphism, and branches that an automorphism maps onto earlier ones are skipped.
 */
class SymmetrySearch implements Symmetry {
  readonly generators: Permutation[] = [];
  groupSize = 1n;
  canonicalOrder: readonly number[] = [];
  readonly #adjacency: Adjacency;
  #leaves?: { readonly first: Leaf; least: Leaf };

  constructor(adjacency: Adjacency, fixed: readonly number[]) {
    this.#adjacency = adjacency;
    const root = fixed.reduce((partition, vertex) => partition.isolating(vertex), Partition.of(adjacency));
    this.#visit(root, []);
  }

  /** Returns the depth at which the search should go on. */
  #visit(partition: Partition, choices: readonly number[]): number {
    const onFirstPath = this.#leaves === undefined;
    let cell = partition.nextOpenCell(0);
    for (; cell >= 0 && partition.holdsTwins(cell); cell = partition.nextOpenCell(cell)) {
      if (onFirstPath) this.#addTwins(partition.members(cell));
      partition.scatter(cell);
    }
    if (cell < 0) return this.#reach({ partition, choices });

    const members = partition.members(cell);
    const tried: number[] = [];
    let orbits: number[] = [];
    for (const vertex of members) {
      if (tried.some((earlier) => orbits[earlier] === orbits[vertex])) continue;
      const known = this.generators.length;
      const depth = this.#visit(partition.isolating(vertex), [...choices, vertex]);
      if (depth < choices.length) return depth;
      if (tried.push(vertex) === 1 || this.generators.length > known) orbits = this.#orbitsWithin(partition);
    }
    // Orbit and stabilizer: the deeper levels have counted the automorphisms that fix the first member.
    if (onFirstPath) this.groupSize *= BigInt(members.filter((vertex) => orbits[vertex] === orbits[members[0]]).length);
    return CARRY_ON;
  }

  #orbitsWithin({ cellOf }: Partition): number[] {
    const keepsCells = (generator: Permutation): boolean =>
      generator.every((image, vertex) => cellOf[image] === cellOf[vertex]);
    return orbitsOf(cellOf.length, this.generators.filter(keepsCells));
  }

  /** A swap and a rotation generate all permutations of the twins. */
  #addTwins(twins: readonly number[]): void {
    for (const length of twins.length === 2 ? [2] : [2, twins.length]) {
      const rotation = this.#adjacency.map((_, vertex) => vertex);
      for (let index = 0; index < length; index++) rotation[twins[index]] = twins[(index + 1) % length];
      this.generators.push(rotation);
    }
    this.groupSize *= factorial(twins.length);
  }

  #reach(leaf: Leaf): number {
    if (this.#leaves) {
      const { first, least } = this.#leaves;
      if (this.#compare(leaf, first) === 0) return this.#addAutomorphism(leaf, first);
      const difference = this.#compare(leaf, least);
      if (difference === 0) return this.#addAutomorphism(leaf, least);
      if (difference > 0) return CARRY_ON;
    }
    this.#leaves = { first: this.#leaves?.first ?? leaf, least: leaf };
    this.canonicalOrder = leaf.partition.order;
    return CARRY_ON;
  }

  /** Returns the depth at which the two leaves part: below it, this branch mirrors the earlier one. */
  #addAutomorphism(leaf: Leaf, earlier: Leaf): number {
    this.generators.push(earlier.partition.cellOf.map((position) => leaf.partition.order[position]));
    return leaf.choices.findIndex((vertex, depth) => vertex !== earlier.choices[depth]);
  }

  #compare(one: Leaf, other: Leaf): number {
    const ours = this.#edgesOf(one);
    const theirs = this.#edgesOf(other);
    for (let index = 0; index < ours.length; index++)
      if (ours[index] !== theirs[index]) return ours[index] - theirs[index];
    return 0;
  }

  #edgesOf(leaf: Leaf): Float64Array {
    if (leaf.edges) return leaf.edges;
    const positions = leaf.partition.cellOf;
    const codes: number[] = [];
    this.#adjacency.forEach((neighbors, vertex) => {
      for (const neighbor of neighbors) {
        if (positions[neighbor] > positions[vertex])
          codes.push(positions[vertex] * positions.length + positions[neighbor]);
      }
    });
    leaf.edges = new Float64Array(codes).sort();
    return leaf.edges;
  }
}
