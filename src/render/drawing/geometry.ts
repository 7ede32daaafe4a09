/** In pixels, with y pointing down. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A rectangle, by its top left corner. */
export interface Box extends Point, Size {}

export type Segment = readonly [Point, Point];

export function distance(one: Point, other: Point): number {
  return Math.hypot(one.x - other.x, one.y - other.y);
}

export function bearing(from: Point, to: Point): number {
  return Math.atan2(to.y - from.y, to.x - from.x);
}

export function polar(from: Point, angle: number, length: number): Point {
  return { x: from.x + length * Math.cos(angle), y: from.y + length * Math.sin(angle) };
}

/** The point `length` along the way to `to`, and `aside` to the left of that way. */
export function toward(from: Point, to: Point, length: number, aside = 0): Point {
  const angle = bearing(from, to);
  return polar(polar(from, angle, length), angle - Math.PI / 2, aside);
}

export function boxAround({ x, y }: Point, width: number, height = width): Box {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

export function centerOf({ x, y, width, height }: Box): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

export function padded({ x, y, width, height }: Box, sides: number, ends = sides): Box {
  return { x: x - sides, y: y - ends, width: width + 2 * sides, height: height + 2 * ends };
}

export function hull(parts: readonly (Point & Partial<Size>)[]): Box {
  let [x, y, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const part of parts) {
    x = Math.min(x, part.x);
    y = Math.min(y, part.y);
    right = Math.max(right, part.x + (part.width ?? 0));
    bottom = Math.max(bottom, part.y + (part.height ?? 0));
  }
  return { x, y, width: right - x, height: bottom - y };
}

export function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** The point of a box that is nearest to `point`. */
export function nearestIn(box: Box, point: Point): Point {
  return { x: clamp(point.x, box.x, box.x + box.width), y: clamp(point.y, box.y, box.y + box.height) };
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

export function distanceToSegment(point: Point, [from, to]: Segment): number {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const share = clamp(((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy), 0, 1);
  return Math.hypot(from.x + share * dx - point.x, from.y + share * dy - point.y);
}

function sideOf([from, to]: Segment, point: Point): number {
  return (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
}

/** Whether two segments cross. Sharing an end is no crossing. */
export function cross(one: Segment, other: Segment): boolean {
  const parts = (line: Segment, [from, to]: Segment): boolean => sideOf(line, from) * sideOf(line, to) < -1e-9;
  return parts(one, other) && parts(other, one);
}

export function passesThrough(segment: Segment, box: Box): boolean {
  const [from, to] = segment;
  const reach = (Math.abs(to.x - from.x) * box.height + Math.abs(to.y - from.y) * box.width) / 2;
  return Math.abs(sideOf(segment, centerOf(box))) < reach && overlap(hull(segment), box);
}
