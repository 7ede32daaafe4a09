import { edgeCount, isConnected } from './adjacency.js';
import { type Adjacency, distancesFrom } from './instance.js';

/** Bounds on the graphs of a family. */
export interface GraphFilter {
  readonly maxDegree?: number;
  /** The least length of a cycle; a tree passes any bound. */
  readonly minGirth?: number;
}

export function passesFilter(adjacency: Adjacency, { maxDegree = Infinity, minGirth = 3 }: GraphFilter = {}): boolean {
  if (adjacency.some((neighbors) => neighbors.length > maxDegree)) return false;
  if (minGirth <= 3 || (edgeCount(adjacency) < adjacency.length && isConnected(adjacency))) return true;
  return adjacency.every((_, vertex) => !seesCycleBelow(adjacency, vertex, minGirth));
}

/** True if a cycle shorter than `length` passes through `source`, and only if there is one somewhere. */
function seesCycleBelow(adjacency: Adjacency, source: number, length: number): boolean {
  const distances = distancesFrom((vertex) => adjacency[vertex], source, Math.floor((length - 1) / 2));
  for (const [vertex, distance] of distances) {
    let parents = 0;
    for (const neighbor of adjacency[vertex]) {
      const other = distances.get(neighbor);
      if (other === distance && 2 * distance + 1 < length) return true;
      if (other === distance - 1 && ++parents > 1) return true;
    }
  }
  return false;
}
