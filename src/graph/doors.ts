import { InputError } from '../base/errors.js';
import type { Adjacency } from './instance.js';
import { factorial, orbitsOf, symmetryOf } from './symmetry.js';

/** One way to place the doors, standing for all that the graph's symmetry makes of it. */
export interface DoorChoice {
  /** Rank 1 first. */
  doors: number[];
  /** The number of automorphisms that fix each door. */
  symmetries: bigint;
}

/**
 * Every ranked choice of `count` pairwise non-adjacent doors up to symmetry, each the least of its kind, in ascending
 * order. A choice stands for `labelingCount(adjacency) / symmetries` instances up to renaming of vertices.
 */
export function doorChoices(adjacency: Adjacency, count: number): DoorChoice[] {
  if (!Number.isInteger(count) || count < 1)
    throw new InputError(`the number of doors must be 1 or more, not ${count}`);
  const choices: DoorChoice[] = [];
  const extend = (doors: number[], rigid: boolean): void => {
    const { generators, groupSize } = rigid ? { generators: [], groupSize: 1n } : symmetryOf(adjacency, doors);
    const orbitSizes = adjacency.map(() => 0);
    for (const least of orbitsOf(adjacency.length, generators)) orbitSizes[least]++;
    orbitSizes.forEach((size, vertex) => {
      if (size === 0 || doors.some((door) => door === vertex || adjacency[vertex].includes(door))) return;
      const symmetries = groupSize / BigInt(size);
      if (doors.length + 1 === count) choices.push({ doors: [...doors, vertex], symmetries });
      else extend([...doors, vertex], symmetries === 1n);
    });
  };
  if (count <= adjacency.length) extend([], false);
  return choices;
}

/** The number of port labelings: the product of the factorials of the degrees. */
export function labelingCount(adjacency: Adjacency): bigint {
  return adjacency.reduce((product, neighbors) => product * factorial(neighbors.length), 1n);
}
