import { actionsOf } from '../../model/semantics/step.js';
import { FINISH } from '../../model/view/view.js';
import type { Trace } from '../../trace/trace.js';
import { boxAround, type Point } from '../drawing/geometry.js';
import { arrow, boundsOf, circle, group, rectangle, type Shape, text } from '../drawing/shapes.js';
import { shortened } from '../drawing/text-metrics.js';
import { coatOf } from '../frames/colors.js';
import { type Actor, type IndexedTrace, isUnderWay } from '../frames/indexed-trace.js';
import type { Layout } from '../layout/layout.js';
import { LABEL_FONT, LONGEST_LABEL } from '../layout/sizes.js';
import { crashMark } from './towers.js';

const ORIGIN: Point = { x: 0, y: 0 };
const FONT = 11;

/** What a legend explains. */
export interface Key {
  readonly colors: readonly string[];
  readonly decided: boolean;
  readonly underWay: boolean;
  readonly recoloring: boolean;
  readonly crashed: boolean;
  readonly sight?: boolean;
  readonly doors?: boolean;
  readonly ports?: boolean;
}

/** The key to just what these robots show. */
export function keyTo(actors: readonly Actor[], palette: readonly string[]): Key {
  const movers = actors.filter(({ plan }) => plan && plan.to !== null);
  return {
    colors: [...new Set([...palette, FINISH])].filter((color) => actors.some((actor) => actor.color === color)),
    decided: !movers.every(isUnderWay),
    underWay: movers.some(isUnderWay),
    recoloring: actors.some(({ plan, color }) => plan && plan.color !== color),
    crashed: actors.some(({ crashed }) => crashed),
  };
}

/** The key to all that any frame of a run may show. */
export function pageKey({ trace, topology, inRounds }: IndexedTrace, { colors, showsPorts }: Layout): Key {
  return {
    // Every problem with doors ends in finished robots. With a given start, few do.
    colors: colors.filter((color) => color !== FINISH || !topology.start || finishes(trace)),
    decided: true,
    underWay: !inRounds,
    recoloring: colors.length > 2 || !topology.start,
    crashed: Boolean(trace.crashes),
    sight: true,
    doors: !topology.start,
    ports: showsPorts,
  };
}

function finishes({ steps }: Trace): boolean {
  return steps.some((step) => actionsOf(step).some((action) => action.kind === 'look' && action.color === FINISH));
}

/** The entries of a legend, in rows no wider than `width`, from the origin down. */
export function legend(key: Key, palette: readonly string[], width: number): Shape[] {
  const pointer = (dashed: boolean): Shape[] => arrow({ x: -14, y: 0 }, { x: 12, y: 0 }, 'ink', dashed);
  const entries = [
    ...colorEntries(key.colors, palette),
    key.doors && entry([rectangle(boxAround(ORIGIN, 12), 2.5, { stroke: 'ink', weight: 1.1 })], 'door'),
    key.decided && entry(pointer(true), 'move decided'),
    key.underWay && entry(pointer(false), 'ready or moving'),
    key.recoloring && entry([text(ORIGIN, '→', LABEL_FONT, { paint: 'accent' })], 'next color'),
    key.crashed && entry(crashMark(ORIGIN), 'crashed'),
    key.sight && entry([rectangle(boxAround(ORIGIN, 20, 12), 6, { fill: 'sight' })], 'in sight'),
    key.ports && entry([], 'small numbers: ports'),
  ];
  return inRows(entries, width);
}

export function colorEntries(colors: readonly string[], palette: readonly string[]): Shape[] {
  return colors.map((color) => {
    const { fill, stroke } = coatOf(palette, color);
    return entry([circle(ORIGIN, 5.5, { fill, stroke })], shortened(color, LONGEST_LABEL));
  });
}

export function inRows(entries: readonly (Shape | false | undefined)[], width: number): Shape[] {
  let [x, y] = [0, 8];
  return entries.flatMap((shape) => {
    if (!shape) return [];
    const box = boundsOf(shape);
    if (x > 0 && x + box.width > width) [x, y] = [0, y + 19];
    const shift = { x: x - box.x, y };
    x += box.width + 12;
    return group('key', [shape], { shift });
  });
}

export function entry(symbol: readonly Shape[], words: string): Shape {
  const { x, width } = symbol.length > 0 ? boundsOf(group('symbol', symbol)) : boxAround(ORIGIN, 0);
  return group('entry', [
    ...symbol,
    text({ x: x + width + 5, y: 0 }, words, FONT, { anchor: 'start', paint: 'muted' }),
  ]);
}
