import type { XXHashAPI } from 'xxhash-wasm';
import type { Budget, Task } from '../base/budget.js';
import { edgeCount } from '../graph/adjacency.js';
import { toGraph6, toSparse6 } from '../graph/graph6.js';
import type { Adjacency } from '../graph/instance.js';

/** What "smallest" goes by, before steps. */
export interface Size {
  readonly vertices: number;
  readonly edges: number;
}

/** A few graphs of one size: the unit of work of threads, journals and queues. */
export interface Shard extends Size {
  /** Made from the graphs, so a stored result can never be taken for that of others. */
  readonly id: string;
  /** In graph6 or sparse6. */
  readonly graphs: readonly string[];
}

export function compareSizes(one: Size, other: Size): number {
  return one.vertices - other.vertices || one.edges - other.edges;
}

/** Cuts the graphs of one number of vertices into shards. Journals of version 1 rely on where the cuts fall. */
export function* shardsOf(
  graphs: Iterable<Adjacency>,
  doors: number,
  xxhash: XXHashAPI,
  budget: Budget,
): Task<Shard[]> {
  const groups: (Size & { graphs: string[] })[] = [];
  for (const graph of graphs) {
    if (budget.due()) yield;
    const [vertices, edges] = [graph.length, edgeCount(graph)];
    const most = doors > 1 ? 1 : edges < vertices ? 8 : 2;
    const last = groups.at(-1);
    const text = vertices > 32 ? toSparse6(graph) : toGraph6(graph);
    if (last?.edges === edges && last.graphs.length < most) last.graphs.push(text);
    else groups.push({ vertices, edges, graphs: [text] });
  }
  return groups.map((group) => ({
    id: `${group.vertices}-${group.edges}-${xxhash.h64ToString(group.graphs.join())}`,
    ...group,
  }));
}
