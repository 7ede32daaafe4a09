import { FINISH } from '../../model/view/view.js';
import { boxAround, type Point } from '../drawing/geometry.js';
import { arrow, boundsOf, circle, group, rectangle, type Shape, text } from '../drawing/shapes.js';
import { shortened } from '../drawing/text-metrics.js';
import { coatOf } from '../frames/colors.js';
import type { Actor } from '../frames/indexed-trace.js';
import { LABEL_FONT, LONGEST_LABEL } from '../layout/sizes.js';

const ORIGIN: Point = { x: 0, y: 0 };
const FONT = 11;

/** What a legend explains. */
export interface Key {
  readonly colors: readonly string[];
  readonly decided: boolean;
  readonly underWay: boolean;
  readonly recoloring: boolean;
  readonly sight: boolean;
}

/** The key to just what these robots show. */
export function keyTo(actors: readonly Actor[], palette: readonly string[], sight: boolean): Key {
  const movers = actors.filter(({ plan }) => plan && plan.to !== null);
  const isUnderWay = ({ phase }: Actor): boolean => phase === 'ready' || phase === 'moving';
  return {
    colors: [...new Set([...palette, FINISH])].filter((color) => actors.some((actor) => actor.color === color)),
    decided: !movers.every(isUnderWay),
    underWay: movers.some(isUnderWay),
    recoloring: actors.some(({ plan, color }) => plan && plan.color !== color),
    sight,
  };
}

/** The entries of a legend, in rows no wider than `width`, from the origin down. */
export function legend(key: Key, palette: readonly string[], width: number): Shape[] {
  const pointer = (dashed: boolean): Shape[] => arrow({ x: -14, y: 0 }, { x: 12, y: 0 }, 'ink', dashed);
  const entries = [
    ...key.colors.map((color) => {
      const { fill, stroke } = coatOf(palette, color);
      return entry([circle(ORIGIN, 5.5, { fill, stroke })], shortened(color, LONGEST_LABEL));
    }),
    entry([rectangle(boxAround(ORIGIN, 12), 2.5, { stroke: 'ink', weight: 1.1 })], 'door'),
    key.decided && entry(pointer(true), 'move decided'),
    key.underWay && entry(pointer(false), 'ready or moving'),
    key.recoloring && entry([text(ORIGIN, '→', LABEL_FONT, { paint: 'accent' })], 'next color'),
    key.sight && entry([rectangle(boxAround(ORIGIN, 20, 12), 6, { fill: 'sight' })], 'in sight'),
    entry([], 'small numbers: ports'),
  ].filter((shape) => shape !== false);
  let [x, y] = [0, 8];
  return entries.map((shape) => {
    const box = boundsOf(shape);
    if (x > 0 && x + box.width > width) [x, y] = [0, y + 19];
    const shift = { x: x - box.x, y };
    x += box.width + 16;
    return group('key', [shape], { shift });
  });
}

function entry(symbol: readonly Shape[], words: string): Shape {
  const { x, width } = symbol.length > 0 ? boundsOf(group('symbol', symbol)) : boxAround(ORIGIN, 0);
  return group('entry', [
    ...symbol,
    text({ x: x + width + 5, y: 0 }, words, FONT, { anchor: 'start', paint: 'muted' }),
  ]);
}
