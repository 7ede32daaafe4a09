import type { Box, Point } from '../drawing/geometry.js';
import { circle, path, rectangle, type Shape, text } from '../drawing/shapes.js';
import { shortened } from '../drawing/text-metrics.js';
import { colorEntries, entry, inRows, type Key } from '../figure/legend.js';
import { crashMark } from '../figure/towers.js';
import { tellRobotStep } from '../frames/captions.js';
import type { IndexedTrace } from '../frames/indexed-trace.js';
import { FONT } from './columns.js';

const ORIGIN: Point = { x: 0, y: 0 };
const LONGEST_NOTE = 72;

/** The moves of a round show as tracks to the next row, unless it collides. */
export function showsIntent({ inRounds, frames }: IndexedTrace, frame: number): boolean {
  return !inRounds || frames[frame].collision !== undefined;
}

/** Points to the left (-1) or right (1). It is hollow until its robot is ready to move. */
export function arrowhead({ x, y }: Point, direction: number, isFilled: boolean): Shape {
  const corners = [
    { x, y: y - 4 },
    { x: x + 6 * direction, y },
    { x, y: y + 4 },
  ];
  return path(corners, { fill: isFilled ? 'ink' : 'paper', stroke: 'ink' });
}

/** The step that led to a row, or the rules of the round that follows it. */
export function rowNote(indexed: IndexedTrace, frame: number, at: Point): Shape[] {
  // The row of a round that collides repeats the one before it, which has the note.
  if (indexed.inRounds && indexed.frames[frame].collision) return [];
  const told = indexed.toldAt(frame).flatMap((robotStep) => {
    const { robot, step } = robotStep;
    if (step.kind !== 'look') return tellRobotStep(indexed, robotStep, false);
    if (!indexed.inRounds) return `${tellRobotStep(indexed, robotStep, false)} [${step.rule}]`;
    return step.empty ? [] : `r${robot} at ${indexed.topology.name(step.vertex)} [${step.rule}]`;
  });
  const decides = indexed.toldAt(frame).some(({ step }) => step.kind === 'look' || step.kind === 'crash');
  const words = shortened(told.join(', '), LONGEST_NOTE);
  return words ? [text(at, words, FONT, { anchor: 'start', paint: decides ? 'ink' : 'muted' })] : [];
}

export function spaceTimeLegend(key: Key, loop: Shape | false, palette: readonly string[], width: number): Shape[] {
  const entries = [
    ...colorEntries(key.colors, palette),
    entry([circle(ORIGIN, 5.5, { stroke: 'ink', weight: 2 })], 'acts'),
    key.decided && entry([arrowhead(ORIGIN, 1, false)], 'move decided'),
    key.underWay && entry([arrowhead(ORIGIN, 1, true)], 'ready to move'),
    key.crashed && entry(crashMark(ORIGIN), 'crashed'),
    loop && entry([loop], 'repeats forever'),
  ];
  return inRows(entries, width);
}

export function loopBand(box: Box, shading: boolean): Shape {
  return rectangle(box, 4, shading ? { fill: 'blush' } : { stroke: 'accent' });
}
