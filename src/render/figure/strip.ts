import { type Box, hull, padded, type Size } from '../drawing/geometry.js';
import type { Paint } from '../drawing/paints.js';
import { boundsOf, type Drawing, group, rectangle, type Shape, text } from '../drawing/shapes.js';
import { wrapped } from '../drawing/text-metrics.js';
import { alarmOf, type Caption, captionOf, seesAll, titleOf } from '../frames/captions.js';
import { type IndexedTrace, isLook } from '../frames/indexed-trace.js';
import type { Layout } from '../layout/layout.js';
import { keyTo, legend } from './legend.js';
import type { Parts } from './options.js';
import { snapshot } from './snapshot.js';

/** A strip of this size, scaled to the text of a page, keeps its labels above 6 points. */
const PAGE: Size = { width: 900, height: 1150 };
const NARROWEST_PANEL = 274;
const GAP = 10;
const INSET = 12;
const FONT = 12.5;
const LEADING = 16;

interface Panel {
  readonly frame: number;
  readonly heading: Shape;
  readonly picture: Shape;
  readonly isWatched: boolean;
}

/** Some frames side by side, lettered, with a legend below. */
export function strip(indexed: IndexedTrace, layout: Layout, frames: readonly number[], parts: Parts): Drawing {
  const panels = frames.map((frame) => panelOf(indexed, layout, frames, frame, parts.shading));
  // One crop for all panels keeps each vertex at the same place in them.
  const crop = hull(panels.map(({ picture }) => boundsOf(picture)));
  const headings = panels.map(({ heading }) => boundsOf(heading).width);
  const inner = Math.max(crop.width, NARROWEST_PANEL, ...headings);
  const width = inner + 2 * INSET;
  const columns = columnsFor(panels.length, { width, height: crop.height + 6 * LEADING });
  const shapes: Shape[] = [];
  let top = 0;
  for (let first = 0; first < panels.length; first += columns) {
    const row = panels.slice(first, first + columns);
    const words = row.map(({ frame }) =>
      parts.captions ? captionLines(captionOf(indexed, frame, parts.ports), inner) : [],
    );
    const wordsTop = INSET + LEADING + 4 + crop.height + 8;
    const height = wordsTop + LEADING * Math.max(...words.map(({ length }) => length)) + INSET - 4;
    row.forEach(({ frame, heading, picture }, column) => {
      const content = [
        border(indexed, frame, { x: 0, y: 0, width, height }),
        heading,
        group('graph', [picture], { shift: { x: (width - crop.width) / 2 - crop.x, y: INSET + LEADING + 4 - crop.y } }),
        group('caption', words[column], { shift: { x: INSET, y: wordsTop } }),
      ];
      shapes.push(group('panel', content, { shift: { x: column * (width + GAP), y: top } }));
    });
    top += height + GAP;
  }
  const actors = frames.flatMap((frame) => indexed.cast(frame));
  const key = {
    ...keyTo(actors, layout.colors),
    sight: panels.some(({ isWatched }) => isWatched),
    doors: indexed.topology.doors.length > 0,
    ports: layout.showsPorts,
  };
  const entries = legend(key, layout.colors, columns * (width + GAP) - GAP - 2 * INSET);
  if (parts.legend) shapes.push(group('legend', entries, { shift: { x: INSET, y: top } }));
  return { title: titleOf(indexed), shapes, colors: layout.colors, bounds: padded(hull(shapes.map(boundsOf)), GAP) };
}

/** The number of columns with which the strip shrinks least to fit a page; of equals, the most. Rows fill evenly. */
function columnsFor(count: number, { width, height }: Size): number {
  const scale = (columns: number): number =>
    Math.min(1, PAGE.width / (columns * width), PAGE.height / (Math.ceil(count / columns) * height));
  const choices = Array.from({ length: count }, (_, row) => Math.ceil(count / (row + 1)));
  return choices.reduce((best, next) => (scale(next) > scale(best) ? next : best));
}

function panelOf(
  indexed: IndexedTrace,
  layout: Layout,
  frames: readonly number[],
  frame: number,
  shading: boolean,
): Panel {
  const showsSight = shading && !indexed.inRounds && !seesAll(indexed.trace);
  const looker = showsSight ? indexed.toldAt(frame).find(isLook)?.robot : undefined;
  const lead = frames.length > 1 ? letterOf(frames.indexOf(frame)) : undefined;
  const words = captionOf(indexed, frame).heading + loopNote(indexed, frames, frame);
  return {
    frame,
    heading: text({ x: INSET, y: INSET + LEADING / 2 - 2 }, words, FONT, { lead, anchor: 'start' }),
    picture: group(
      'frame',
      snapshot(indexed, layout, frame, looker).filter((shape) => shading || !isBlush(shape)),
    ),
    isWatched: looker !== undefined,
  };
}

function isBlush(shape: Shape): boolean {
  return shape.kind === 'group' && shape.role === 'blush';
}

function letterOf(index: number): string {
  return `(${index < 26 ? String.fromCharCode(97 + index) : index + 1})`;
}

function loopNote(indexed: IndexedTrace, frames: readonly number[], frame: number): string {
  const { loopStart } = indexed.trace;
  if (loopStart === null || frame < loopStart) return '';
  if (frame === loopStart) return ': the loop starts';
  if (frame < indexed.length) return ', in the loop';
  return frames.includes(loopStart)
    ? `: the same state as ${letterOf(frames.indexOf(loopStart))}`
    : ': the loop closes';
}

function border(indexed: IndexedTrace, frame: number, box: Box): Shape {
  if (frame === indexed.length && alarmOf(indexed)) return rectangle(box, 7, { stroke: 'alarm', weight: 1.3 });
  return rectangle(box, 7, indexed.isInLoop(frame) ? { stroke: 'accent', dashed: true } : { stroke: 'faint' });
}

function captionLines({ sentence, rule, alarm }: Caption, width: number): Shape[] {
  const lines = (words: string | undefined, paint: Paint, bold = false) =>
    (words ? wrapped(words, FONT, width, bold) : []).map((line) => ({ line, paint, bold }));
  return [...lines(sentence, 'ink'), ...lines(rule, 'muted'), ...lines(alarm, 'alarm', true)].map(
    ({ line, paint, bold }, row) =>
      text({ x: 0, y: (row + 0.5) * LEADING }, bold ? '' : line, FONT, {
        lead: bold ? line : undefined,
        paint,
        anchor: 'start',
      }),
  );
}
