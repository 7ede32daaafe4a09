import type { Trace } from '../../trace/trace.js';
import type { Drawing } from '../drawing/shapes.js';
import { colorsOf } from '../frames/colors.js';
import { Film } from '../frames/indexed-trace.js';
import { keyFrames } from '../frames/key-frames.js';
import { boardOf } from '../layout/layout.js';
import { strip } from './strip.js';

export interface FigureOptions {
  /** Shows the states after these numbers of steps; by default the key frames. */
  readonly steps?: readonly number[];
  /** By default true. */
  readonly captions?: boolean;
}

const MOST_PANELS = 6;
/** Above this area in pixels, six panels would not fit a page. */
const LARGE_BOARD = 250_000;

/** A trace as a strip of pictures. */
export async function figureOf(trace: Trace, { steps, captions = true }: FigureOptions = {}): Promise<Drawing> {
  const film = new Film(trace);
  const board = await boardOf(trace.instance, colorsOf(trace));
  const most = board.bounds.width * board.bounds.height > LARGE_BOARD ? 4 : MOST_PANELS;
  const frames = steps ? [...new Set(steps)].sort((a, b) => a - b) : keyFrames(film, most);
  return strip(film, board, frames, captions);
}
