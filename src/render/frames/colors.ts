import { FINISH } from '../../model/view/view.js';
import type { Trace } from '../../trace/trace.js';
import { type Coat, coatNamed, coatNumber, FINISH_COAT, HUE_COUNT } from '../drawing/paints.js';

/**
 * The colors to hand coats to. A small palette is taken whole, so that all pictures of an algorithm agree; of a large
 * one only the colors in the trace, so that they differ the most.
 */
export function colorsOf({ algorithm: { colors, entrants }, instance, steps }: Trace): readonly string[] {
  if (colors.length <= HUE_COUNT + 1) return colors;
  const internalStates = [
    ...entrants,
    ...steps.flatMap((step) => (step.kind === 'round' ? step.looks : step.kind === 'look' ? step : [])),
  ];
  const used = new Set([...internalStates.map(({ color }) => color), ...(instance.start?.flat() ?? [])]);
  return colors.filter((color) => used.has(color));
}

/** Colors that are all named after hues get those, since a blue `G` beside a green `B` would mislead. */
export function coatOf(colors: readonly string[], color: string): Coat {
  if (color === FINISH) return FINISH_COAT;
  const lights = colors.filter((light) => light !== FINISH);
  const areNamed = lights.length > 1 && lights.every(coatNamed);
  return (areNamed && coatNamed(color)) || coatNumber(Math.max(0, colors.indexOf(color)));
}
