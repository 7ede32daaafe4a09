// Canonical augmentation, after McKay. A connected graph has one parent: itself without a vertex that is chosen
// regardless of numbering and whose removal keeps it connected. Growing each parent in every way, and keeping a child
// only if the new vertex is the chosen one, gives each graph once with no table of the graphs seen.
import { InputError } from '../base/errors.js';
import { type BitGraph, isRemovable, lowest, reach, sizeOf, toAdjacency } from './bit-graph.js';
import type { Adjacency } from './instance.js';
import { orbitsOf, type Permutation, symmetryOf } from './symmetry.js';

interface Bounds {
  readonly maxDegree: number;
  readonly minGirth: number;
}

/** The graphs of one size, indexed by their number of edges. */
type Level = BitGraph[][];

// The graphs with one vertex fewer than wanted are held in memory.
const MAX_PARENTS = 1_500_000;
// Smaller levels say too little about the rate of growth.
const TELLING_LEVEL = 5000;

/** Every connected graph within the bounds once, fewest edges first. */
export function* connectedGraphs(vertices: number, bounds: Bounds): Generator<Adjacency> {
  let parents: Level = [[[0]]];
  let previousCount = 1;
  for (let size = 2; size < vertices; size++) {
    const level: Level = [];
    let count = 0;
    for (const [graph, edges] of nextLevel(parents, size, bounds)) {
      level[edges] ??= [];
      level[edges].push(graph);
      count++;
    }
    if (count > TELLING_LEVEL && count * (count / previousCount) ** (vertices - 1 - size) > MAX_PARENTS) {
      throw new InputError(
        `there are too many such connected graphs on ${vertices} vertices; lower the size or the degree, or raise the girth`,
      );
    }
    [parents, previousCount] = [level, count];
  }
  for (const [graph] of nextLevel(parents, vertices, bounds)) yield toAdjacency(graph);
}

function* nextLevel(parents: Level, vertices: number, bounds: Bounds): Generator<[graph: BitGraph, edges: number]> {
  for (let edges = vertices - 1; edges <= (vertices * (vertices - 1)) / 2; edges++) {
    for (let degree = 1; degree <= Math.min(vertices - 1, bounds.maxDegree); degree++) {
      for (const parent of parents[edges - degree] ?? []) {
        for (const child of children(parent, degree, bounds)) yield [child, edges];
      }
    }
  }
}

/** The children whose new vertex has this degree. */
function children(parent: BitGraph, degree: number, { maxDegree, minGirth }: Bounds): BitGraph[] {
  let open = 0;
  let required = 0;
  for (let vertex = 0; vertex < parent.length; vertex++) {
    const own = sizeOf(parent[vertex]);
    if (own < maxDegree) open |= 1 << vertex;
    // The chosen vertex has the least degree of the removable ones, so these must gain an edge.
    if (degree === 1 || own >= degree || !isRemovable(parent, vertex)) continue;
    if (own < degree - 1) return [];
    required |= 1 << vertex;
  }

  const found: BitGraph[] = [];
  const seen = new Set<number>();
  let generators: readonly Permutation[] | undefined;
  const choose = (chosen: number, candidates: number, missing: number): void => {
    if ((required & ~(chosen | candidates)) !== 0 || sizeOf(required & ~chosen) > missing) return;
    if (missing > 0) {
      for (let rest = candidates; sizeOf(rest) >= missing; rest &= rest - 1) {
        const next = rest & -rest;
        choose(chosen | next, rest & ~reach(parent, next, minGirth - 3), missing - 1);
      }
    } else if (!seen.has(chosen)) {
      generators ??= symmetryOf(toAdjacency(parent)).generators;
      addOrbit(seen, chosen, generators);
      const child = withVertex(parent, chosen);
      if (lastIsChosen(child)) found.push(child);
    }
  };
  choose(0, open, degree);
  return found;
}

function withVertex(parent: BitGraph, neighbors: number): BitGraph {
  const last = parent.length;
  const child = new Array<number>(last + 1);
  for (let vertex = 0; vertex < last; vertex++) child[vertex] = parent[vertex] | (((neighbors >> vertex) & 1) << last);
  child[last] = neighbors;
  return child;
}

function addOrbit(seen: Set<number>, first: number, generators: readonly Permutation[]): void {
  const orbit = [first];
  for (const set of orbit) {
    for (const generator of generators) {
      let image = 0;
      for (let rest = set; rest !== 0; rest &= rest - 1) image |= 1 << generator[lowest(rest)];
      if (seen.has(image)) continue;
      seen.add(image);
      orbit.push(image);
    }
  }
}

/** The chosen vertex is the removable one of least rank; the costly canonical order only breaks ties. */
function lastIsChosen(graph: BitGraph): boolean {
  const last = graph.length - 1;
  const lastRank = rank(graph, last);
  let tied = 1 << last;
  let onlyTwins = true;
  for (let vertex = 0; vertex < last; vertex++) {
    const difference = rank(graph, vertex) - lastRank;
    if (difference > 0 || !isRemovable(graph, vertex)) continue;
    if (difference < 0) return false;
    tied |= 1 << vertex;
    onlyTwins &&= ((graph[vertex] ^ graph[last]) & ~((1 << vertex) | (1 << last))) === 0;
  }
  if (onlyTwins) return true;
  const { canonicalOrder, generators } = symmetryOf(toAdjacency(graph));
  const orbits = orbitsOf(graph.length, generators);
  return orbits[canonicalOrder.find((vertex) => (tied >> vertex) & 1) ?? last] === orbits[last];
}

/** Orders by degree first, then by a digest of the surroundings that stays below 2^24. */
function rank(graph: BitGraph, vertex: number): number {
  let digest = 0;
  for (let rest = graph[vertex]; rest !== 0; rest &= rest - 1) {
    const beyond = graph[lowest(rest)];
    const degree = sizeOf(beyond);
    digest += degree * degree * 64 + sizeOf(beyond & graph[vertex]);
  }
  return (sizeOf(graph[vertex]) << 24) + digest;
}
