import { FINISH } from '../../model/view/view.js';
import type { Trace } from '../../trace/trace.js';
import { type Coat, coatNumber, FINISH_COAT, HUE_COUNT } from '../drawing/paints.js';

/**
 * The colors to hand coats to. A small palette is taken whole, so that all pictures of an algorithm agree; of a large
 * one only the colors in the trace, so that they differ the most.
 */
export function colorsOf({ algorithm: { colors, entrants }, steps }: Trace): readonly string[] {
  if (colors.length <= HUE_COUNT + 1) return colors;
  const internalStates = [
    ...entrants,
    ...steps.flatMap((step) => (step.kind === 'round' ? step.looks : step.kind === 'look' ? step : [])),
  ];
  const used = new Set(internalStates.map(({ color }) => color));
  return colors.filter((color) => used.has(color));
}

export function coatOf(colors: readonly string[], color: string): Coat {
  return color === FINISH ? FINISH_COAT : coatNumber(Math.max(0, colors.indexOf(color)));
}
