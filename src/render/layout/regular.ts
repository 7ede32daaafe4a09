import type { Embedding } from '../../graph/embedding.js';
import type { Graph } from '../../graph/topology.js';
import { bearing, centerOf, type Point, polar } from '../drawing/geometry.js';
import type { Arrangement } from './arrange.js';
import { pathSketch, type Sketch } from './sketches.js';

const ORIGIN: Point = { x: 0, y: 0 };
const UP = -Math.PI / 2;
const LONGEST_LINE = 16;
/** As cosines: a stack is clear of an edge at 45 degrees, and of a port's number at 65. */
const [CLEAR, PORT_BERTH] = [0.72, 0.3];

/** A ring runs clockwise from the top, which is to the right for its robots. A grid lies as their compass has it. */
export function regularSketch(graph: Graph, { positions, wraps, width, height }: Embedding): Sketch {
  if (wraps) return positions.map(([x]) => polar(ORIGIN, UP + (2 * Math.PI * x) / width, 1));
  return height === 1 && width > LONGEST_LINE ? pathSketch(graph) : positions.map(([x, y]) => ({ x, y }));
}

/** For each vertex, the direction in which a tower grows: out of a ring, and else upward, clear of edges and ports. */
export function stackDirections(graph: Graph, { points, ports }: Arrangement, isRing: boolean): number[] {
  const portBearings = points.map((): number[] => []);
  for (const { vertex, box } of ports) portBearings[vertex].push(bearing(points[vertex], centerOf(box)));
  const candidates = [0, 2, -2, 8, 6, -6, 4, -4, 1, -1, 3, -3, 5, -5, 7, -7].map((part) => UP + (part * Math.PI) / 8);
  return points.map((point, vertex) => {
    if (isRing) return bearing(ORIGIN, point);
    const ways = graph.neighbors(vertex).map((neighbor) => bearing(point, points[neighbor]));
    const nearness = (others: readonly number[], angle: number): number =>
      Math.max(...others.map((other) => Math.cos(other - angle)));
    const crowding = (angle: number): number =>
      Math.max(CLEAR, nearness(ways, angle), nearness(portBearings[vertex], angle) + PORT_BERTH);
    return candidates.reduce((best, next) => (crowding(next) < crowding(best) ? next : best));
  });
}
