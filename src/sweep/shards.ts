import type { XXHashAPI } from 'xxhash-wasm';
import type { Budget, Task } from '../base/budget.js';
import { edgeCount } from '../graph/adjacency.js';
import { toGraph6, toSparse6 } from '../graph/graph6.js';
import type { Adjacency } from '../graph/instance.js';
import { withPlace } from '../graph/located.js';
import { graphWord } from './setups.js';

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
  /** In a model with a given start: some of the starts on the one graph, in words. */
  readonly starts?: readonly string[];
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
    const text = textOf(graph);
    if (last?.edges === edges && last.graphs.length < most) last.graphs.push(text);
    else groups.push({ vertices, edges, graphs: [text] });
  }
  return groups.map((group) => ({
    id: `${group.vertices}-${group.edges}-${xxhash.h64ToString(group.graphs.join())}`,
    ...group,
  }));
}

const STARTS_IN_A_SHARD = 8;

/**
 * The same for a model with a given start. A graph with no start still has a shard, so that it is counted. Journals of
 * version 2 rely on where the cuts fall.
 */
export function* shardsOfStarts(
  graphs: Iterable<Adjacency>,
  startsOn: (graph: Adjacency) => Task<string[]>,
  xxhash: XXHashAPI,
  budget: Budget,
): Task<Shard[]> {
  const shards: Shard[] = [];
  for (const graph of graphs) {
    if (budget.due()) yield;
    const [vertices, edges, text] = [graph.length, edgeCount(graph), textOf(graph)];
    let all: string[];
    try {
      all = yield* startsOn(graph);
    } catch (error) {
      throw withPlace(`on ${graphWord(graph, text)}`, error);
    }
    for (let from = 0; from === 0 || from < all.length; from += STARTS_IN_A_SHARD) {
      const starts = all.slice(from, from + STARTS_IN_A_SHARD);
      const id = `${vertices}-${edges}-${xxhash.h64ToString([text, ...starts].join(';'))}`;
      shards.push({ id, vertices, edges, graphs: [text], starts });
    }
  }
  return shards;
}

function textOf(graph: Adjacency): string {
  return graph.length > 32 ? toSparse6(graph) : toGraph6(graph);
}
