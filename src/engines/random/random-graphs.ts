import { InputError, unknownName } from '../../base/errors.js';
import { counted } from '../../base/text.js';
import { checkSize, edgeCount, fromEdges, range } from '../../graph/adjacency.js';
import { type FamilyName, familyNames } from '../../graph/families.js';
import { type GraphFilter, passesFilter } from '../../graph/filter.js';
import { generate } from '../../graph/generators.js';
import { gridSpecs, specOf } from '../../graph/grids.js';
import { type Adjacency, distancesFrom } from '../../graph/instance.js';
import type { Edge } from '../../graph/topology.js';
import { below, type Random, shuffled } from './random.js';

/** A class of graphs. */
export interface GraphClass extends GraphFilter {
  readonly family: FamilyName;
}

/** Whether a connected graph is in a class. */
export function belongs(graph: Adjacency, { family, ...filter }: GraphClass): boolean {
  const isTree = edgeCount(graph) < graph.length;
  const isThin = graph.every((neighbors) => neighbors.length <= 2);
  const fits = {
    trees: isTree,
    paths: isTree && isThin,
    cycles: graph.every((neighbors) => neighbors.length === 2),
    connected: true,
    grids: family === 'grids' && !isTree && specOf(graph)?.startsWith('grid') === true,
  };
  return fits[family] && passesFilter(graph, filter);
}

/** The part of a range of sizes at which a class has graphs. */
export function sizesOf(graphs: GraphClass, [from, to]: readonly [number, number]): [number, number] {
  const { family, maxDegree = Infinity, minGirth = 3 } = graphs;
  if (!familyNames.includes(family)) throw unknownName('family', family, familyNames);
  if (!Number.isInteger(from) || !Number.isInteger(to) || from < 2 || to < from) {
    throw new InputError(`"vertices" must be a range [from, to] of whole numbers, from 2 up, not [${from}, ${to}]`);
  }
  checkSize(to);
  const least = Math.max(from, family === 'cycles' ? Math.max(3, minGirth) : 2);
  const most = maxDegree >= 2 ? to : maxDegree + 1;
  const hasGraph = (size: number): boolean => family !== 'grids' || gridsOf(graphs, size).length > 0;
  let [first, last] = [least, family === 'grids' ? to : most];
  while (first <= last && !hasGraph(first)) first++;
  while (first < last && !hasGraph(last)) last--;
  if (first <= last) return [first, last];
  throw new InputError(`no graph of the family "${family}" with up to ${counted(to, 'vertex', 'vertices')} fits`);
}

/** Either way up, since a compass or a start can tell the two apart. */
function gridsOf({ maxDegree = Infinity, minGirth = 3 }: GraphFilter, vertices: number): string[] {
  const degreeOf = (spec: string): number => (spec === 'grid:2x2' ? 2 : spec.startsWith('grid:2x') ? 3 : 4);
  return gridSpecs(vertices)
    .filter((spec) => minGirth <= 4 && degreeOf(spec) <= maxDegree)
    .flatMap((spec) => [spec, spec.replace(/(\d+)x(\d+)/, '$2x$1')]);
}

/**
 * A graph of a class, at one of its {@link sizesOf}. Every graph of the class can come up, though not equally often.
 * Where a size has no grid, the next smaller one that has stands in.
 */
export function randomGraph(random: Random, graphs: GraphClass, vertices: number): Adjacency {
  const { family, maxDegree = Infinity } = graphs;
  if (family === 'grids') {
    const grids = gridsOf(graphs, vertices);
    return grids.length > 0
      ? generate(grids[below(random, grids.length)]).ports
      : randomGraph(random, graphs, vertices - 1);
  }
  const path = range(vertices - 1).map((vertex): Edge => [vertex, vertex + 1]);
  if (family === 'paths') return fromEdges(vertices, path);
  if (family === 'cycles') return fromEdges(vertices, [...path, [0, vertices - 1]]);
  const tree = fromEdges(vertices, (random() < 0.5 ? deepTree : bushyTree)(random, vertices, maxDegree));
  return family === 'trees' ? tree : withMoreEdges(random, tree, graphs);
}

/** From a Prüfer sequence: with no bound on the degree, uniform among labeled trees, and about √n deep. */
function deepTree(random: Random, vertices: number, maxDegree: number): Edge[] {
  const degrees = range(vertices).map(() => 1);
  const open = range(vertices);
  const sequence = range(vertices - 2).map(() => drawOpen(random, open, degrees, maxDegree));
  const leaves = range(vertices).filter((vertex) => degrees[vertex] === 1);
  const edges = sequence.map((parent): Edge => {
    const leaf = leaves.pop() as number;
    if (--degrees[parent] === 1) leaves.push(parent);
    return [leaf, parent];
  });
  return [...edges, [leaves[0], leaves[1]]];
}

/** Each vertex hangs from an earlier one, which makes the tree about log n deep. */
function bushyTree(random: Random, vertices: number, maxDegree: number): Edge[] {
  const degrees = range(vertices).map((vertex) => Math.min(vertex, 1));
  const open = [0];
  return range(vertices - 1).map((index): Edge => {
    const parent = drawOpen(random, open, degrees, maxDegree);
    open.push(index + 1);
    return [parent, index + 1];
  });
}

/** Gives one of the `open` vertices a further edge, and closes it if that is its last. */
function drawOpen(random: Random, open: number[], degrees: number[], maxDegree: number): number {
  const index = below(random, open.length);
  const vertex = open[index];
  if (++degrees[vertex] >= maxDegree) {
    open[index] = open[open.length - 1];
    open.pop();
  }
  return vertex;
}

/** Mostly a few more edges, since dense graphs leave robots little to do; on a small graph, up to all. */
function withMoreEdges(
  random: Random,
  graph: number[][],
  { maxDegree = Infinity, minGirth = 3 }: GraphFilter,
): Adjacency {
  const vertices = graph.length;
  const attempts = Math.ceil(random() ** 3 * vertices * (vertices <= 12 ? vertices : 2));
  for (let attempt = 0; attempt < attempts; attempt++) {
    const one = below(random, vertices);
    // Edges between random vertices of a large graph would seldom close a short cycle.
    const near = random() < 0.5 ? [...distancesFrom((vertex) => graph[vertex], one, minGirth + 1).keys()] : undefined;
    const other = near ? near[below(random, near.length)] : below(random, vertices);
    if (Math.max(graph[one].length, graph[other].length) >= maxDegree) continue;
    if (distancesFrom((vertex) => graph[vertex], one, Math.max(minGirth, 3) - 2).has(other)) continue;
    graph[one].push(other);
    graph[other].push(one);
  }
  return graph.map((neighbors) => neighbors.sort((a, b) => a - b));
}

/** So many vertices that fit, no two adjacent, or nothing if a few greedy attempts find none. */
export function randomDoors(
  random: Random,
  graph: Adjacency,
  count: number,
  fits: (vertex: number) => boolean,
): number[] | undefined {
  for (let attempt = 0; attempt < 20; attempt++) {
    const order = shuffled(random, range(graph.length).filter(fits));
    // Vertices of small degree block the fewest others.
    if (attempt >= 10) order.sort((a, b) => graph[a].length - graph[b].length);
    const doors = new Set<number>();
    for (const vertex of order) {
      if (!graph[vertex].some((neighbor) => doors.has(neighbor))) doors.add(vertex);
      if (doors.size === count) return shuffled(random, [...doors]);
    }
  }
  return undefined;
}

export function randomLabeling(random: Random, graph: Adjacency): Adjacency {
  return graph.map((neighbors) => shuffled(random, neighbors));
}
