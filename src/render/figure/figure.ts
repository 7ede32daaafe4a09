import type { Trace } from '../../trace/trace.js';
import type { Drawing } from '../drawing/shapes.js';
import { colorsOf } from '../frames/colors.js';
import { IndexedTrace } from '../frames/indexed-trace.js';
import { keyFrames } from '../frames/key-frames.js';
import { layoutOf } from '../layout/layout.js';
import { strip } from './strip.js';

export interface FigureOptions {
  /** Shows the states after these numbers of steps; by default the key frames. */
  readonly steps?: readonly number[];
  /** By default true. */
  readonly captions?: boolean;
}

const MOST_PANELS = 6;
/** Above this area in pixels, six panels would not fit a page. */
const LARGE_LAYOUT = 250_000;

/** A trace as a strip of pictures. */
export async function figureOf(trace: Trace, { steps, captions = true }: FigureOptions = {}): Promise<Drawing> {
  const indexed = new IndexedTrace(trace);
  const layout = await layoutOf(trace.instance, colorsOf(trace));
  const most = layout.bounds.width * layout.bounds.height > LARGE_LAYOUT ? 4 : MOST_PANELS;
  const frames = steps ? [...new Set(steps)].sort((a, b) => a - b) : keyFrames(indexed, most);
  return strip(indexed, layout, frames, captions);
}
