import type { Adjacency } from './instance.js';

/** A graph of at most {@link MAX_BIT_VERTICES} vertices: for each vertex, its neighbors as a set of bits. */
export type BitGraph = readonly number[];

export const MAX_BIT_VERTICES = 30;

export function sizeOf(set: number): number {
  const pairs = set - ((set >> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >> 4)) & 0x0f0f0f0f, 0x01010101) >> 24;
}

export function lowest(set: number): number {
  return 31 - Math.clz32(set & -set);
}

export function toAdjacency(graph: BitGraph): Adjacency {
  return graph.map((set) => {
    const neighbors = new Array<number>(sizeOf(set));
    for (let rest = set, index = 0; rest !== 0; rest &= rest - 1) neighbors[index++] = lowest(rest);
    return neighbors;
  });
}

/** The vertices within `hops` of the set `start`, walking only on the set `allowed`. */
export function reach(graph: BitGraph, start: number, hops: number, allowed = -1): number {
  let reached = start;
  for (let frontier = start, hop = 0; frontier !== 0 && hop < hops; hop++) {
    let next = 0;
    for (; frontier !== 0; frontier &= frontier - 1) next |= graph[lowest(frontier)];
    frontier = next & allowed & ~reached;
    reached |= frontier;
  }
  return reached;
}

/** Whether the graph stays connected without `vertex`. */
export function isRemovable(graph: BitGraph, vertex: number): boolean {
  const others = ((1 << graph.length) - 1) & ~(1 << vertex);
  return reach(graph, others & -others, graph.length, others) === others;
}
