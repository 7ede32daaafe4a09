import type { Graph } from './topology.js';

const known = new WeakMap<Graph, number>();

/** The size of a minimum vertex cover. Linear on trees, and exponential at worst. */
export function minimumCoverSize(graph: Graph): number {
  let size = known.get(graph);
  if (size === undefined) {
    size = solve(graph, new Set(Array.from({ length: graph.vertexCount }, (_, vertex) => vertex)));
    known.set(graph, size);
  }
  return size;
}

/** Takes the neighbor of each leaf, which is always safe, then branches on a vertex of the highest degree. */
function solve(graph: Graph, vertices: ReadonlySet<number>): number {
  const left = new Set(vertices);
  const around = (vertex: number): number[] => graph.neighbors(vertex).filter((neighbor) => left.has(neighbor));
  const degrees = new Map([...left].map((vertex) => [vertex, around(vertex).length]));
  const degree = (vertex: number): number => degrees.get(vertex) as number;
  const leaves = [...left].filter((vertex) => degree(vertex) === 1);
  let taken = 0;
  for (const leaf of leaves) {
    if (!left.has(leaf) || degree(leaf) !== 1) continue;
    const [support] = around(leaf);
    left.delete(support);
    taken++;
    for (const neighbor of around(support)) {
      degrees.set(neighbor, degree(neighbor) - 1);
      if (degree(neighbor) === 1) leaves.push(neighbor);
    }
  }
  const hub = [...left].reduce((best, vertex) => (best < 0 || degree(vertex) > degree(best) ? vertex : best), -1);
  if (hub < 0 || degree(hub) === 0) return taken;
  left.delete(hub);
  const withHub = 1 + solve(graph, left);
  for (const neighbor of around(hub)) left.delete(neighbor);
  return taken + Math.min(withHub, degree(hub) + solve(graph, left));
}
