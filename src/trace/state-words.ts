import { range } from '../graph/adjacency.js';
import { shapeOf } from '../graph/shape.js';
import type { Playback } from './playback.js';
import type { Trace } from './trace.js';

const WIDEST = 64;

/**
 * Some frames of a run on a ring or line, each as one word a vertex, as `--start` reads them, in aligned columns. A
 * crashed robot has `†` after its color. Nothing if such lines would be too wide, or would not hold all that robots see.
 */
export function stateWords(
  trace: Trace,
  { world, frames }: Playback,
  wanted: readonly number[],
): Map<number, string> | undefined {
  const { topology, choices } = world;
  const isEverOnEdge = trace.scheduler === 'async' && choices.moves === 'split';
  if (!topology.start || choices.shape !== 'ring' || isEverOnEdge || 2 * topology.vertexCount > WIDEST)
    return undefined;
  if (!shapeOf(topology)?.positions.every(([x], vertex) => x === vertex)) return undefined;
  const rows = wanted.map((frame) => {
    const towers = range(topology.vertexCount).map((): string[] => []);
    for (const { vertex, color, crashed } of frames[frame].state.values())
      towers[vertex].push(crashed ? `${color}†` : color);
    return towers.map((tower) => tower.sort().join() || '.');
  });
  const widths = rows[0].map((_, vertex) => rows.reduce((most, row) => Math.max(most, row[vertex].length), 0));
  const lines = rows.map((row) => row.map((word, vertex) => word.padEnd(widths[vertex])).join(' '));
  return lines[0].length > WIDEST ? undefined : new Map(wanted.map((frame, row) => [frame, lines[row]]));
}
