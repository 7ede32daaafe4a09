import { nearestIn, type Point, padded, toward } from '../drawing/geometry.js';
import { boundsOf, path, rectangle, type Shape, type Text, text } from '../drawing/shapes.js';
import type { Placer } from './placer.js';
import { LABEL_FONT, LINE_HEIGHT } from './sizes.js';

export type Line = Pick<Text, 'text'> & Partial<Pick<Text, 'lead' | 'paint'>>;

export function widthOf(lines: readonly Line[]): number {
  return Math.max(...lines.map((line) => boundsOf(lineAt({ x: 0, y: 0 }, line)).width));
}

/** A few lines of text beside a disc, wherever the placer has room. */
export function drawLabel(
  placer: Placer,
  anchor: Point,
  radius: number,
  lines: readonly Line[],
  preferred?: number,
): Shape[] {
  const size = { width: widthOf(lines), height: lines.length * LINE_HEIGHT };
  const { box, coversEdge, isRemote } = placer.label(anchor, radius, size, preferred);
  const end = nearestIn(padded(box, 1), anchor);
  // Flush toward its subject, a label stays close to it in a font that is narrower than measured.
  const side = box.x > anchor.x ? 'start' : box.x + box.width < anchor.x ? 'end' : 'middle';
  const x = box.x + box.width * { start: 0, middle: 0.5, end: 1 }[side];
  return [
    ...(isRemote ? [path([toward(anchor, end, radius), end], { stroke: 'muted', weight: 0.6 })] : []),
    ...(coversEdge ? [rectangle(padded(box, 2, 0), 3, { fill: 'paper' })] : []),
    ...lines.map((line, row): Text => ({ ...lineAt({ x, y: box.y + (row + 0.5) * LINE_HEIGHT }, line), anchor: side })),
  ];
}

function lineAt(at: Point, { text: words, ...style }: Line): Text {
  return text(at, words, LABEL_FONT, style);
}
