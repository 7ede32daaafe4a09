import { toGraph6 } from './graph6.js';
import type { Adjacency } from './instance.js';
import { symmetryOf } from './symmetry.js';

/** A graph6 line that is the same for two graphs exactly if they are isomorphic. It is not nauty's canonical form. */
export function canonicalGraph(adjacency: Adjacency): string {
  const { canonicalOrder } = symmetryOf(adjacency);
  const positions = new Array<number>(adjacency.length);
  for (const [position, vertex] of canonicalOrder.entries()) positions[vertex] = position;
  return toGraph6(canonicalOrder.map((vertex) => adjacency[vertex].map((neighbor) => positions[neighbor])));
}
