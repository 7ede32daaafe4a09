import type { Algorithm, Entry } from './algorithm.js';
import { Mistake } from './mistake.js';
import { origins } from './origin.js';
import { describeStrayKey, slipsOf, strayKeys } from './slips.js';

const ENTRY_FIELDS = ['color', 'memory'];

/** How the robots of a door enter. */
export function entryOf(algorithm: Algorithm, rank: number): Entry<unknown> {
  const { name, initial } = algorithm;
  const entry = typeof initial === 'function' ? initial(rank) : initial;
  if (typeof entry !== 'object' || entry === null)
    throw new Mistake(`"initial" returned ${entry} in place of { color, memory }; is a "return" missing?`);
  for (const key of strayKeys(entry, ENTRY_FIELDS)) {
    slipsOf(algorithm).note(`initial ${key}`, () =>
      describeStrayKey(`"initial" of ${name}`, key, placeOfKey(algorithm, key), ENTRY_FIELDS),
    );
  }
  return entry;
}

/** ` at FILE:LINE` if the algorithm's files have the key once, else nothing. */
export function placeOfKey(algorithm: Algorithm, key: string): string {
  const line = origins.get(algorithm)?.lineOf?.(`key ${key}`);
  return line ? ` at ${line}` : '';
}
