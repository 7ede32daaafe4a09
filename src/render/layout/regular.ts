import type { Embedding } from '../../graph/embedding.js';
import type { Graph } from '../../graph/topology.js';
import { bearing, type Point, polar } from '../drawing/geometry.js';
import { pathSketch, type Sketch } from './sketches.js';

const ORIGIN: Point = { x: 0, y: 0 };
const UP = -Math.PI / 2;
const LONGEST_LINE = 16;

/** A ring runs clockwise from the top, which is to the right for its robots. A grid lies as their compass has it. */
export function regularSketch(graph: Graph, { positions, wraps, width, height }: Embedding): Sketch {
  if (wraps) return positions.map(([x]) => polar(ORIGIN, UP + (2 * Math.PI * x) / width, 1));
  return height === 1 && width > LONGEST_LINE ? pathSketch(graph) : positions.map(([x, y]) => ({ x, y }));
}

/** For each vertex, the direction in which a tower grows: out of a ring, and else upward as far as the edges allow. */
export function stackDirections(graph: Graph, points: Sketch, isRing: boolean): number[] {
  const candidates = [0, 2, -2, 8, 6, -6, 4, -4, 1, -1, 3, -3, 5, -5, 7, -7].map((part) => UP + (part * Math.PI) / 8);
  return points.map((point, vertex) => {
    if (isRing) return bearing(ORIGIN, point);
    const ways = graph.neighbors(vertex).map((neighbor) => bearing(point, points[neighbor]));
    const crowding = (angle: number): number => Math.max(0.72, ...ways.map((way) => Math.cos(way - angle)));
    return candidates.reduce((best, next) => (crowding(next) < crowding(best) ? next : best));
  });
}
