// Ways to put robots or doors on a graph, and which of them are the same up to symmetry.
import type { Start } from './start.js';
import type { Permutation } from './symmetry.js';

/** Tokens of a few kinds on the vertices: `vertex * kinds + kind` for each, in ascending order. */
export type Placement = readonly number[];

export interface Tokens {
  readonly count: number;
  readonly kinds: number;
  /** Whether several may be on one vertex. */
  readonly stack: boolean;
}

/** In ascending order, so the first has its tokens on the first vertices. */
export function* placementsOf(vertices: number, { count, kinds, stack }: Tokens): Generator<Placement> {
  function* extend(placed: Placement, from: number): Generator<Placement> {
    const end = (stack ? vertices : vertices - (count - placed.length - 1)) * kinds;
    for (let slot = from; slot < end; slot++) {
      if (placed.length + 1 === count) yield [...placed, slot];
      else yield* extend([...placed, slot], stack ? slot : slot - (slot % kinds) + kinds);
    }
  }
  yield* extend([], 0);
}

/** The length of {@link placementsOf}, roughly if it is huge. */
export function placementCount(vertices: number, { count, kinds, stack }: Tokens): number {
  let total = 1;
  for (let index = 0; index < count && total > 0 && total < Infinity; index++)
    total = (total * (stack ? vertices * kinds + index : (vertices - index) * kinds)) / (index + 1);
  return total;
}

export function startOf(placement: Placement, colors: readonly string[]): Start {
  const start: string[][] = [];
  for (const slot of placement) {
    while (start.length <= Math.floor(slot / colors.length)) start.push([]);
    start[start.length - 1].push(colors[slot % colors.length]);
  }
  return start;
}

/** The orbits of placements that have been taken, under the group that some permutations generate. */
export class Orbits {
  readonly #generators: readonly Permutation[];
  readonly #kinds: number;
  readonly #taken = new Set<string>();

  constructor(generators: readonly Permutation[], kinds: number) {
    this.#generators = generators;
    this.#kinds = kinds;
  }

  has(placement: Placement): boolean {
    return this.#taken.has(placement.join());
  }

  take(placement: Placement): void {
    const kinds = this.#kinds;
    this.#taken.add(placement.join());
    const waiting = [placement];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      for (const generator of this.#generators) {
        const image = next.map((slot) => generator[Math.floor(slot / kinds)] * kinds + (slot % kinds));
        if (this.has(image.sort((a, b) => a - b))) continue;
        this.#taken.add(image.join());
        waiting.push(image);
      }
    }
  }
}
