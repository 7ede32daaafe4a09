import { distancesFrom } from '../../graph/instance.js';
import type { Graph } from '../../graph/topology.js';
import { bearing, centerOf, hull, type Point, polar } from '../drawing/geometry.js';

/** A position for each vertex, at any scale. */
export type Sketch = readonly Point[];

const ORIGIN: Point = { x: 0, y: 0 };
const LONGEST_ROW = 8;

/** A path in one row, or winding through several if it is long. */
export function pathSketch(graph: Graph): Sketch {
  const ends = verticesOf(graph).filter((vertex) => graph.neighbors(vertex).length === 1);
  const [start] = ends.sort((a, b) => graph.distance(rootOf(graph), a) - graph.distance(rootOf(graph), b));
  const count = graph.vertexCount;
  const rows = Math.ceil(count / Math.max(LONGEST_ROW, Math.sqrt(2 * count)));
  const columns = Math.ceil(count / rows);
  return verticesOf(graph).map((vertex) => {
    const index = graph.distance(start, vertex);
    const y = Math.floor(index / columns);
    return { x: y % 2 === 0 ? index % columns : columns - 1 - (index % columns), y };
  });
}

/** A tree that grows to the right from the first door, with a row for each leaf. */
export function treeSketch(graph: Graph): Sketch {
  const depths = distancesFrom((vertex) => graph.neighbors(vertex), rootOf(graph));
  const depth = (vertex: number): number => depths.get(vertex) as number;
  const children = (vertex: number): number[] => graph.neighbors(vertex).filter((next) => depth(next) > depth(vertex));
  const rows: number[] = [];
  let leaves = 0;
  for (const stack = [rootOf(graph)]; stack.length > 0; ) {
    const vertex = stack.pop() as number;
    if (children(vertex).length === 0) rows[vertex] = leaves++;
    stack.push(...children(vertex).reverse());
  }
  for (const vertex of [...depths.keys()].reverse()) {
    const below = children(vertex);
    rows[vertex] ??= (rows[below[0]] + rows[below[below.length - 1]]) / 2;
  }
  return rows.map((row, vertex) => ({ x: depth(vertex), y: row * 0.9 }));
}

/** All vertices on a circle, in the order that they have around the middle of `rough`, the first door leftmost. */
export function circleSketch(graph: Graph, rough: Sketch): Sketch {
  const middle = centerOf(hull(rough));
  const order = verticesOf(graph).sort((a, b) => bearing(middle, rough[a]) - bearing(middle, rough[b]));
  const turn = (vertex: number): number => (2 * Math.PI * order.indexOf(vertex)) / order.length;
  return verticesOf(graph).map((vertex) => polar(ORIGIN, Math.PI + turn(vertex) - turn(rootOf(graph)), 1));
}

/** `rough` with every edge snapped to a unit step along an axis, if the edges agree on that, as a grid's do. */
export function latticeSketch(graph: Graph, rough: Sketch): Sketch | undefined {
  const tilt = meanAngle(
    graph.edges.map(([from, to]) => polar(ORIGIN, bearing(rough[from], rough[to]), 1)),
    4,
  );
  const cells = new Map([[0, ORIGIN]]);
  for (const [vertex, cell] of cells) {
    for (const neighbor of graph.neighbors(vertex)) {
      const quarters = Math.round((bearing(rough[vertex], rough[neighbor]) - tilt) / (Math.PI / 2));
      const { x, y } = polar(cell, (quarters * Math.PI) / 2, 1);
      const next = { x: Math.round(x), y: Math.round(y) };
      const known = cells.get(neighbor) ?? next;
      if (known.x !== next.x || known.y !== next.y) return undefined;
      cells.set(neighbor, known);
    }
  }
  const sketch = verticesOf(graph).map((vertex) => cells.get(vertex) as Point);
  const { width, height } = hull(sketch);
  const upright = height > width || (height === width && sketch[0].x === sketch[1].x);
  return doorFirst(graph, upright ? sketch.map(({ x, y }) => ({ x: y, y: x })) : sketch);
}

/** `rough` turned so that its longer side lies flat. */
export function flatSketch(graph: Graph, rough: Sketch): Sketch {
  const mean = (axis: 'x' | 'y'): number => rough.reduce((sum, point) => sum + point[axis], 0) / rough.length;
  const middle = { x: mean('x'), y: mean('y') };
  const spokes = rough.map(({ x, y }) => ({ x: x - middle.x, y: y - middle.y }));
  // The door counts a little more, which settles a figure that is as wide as it is high.
  const door = spokes[rootOf(graph)];
  const tilt = meanAngle([...spokes, { x: door.x / 2, y: door.y / 2 }], 2);
  const turned = spokes.map((spoke) => polar(ORIGIN, bearing(ORIGIN, spoke) - tilt, Math.hypot(spoke.x, spoke.y)));
  return doorFirst(graph, turned);
}

/** The mean direction of vectors, where directions that differ by a `folds`-th of a turn count as one. */
function meanAngle(vectors: readonly Point[], folds: number): number {
  const sum = vectors.reduce((total, { x, y }) => polar(total, folds * Math.atan2(y, x), x * x + y * y), ORIGIN);
  return bearing(ORIGIN, sum) / folds;
}

/** Mirrored so that robots enter from the top left. */
function doorFirst(graph: Graph, sketch: Sketch): Sketch {
  const [door, middle] = [sketch[rootOf(graph)], centerOf(hull(sketch))];
  return sketch.map(({ x, y }) => ({ x: door.x > middle.x ? -x : x, y: door.y > middle.y ? -y : y }));
}

function verticesOf(graph: Graph): number[] {
  return Array.from({ length: graph.vertexCount }, (_, vertex) => vertex);
}

/** The first door, or vertex 0 if there is none. */
function rootOf({ doors }: Graph): number {
  return doors[0] ?? 0;
}
