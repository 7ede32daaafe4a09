import type { Embedding } from '../../graph/embedding.js';
import type { Algorithm } from './algorithm.js';

/** What an algorithm is written for, within the shape of its model. Anything else is refused before the search. */
export interface Fit {
  readonly graph?: 'ring' | 'line';
  readonly robots?: number;
}

/** By `decide`, so that a copy of an algorithm under another name keeps its entry. */
export const fits = new WeakMap<object, Fit>();

/** Why an algorithm cannot run there, if it cannot. With 0 robots, only the graph is judged. */
export function misfitOf(
  { name, decide }: Algorithm,
  { wraps, isPiece }: Pick<Embedding, 'wraps' | 'isPiece'>,
  robots: number,
): string | undefined {
  if (isPiece) return undefined;
  const fit = fits.get(decide) ?? {};
  if (fit.graph === 'ring' && !wraps) return `${name} is for rings, such as cycle:8, and this graph is a line`;
  if (fit.graph === 'line' && wraps) return `${name} is for lines, such as path:8, and this graph is a ring`;
  if (fit.robots !== undefined && robots > 0 && robots !== fit.robots)
    return `${name} is for ${fit.robots} robots, and the start has ${robots}`;
  return undefined;
}
