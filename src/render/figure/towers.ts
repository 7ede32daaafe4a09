import { type Point, polar } from '../drawing/geometry.js';
import { circle, path, type Shape } from '../drawing/shapes.js';
import { TALLEST_STACK } from '../layout/sizes.js';

const PITCH = 10;

/** Where the robots of a tower are drawn: the first on its vertex, and each other one showing from behind the last. */
export function stackedAt(vertex: Point, direction: number, count: number): Point[] {
  const pitch = Math.min(PITCH, TALLEST_STACK / (count - 1));
  return Array.from({ length: count }, (_, level) => (level === 0 ? vertex : polar(vertex, direction, level * pitch)));
}

/** The mark of a robot that has crashed: a cross on a small disc. */
export function crashMark(at: Point, radius = 5.5): Shape[] {
  const stroke = (angle: number): Shape =>
    path([polar(at, angle, 0.68 * radius), polar(at, angle, -0.68 * radius)], { stroke: 'paper', weight: 1.5 });
  return [circle(at, radius, { fill: 'ink', stroke: 'paper', weight: 0.8 }), stroke(Math.PI / 4), stroke(-Math.PI / 4)];
}
