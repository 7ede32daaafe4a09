import type { EpochRow } from '../../sweep/result.js';
import { type Box, boxAround, type Point } from '../drawing/geometry.js';
import { circle, type Drawing, group, path, rectangle, type Shape, text } from '../drawing/shapes.js';

export type Times = Pick<EpochRow, 'edges' | 'worst' | 'best'>;

const BOUNDS: Box = { x: 0, y: 0, width: 480, height: 300 };
const FIELD: Box = { x: 44, y: 52, width: 420, height: 204 };
const FONT = 12;

/** Worst-case and best-case epochs against the number of edges. An unbounded worst case is marked above the plot. */
export function epochPlot(rows: readonly Times[]): Drawing {
  const across = ticksUpTo(Math.max(...rows.map(({ edges }) => edges)), 12);
  const up = ticksUpTo(Math.max(...rows.flatMap(({ worst, best }) => [worst, best]).filter(isNumber)), 6);
  const at = (edges: number, epochs: number): Point => ({
    x: FIELD.x + (FIELD.width * edges) / across[across.length - 1],
    y: FIELD.y + FIELD.height * (1 - epochs / up[up.length - 1]),
  });
  const bottom = FIELD.y + FIELD.height;
  const grid = up.flatMap((epochs) => {
    const { x, y } = at(0, epochs);
    const rule = path(
      [
        { x, y },
        { x: x + FIELD.width, y },
      ],
      { stroke: epochs === 0 ? 'line' : 'faint' },
    );
    return [rule, text({ x: x - 8, y }, String(epochs), FONT, { anchor: 'end', paint: 'muted' })];
  });
  const numbers = across.map((edges) =>
    text({ x: at(edges, 0).x, y: bottom + 13 }, String(edges), FONT, { paint: 'muted' }),
  );
  const marks = rows.flatMap(({ edges, worst, best }) => [
    ...(isNumber(best) ? [group('best', [bestMark(at(edges, best))])] : []),
    ...(isNumber(worst) ? [group('worst', [worstMark(at(edges, worst))])] : []),
    ...(worst === 'unbounded' ? [group('unbounded', [unboundedMark({ x: at(edges, 0).x, y: FIELD.y - 13 })])] : []),
  ]);
  const key = (x: number, mark: (at: Point) => Shape, words: string): Shape[] => [
    mark({ x, y: 14 }),
    text({ x: x + 10, y: 14 }, words, FONT, { anchor: 'start' }),
  ];
  const shapes = [
    ...grid,
    ...numbers,
    ...marks,
    text({ x: 4, y: 14 }, '', FONT, { lead: 'epochs', anchor: 'start' }),
    text({ x: FIELD.x + FIELD.width / 2, y: bottom + 33 }, '', FONT, { lead: 'edges, |E|' }),
    ...key(170, worstMark, 'worst case'),
    ...(rows.some(({ best }) => isNumber(best)) ? key(270, bestMark, 'best case') : []),
    ...(rows.some(({ worst }) => worst === 'unbounded') ? key(370, unboundedMark, 'unbounded') : []),
  ];
  return { title: 'Epochs against the number of edges', bounds: BOUNDS, shapes };
}

function worstMark(at: Point): Shape {
  return circle(at, 4, { fill: 'accent' });
}

function bestMark(at: Point): Shape {
  return rectangle(boxAround(at, 9), 0, { stroke: 'muted', weight: 1.2 });
}

function unboundedMark(at: Point): Shape {
  return text(at, '∞', 17, { paint: 'alarm' });
}

function isNumber(value: unknown): value is number {
  return typeof value === 'number';
}

/** Round whole numbers from 0 to `top` or just past it, in at most `most` strides. */
function ticksUpTo(top: number, most: number): number[] {
  const reach = Math.max(top, 1);
  const power = 10 ** Math.max(0, Math.floor(Math.log10(reach / most)));
  const stride = power * ([1, 2, 5].find((factor) => factor * power * most >= reach) ?? 10);
  return Array.from({ length: Math.ceil(reach / stride) + 1 }, (_, index) => index * stride);
}
