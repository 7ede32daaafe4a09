import type { Instance } from '../../graph/instance.js';
import { type Box, bearing, boxAround, type Point, toward } from '../drawing/geometry.js';
import { textWidth } from '../drawing/text-metrics.js';
import { DOOR_RADIUS, PORT_FONT, VERTEX_RADIUS } from './sizes.js';
import type { Sketch } from './sketches.js';

/** Where the number of a port goes, seen from its vertex. This depends on angles alone, not on the scale. */
export interface PortSpot {
  readonly along: number;
  /** To the left of the edge. At 0 the number sits on the edge, which leaves no doubt where edges crowd. */
  readonly aside: number;
}

export interface PortLabel {
  readonly vertex: number;
  readonly number: number;
  readonly box: Box;
  readonly onEdge: boolean;
  /** How far from the vertex the edge is free to draw on. */
  readonly clearance: number;
}

const ROOMY = (80 * Math.PI) / 180;
const TURN = 2 * Math.PI;

/** `spots[v][p - 1]` is for port `p` of vertex `v`. */
export function portSpots({ ports, doors }: Instance, sketch: Sketch): PortSpot[][] {
  return ports.map((neighbors, vertex) => {
    const angles = neighbors.map((neighbor) => bearing(sketch[vertex], sketch[neighbor]));
    const { width, height } = sizeOf(neighbors.length);
    return angles.map((angle, port) => {
      const gap = (sign: number): number =>
        angles.reduce((least, other, index) => {
          return index === port ? least : Math.min(least, (sign * (angle - other) + TURN) % TURN);
        }, TURN);
      const [left, right] = [gap(1), gap(-1)];
      const along = rimOf(doors.includes(vertex), angle) + (doors.includes(vertex) ? 11 : 9.5);
      if (Math.max(left, right) < ROOMY) {
        const apart = Math.hypot(width, height) / (2 * Math.sin(Math.max(Math.min(left, right), 0.01) / 2));
        return { along: Math.max(along + 2, apart), aside: 0 };
      }
      // Above the edge, or to its right, unless another edge is in the way.
      const prefersLeft = Math.cos(angle - 0.01) > 0;
      const isLeft = prefersLeft ? left >= ROOMY : right < ROOMY;
      const clear = 4.5 + (Math.abs(Math.sin(angle)) * width + Math.abs(Math.cos(angle)) * height) / 2;
      return { along, aside: isLeft ? clear : -clear };
    });
  });
}

export function portLabels({ ports }: Instance, points: readonly Point[], spots: PortSpot[][]): PortLabel[] {
  return ports.flatMap((neighbors, vertex) =>
    neighbors.map((neighbor, port) => {
      const { along, aside } = spots[vertex][port];
      const { width, height } = sizeOf(port + 1);
      const box = boxAround(toward(points[vertex], points[neighbor], along, aside), width, height);
      return { vertex, number: port + 1, box, onEdge: aside === 0, clearance: along + (aside === 0 ? 8 : -5) };
    }),
  );
}

/** How far the outline of a vertex is from its middle, in one direction. */
export function rimOf(isDoor: boolean, angle: number): number {
  if (!isDoor) return VERTEX_RADIUS;
  return Math.min(DOOR_RADIUS / Math.max(Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))), DOOR_RADIUS + 5.5);
}

function sizeOf(number: number): { width: number; height: number } {
  return { width: textWidth(String(number), PORT_FONT) + 2, height: 1.2 * PORT_FONT };
}
