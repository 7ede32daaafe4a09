// Likely slips in users' code that a correct algorithm may have too. They become warnings, and stop no search.

import { locationOf } from './location.js';

/** What was noticed about one algorithm or property while it ran. */
export class Slips {
  /** By topic, so that each is worded once. */
  readonly messages = new Map<string, string>();
  /** Each color that it asked about, with where it first did. */
  readonly askedColors = new Map<string, string>();
  /** Of an algorithm: its colors on the graphs met so far. */
  readonly declaredColors = new Set<string>();
  /** Of an observer: why its latest search may have met a limit. */
  growth: string | undefined;

  /** `word` gets ` at FILE:LINE` for the user's code that is running, or nothing. */
  note(topic: string, word: (place: string) => string): void {
    if (!this.messages.has(topic)) this.messages.set(topic, word(locationOf(new Error())));
  }

  askColor(color: string): void {
    if (!this.askedColors.has(color)) this.askedColors.set(color, locationOf(new Error()));
  }
}

const known = new WeakMap<object, Slips>();

export function slipsOf(code: object): Slips {
  let slips = known.get(code);
  if (!slips) {
    slips = new Slips();
    known.set(code, slips);
  }
  return slips;
}

/** Whether an error comes from a change to a frozen object. */
export function isRefusedWrite(error: unknown): boolean {
  return (
    error instanceof TypeError && /read only|not extensible|only a getter|Cannot (delete|redefine)/.test(error.message)
  );
}

/** The keys that mean nothing to us, and that no method of the object reads either. */
export function strayKeys(given: object, known: readonly string[]): string[] {
  const unknown = Object.keys(given).filter((key) => !known.includes(key));
  if (unknown.length === 0) return [];
  const code = Object.values(given)
    .filter((value) => typeof value === 'function')
    .join();
  return unknown.filter((key) => !code.includes(`this.${key}`));
}

export function describeStrayKey(owner: string, key: string, place: string, known: readonly string[]): string {
  return `${owner} has the unknown key "${key}"${place}, which is ignored; known: ${known.join(', ')}`;
}
