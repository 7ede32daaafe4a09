import { InputError } from '../base/errors.js';
import { counted } from '../base/text.js';
import { type Adjacency, distancesFrom } from './instance.js';

export type Edge = readonly [number, number];

export const MAX_VERTICES = 250_000;
export const MAX_EDGES = 1_000_000;

/** Refuses a graph beyond the limits, before any memory is spent on it. */
export function checkSize(vertices: number, edges = 0): void {
  if (vertices > MAX_VERTICES)
    throw new InputError(`the graph is over the limit of ${counted(MAX_VERTICES, 'vertex', 'vertices')}`);
  if (edges > MAX_EDGES) throw new InputError(`the graph is over the limit of ${counted(MAX_EDGES, 'edge')}`);
}

/** The numbers from 0 to `count - 1`. */
export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** The graph with these edges, each vertex's neighbors in ascending order. */
export function fromEdges(vertices: number, edges: Iterable<Edge>): number[][] {
  const adjacency = Array.from({ length: vertices }, (): number[] => []);
  for (const [one, other] of edges) {
    adjacency[one].push(other);
    adjacency[other].push(one);
  }
  for (const neighbors of adjacency) neighbors.sort((a, b) => a - b);
  return adjacency;
}

/** Each edge once, smaller end first, in ascending order. */
export function edgesOf(adjacency: Adjacency): Edge[] {
  return adjacency.flatMap((neighbors, vertex) =>
    neighbors
      .filter((neighbor) => neighbor > vertex)
      .sort((a, b) => a - b)
      .map((neighbor): Edge => [vertex, neighbor]),
  );
}

export function edgeCount(adjacency: Adjacency): number {
  return adjacency.reduce((ends, neighbors) => ends + neighbors.length, 0) / 2;
}

export function isConnected(adjacency: Adjacency): boolean {
  return adjacency.length === 0 || distancesFrom((vertex) => adjacency[vertex], 0).size === adjacency.length;
}
