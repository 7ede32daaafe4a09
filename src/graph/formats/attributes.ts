import { errorAt, excerpt, type Place } from '../located.js';
import type { Reading } from '../reading.js';

/** What a file says of a vertex or an edge. */
export type Attributes = Readonly<Record<string, unknown>>;

/** How deep brackets and tags may nest in any format. */
export const MAX_NESTING = 100;

const SOURCE_PORT = /^((source|from|src)[ _-]?port|taillabel)$/i;
const TARGET_PORT = /^((target|to|dst)[ _-]?port|headlabel)$/i;

/** The first plain, non-blank value under a key that matches. */
export function attribute(attributes: Attributes, key: RegExp): string | undefined {
  for (const name in attributes) {
    const value = attributes[name];
    if (key.test(name) && typeof value !== 'object' && String(value ?? '').trim() !== '') return String(value);
  }
  return undefined;
}

export function isPortKey(key: string): boolean {
  return SOURCE_PORT.test(key) || TARGET_PORT.test(key);
}

/** The ports of an edge at its source and at its target. */
export function portTexts(attributes: Attributes): (string | undefined)[] {
  return [SOURCE_PORT, TARGET_PORT].map((key) => attribute(attributes, key));
}

export function portNumber(text: string, place: Place): number {
  return counting(text, place, 'a port');
}

export function isCounting(text: string): boolean {
  return /^\s*0*[1-9]\d*(\.0+)?\s*$/.test(text);
}

export function doorRank(attributes: Attributes, place: Place): number | undefined {
  const text = attribute(attributes, /^door$/i)?.trim();
  if (text === undefined || /^(0(\.0+)?|false|no|nan)$/i.test(text)) return undefined;
  return /^(true|yes)$/i.test(text) ? 1 : counting(text, place, 'the rank of a door');
}

/** Otherwise the first vertex would become the door in silence. */
export function noteMisplacedDoor(attributes: Attributes, holder: string, reading: Reading, place?: Place): void {
  for (const key in attributes) {
    if (/^doors?$/i.test(key))
      reading.note(`"${key}" is ignored on ${holder}; give a vertex the attribute "door"`, place);
  }
}

function counting(text: string, place: Place, what: string): number {
  if (isCounting(text)) return Number(text);
  throw errorAt(place, `${what} must be a whole number from 1, not ${excerpt(text)}`);
}
