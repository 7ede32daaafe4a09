import { InputError } from '../base/errors.js';
import type { Instance } from './instance.js';

export type Start = NonNullable<Instance['start']>;

/** Reads `G . W,W`: one word a vertex, from vertex 0, with a dot for nobody and commas in a tower. */
export function parseStart(text: string): Start {
  const words = text
    .trim()
    .replace(/\s*,\s*/g, ',')
    .split(/\s+/);
  return words.map((word) => {
    const colors = word === '.' ? [] : word.split(',');
    if (colors.some((color) => color === '' || color === '.'))
      throw new InputError(`the start "${text}" needs one word a vertex: a dot, or colors joined by commas`);
    return colors;
  });
}

export function formatStart(start: Start): string {
  return spellStart(start.slice(0, start.findLastIndex((colors) => colors.length > 0) + 1));
}

/** With the dots at its end, which rule out smaller graphs. */
export function spellStart(start: Start): string {
  return start.map((colors) => colors.join(',') || '.').join(' ');
}
