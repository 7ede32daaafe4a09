import { InputError } from '../../base/errors.js';
import { range } from '../../graph/adjacency.js';
import { hull, padded } from '../drawing/geometry.js';
import { boundsOf, type Drawing, group, type Shape, text } from '../drawing/shapes.js';
import { wrapped } from '../drawing/text-metrics.js';
import { keyTo } from '../figure/legend.js';
import type { Parts } from '../figure/options.js';
import { alarmOf, titleOf } from '../frames/captions.js';
import { colorsOf } from '../frames/colors.js';
import type { IndexedTrace } from '../frames/indexed-trace.js';
import { rowOf } from './columns.js';
import { SpaceTime } from './diagram.js';
import { loopBand, showsIntent, spaceTimeLegend } from './marks.js';

/** About what fits a page. */
const MOST_STEPS = 48;
const NARROWEST = 280;
const FONT = 12.5;
const LEADING = 16;

/** The diagram from the first of `steps` to the last, or to the end if there is one. By default, the end of the run. */
export function spaceTimeFigure(indexed: IndexedTrace, steps: readonly number[] | undefined, parts: Parts): Drawing {
  const row = rowOf(indexed);
  if (!row) throw new InputError('a space-time diagram needs a ring or a line, and this trace is on another graph');
  const { trace, length } = indexed;
  const first = steps?.[0] ?? Math.max(0, length - MOST_STEPS);
  const last = steps && steps.length > 1 ? steps[steps.length - 1] : length;
  const colors = colorsOf(trace);
  const shapes = new SpaceTime(indexed, row, colors).draw(first, last, parts);
  const { x, width: drawn } = hull(shapes.map(boundsOf).filter(({ width }) => width >= 0));
  const width = Math.max(drawn, NARROWEST);
  const append = (role: string, more: readonly Shape[]): void => {
    const { y, height } = boundsOf(group('figure', shapes));
    if (more.length > 0) shapes.push(group(role, more, { shift: { x, y: y + height + 8 } }));
  };
  const alarm = last === length && parts.captions && alarmOf(indexed);
  append(
    'caption',
    (alarm ? wrapped(alarm, FONT, width, true) : []).map((lead, line) =>
      text({ x: 0, y: (line + 0.5) * LEADING }, '', FONT, { lead, paint: 'alarm', anchor: 'start' }),
    ),
  );
  if (parts.legend) {
    const actors = range(last - first + 1).flatMap((offset) => indexed.cast(first + offset));
    const loop = indexed.isInLoop(last) && loopBand({ x: 0, y: -6, width: 20, height: 12 }, parts.shading);
    const key = { ...keyTo(actors, colors), ...(!showsIntent(indexed, last) && { decided: false }) };
    append('legend', spaceTimeLegend(key, loop, colors, width));
  }
  return { title: titleOf(indexed), shapes, colors, bounds: padded(boundsOf(group('figure', shapes)), 10) };
}
