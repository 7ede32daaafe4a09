import { InputError, type Keys } from '../base/errors.js';
import { parseStart, type Start, spellStart } from '../graph/start.js';
import type { Program } from '../model/program.js';

/** Where robots come from on the graphs of a family. */
export interface PlacingOptions {
  /** The number of doors; by default 1. */
  readonly doors?: number;
  /** Keeps only the doors of this degree. */
  readonly doorDegree?: number;
  /** In a model with a given start: the starts with this many robots that the algorithm admits. */
  readonly robots?: number;
  /** In place of `robots`: one start for all graphs, such as `"G W W"` or `[["G"], ["W"], ["W"]]`. */
  readonly start?: string | Start;
}

export const PLACING_OPTIONS: Keys<PlacingOptions> = { doors: true, doorDegree: true, robots: true, start: true };

/** The same, checked and as JSON. There are 0 doors if there is a start, and no field is there without need. */
export interface Placing extends PlacingOptions {
  readonly doors: number;
  readonly start?: string;
}

export function placingOf({ algorithm: { name }, choices }: Program, options: PlacingOptions): Placing {
  const { doors, doorDegree, robots, start } = options;
  const counts = { 'the number of doors': doors, 'the degree of doors': doorDegree, 'the number of robots': robots };
  for (const [what, count] of Object.entries(counts))
    if (count !== undefined && !(Number.isInteger(count) && count >= 1))
      throw new InputError(`${what} must be 1 or more, not ${count}`);
  if (choices.start === 'doors') {
    if (robots !== undefined || start !== undefined)
      throw new InputError(`the robots of ${name} enter through doors, so it takes neither --robots nor --start`);
    return { doors: doors ?? 1, ...(doorDegree && { doorDegree }) };
  }
  if (doors !== undefined || doorDegree !== undefined)
    throw new InputError(`the robots of ${name} stand on a start, so it takes neither --doors nor --door-degree`);
  if (robots !== undefined && start !== undefined) throw new InputError('give --robots or --start, not both');
  if (robots !== undefined) return { doors: 0, robots };
  if (start !== undefined) return { doors: 0, start: spellStart(startFrom(start)) };
  throw new InputError(`${name} needs --robots K, for the starts with K robots, or one start, such as --start "W W"`);
}

export function isStartWord(color: unknown): boolean {
  return typeof color === 'string' && /^(?!\.$)[^\s,]+$/.test(color);
}

/** A start as a user may give it: in words, or as a list of colors for each vertex. */
export function startFrom(given: string | Start): Start {
  const start = typeof given === 'string' ? parseStart(given) : given;
  if (!Array.isArray(start) || !start.every((colors) => Array.isArray(colors) && colors.every(isStartWord)))
    throw new InputError('a start must be words such as "W . W,G", or lists such as [["W"], [], ["W", "G"]]');
  if (start.flat().length === 0) throw new InputError('the start holds no robot');
  return start;
}
