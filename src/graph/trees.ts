import type { Adjacency } from './instance.js';

interface RootedTree {
  readonly size: number;
  readonly branches: readonly RootedTree[];
}

/**
 * Every tree once. A tree has either one centroid, all of whose branches hold less than half of the vertices, or an
 * edge that cuts it into halves; so only rooted trees of up to half the size are ever stored. Vertex 0 is a centroid.
 */
export function* trees(vertices: number, maxDegree: number): Generator<Adjacency> {
  if (maxDegree < 1) return;
  const rooted: RootedTree[] = [];
  for (let size = 1; size <= vertices / 2; size++) {
    for (const branches of forests(rooted, rooted.length, size - 1, maxDegree - 1)) rooted.push({ size, branches });
  }
  const halves = rooted.filter(({ size }) => size === vertices / 2);
  for (const [index, half] of halves.entries()) {
    for (const other of halves.slice(0, index + 1)) yield toAdjacency([...half.branches, other]);
  }
  for (const branches of forests(rooted, rooted.length - halves.length, vertices - 1, maxDegree)) {
    yield toAdjacency(branches);
  }
}

/** Every multiset of at most `most` of the first `available` trees, with `vertices` vertices in all. */
function* forests(
  bySize: readonly RootedTree[],
  available: number,
  vertices: number,
  most: number,
  chosen: readonly RootedTree[] = [],
): Generator<readonly RootedTree[]> {
  if (vertices === 0) yield chosen;
  for (let index = 0; index < available && bySize[index].size <= vertices; index++) {
    const tree = bySize[index];
    if (tree.size * most >= vertices)
      yield* forests(bySize, index + 1, vertices - tree.size, most - 1, [...chosen, tree]);
  }
}

function toAdjacency(rootBranches: readonly RootedTree[]): Adjacency {
  const adjacency: number[][] = [[]];
  const attach = (parent: number, branches: readonly RootedTree[]): void => {
    for (const branch of branches) {
      const vertex = adjacency.push([parent]) - 1;
      adjacency[parent].push(vertex);
      attach(vertex, branch.branches);
    }
  };
  attach(0, rootBranches);
  return adjacency;
}
