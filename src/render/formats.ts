import { printable } from '../base/text.js';
import { describeInstance } from '../trace/describe-instance.js';
import { tellStory } from '../trace/story.js';
import type { Trace } from '../trace/trace.js';
import { svgFile } from './drawing/svg.js';
import { tikzFile } from './drawing/tikz.js';
import { figureOf } from './figure/figure.js';
import type { FigureOptions } from './figure/options.js';
import { headlineOf, scopeOf } from './frames/captions.js';
import { itfPieces } from './itf.js';
import { tracePage } from './page/pages.js';

interface Format {
  /** The endings of file names that imply it. */
  readonly endings: readonly string[];
  /** The text, in pieces, since all of it may be longer than a string can be. */
  write(trace: Trace, options: FigureOptions): Promise<Iterable<string>>;
}

/** The ways to show a trace. None runs the algorithm. */
export const formats = {
  text: { endings: ['.txt'], write: async (trace) => [storyOf(trace)] },
  html: { endings: ['.html', '.htm'], write: async (trace, { steps }) => [await tracePage(trace, steps?.[0])] },
  svg: { endings: ['.svg'], write: async (trace, options) => [svgFile(await figureOf(trace, options))] },
  tikz: { endings: ['.tex', '.tikz'], write: async (trace, options) => [tikzFile(await figureOf(trace, options))] },
  itf: { endings: ['.itf.json', '.itf'], write: async (trace) => itfPieces(trace) },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof formats;

export const formatNames = Object.keys(formats) as FormatName[];

function storyOf(trace: Trace): string {
  const head = [headlineOf(trace), scopeOf(trace), `On ${describeInstance(trace.instance, Infinity)}:`];
  return printable(`${[...head, ...tellStory(trace, Infinity).map((line) => `  ${line}`)].join('\n')}\n`);
}
