import type { Trace } from '../../trace/trace.js';
import type { Drawing } from '../drawing/shapes.js';
import { colorsOf } from '../frames/colors.js';
import { IndexedTrace } from '../frames/indexed-trace.js';
import { keyFrames } from '../frames/key-frames.js';
import { layoutOf } from '../layout/layout.js';
import { spaceTimeFigure } from '../space-time/figure.js';
import { ALL_PARTS, type FigureOptions } from './options.js';
import { strip } from './strip.js';

const MOST_PANELS = 6;
/** Above this area in pixels, six panels would not fit a page. */
const LARGE_LAYOUT = 250_000;

/** A trace as a strip of pictures, or as a space-time diagram. */
export async function figureOf(trace: Trace, { steps, spaceTime, ...given }: FigureOptions = {}): Promise<Drawing> {
  const indexed = new IndexedTrace(trace);
  const parts = { ...ALL_PARTS, ...given };
  const asked = steps && [...new Set(steps)].sort((a, b) => a - b);
  if (spaceTime) return spaceTimeFigure(indexed, asked, parts);
  const layout = await layoutOf(trace.instance, colorsOf(trace), trace.model, parts.ports);
  const most = layout.bounds.width * layout.bounds.height > LARGE_LAYOUT ? 4 : MOST_PANELS;
  return strip(indexed, layout, asked ?? keyFrames(indexed, most), parts);
}
