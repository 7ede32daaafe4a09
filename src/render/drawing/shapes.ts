import { type Box, boxAround, hull, type Point, padded, toward } from './geometry.js';
import type { Paint } from './paints.js';
import { legible, textWidth } from './text-metrics.js';

export interface Style {
  readonly fill?: Paint;
  readonly stroke?: Paint;
  /** Of the stroke; by default 1. */
  readonly weight?: number;
  readonly dashed?: boolean;
}

/** One line of text. `at` is halfway up its capitals. */
export interface Text {
  readonly kind: 'text';
  readonly at: Point;
  readonly text: string;
  /** Words in bold that go before the text. */
  readonly lead?: string;
  readonly size: number;
  readonly paint: Paint;
  readonly anchor: 'start' | 'middle' | 'end';
}

/** Shapes with a meaning, which a page can style and click. */
export interface Group {
  readonly kind: 'group';
  readonly role: string;
  readonly shapes: readonly Shape[];
  readonly robot?: number;
  readonly shift?: Point;
}

/** What every picture is made of, so that the page, SVG and TikZ show the same. */
export type Shape =
  | (Style & { readonly kind: 'circle'; readonly at: Point; readonly radius: number })
  | (Style & { readonly kind: 'box'; readonly box: Box; readonly corner: number })
  | (Style & { readonly kind: 'path'; readonly points: readonly Point[] })
  | Text
  | Group;

export interface Drawing {
  readonly title: string;
  readonly bounds: Box;
  readonly shapes: readonly Shape[];
  /** The names of the robots' colors, which LaTeX may set as math. */
  readonly colors?: readonly string[];
}

export function circle(at: Point, radius: number, style: Style): Shape {
  return { kind: 'circle', at, radius, ...style };
}

export function rectangle(box: Box, corner: number, style: Style): Shape {
  return { kind: 'box', box, corner, ...style };
}

/** A line, or if it has a fill, a polygon. */
export function path(points: readonly Point[], style: Style): Shape {
  return { kind: 'path', points, ...style };
}

export function text(at: Point, words: string, size: number, more: Partial<Text> = {}): Text {
  const lead = more.lead && legible(more.lead);
  return { kind: 'text', at, text: legible(words), size, paint: 'ink', anchor: 'middle', ...more, lead };
}

export function group(role: string, shapes: readonly Shape[], more: Pick<Group, 'robot' | 'shift'> = {}): Group {
  return { kind: 'group', role, shapes, ...more };
}

export function arrow(from: Point, to: Point, paint: Paint, dashed = false): Shape[] {
  return [
    path([from, toward(to, from, 8)], { stroke: paint, weight: 2.4, dashed }),
    path([to, toward(to, from, 11, 4.5), toward(to, from, 8.5), toward(to, from, 11, -4.5)], { fill: paint }),
  ];
}

/** The distance from a text's `at` down to its baseline, in ems. */
export const BASELINE = 0.35;

export function boundsOf(shape: Shape): Box {
  switch (shape.kind) {
    case 'circle':
      return boxAround(shape.at, 2 * shape.radius + (shape.weight ?? 0));
    case 'box':
      return shape.box;
    case 'path':
      return padded(hull(shape.points), (shape.weight ?? 0) / 2);
    case 'text': {
      const { at, lead, size, anchor } = shape;
      const width = textWidth(lead ?? '', size, true) + textWidth(afterLead(shape), size);
      const x = at.x - { start: 0, middle: width / 2, end: width }[anchor];
      return { x, y: at.y - 0.6 * size, width, height: 1.2 * size };
    }
    case 'group': {
      const box = hull(shape.shapes.map(boundsOf).filter(({ width }) => width >= 0));
      return { ...box, x: box.x + (shape.shift?.x ?? 0), y: box.y + (shape.shift?.y ?? 0) };
    }
  }
}

/** The part of a text that is not bold, with the space that parts the two. */
export function afterLead({ lead, text: words }: Text): string {
  return lead && words ? ` ${words}` : words;
}

/** Two decimals are finer than any printer. */
export function rounded(value: number): number {
  return Math.round(value * 100) / 100 + 0;
}
