import { Mistake } from '../algorithm/mistake.js';
import type { Bag } from './view.js';

/** The array behind a bag, for the engine's own use. */
export let itemsOf: <T>(bag: Bag<T>) => readonly T[];

export class ArrayBag<T> implements Bag<T> {
  readonly #items: readonly T[];

  static {
    itemsOf = <U>(bag: Bag<U>): readonly U[] => (bag as ArrayBag<U>).#items;
  }

  constructor(items: readonly T[]) {
    this.#items = items;
  }

  get size(): number {
    return this.#items.length;
  }

  get isEmpty(): boolean {
    return this.#items.length === 0;
  }

  // Plain loops throughout: the array methods would hand the index, and so the order, to the callback.
  some(test: (item: T) => boolean): boolean {
    for (const item of this.#items) if (test(item)) return true;
    return false;
  }

  every(test: (item: T) => boolean): boolean {
    for (const item of this.#items) if (!test(item)) return false;
    return true;
  }

  count(test: (item: T) => boolean): number {
    let count = 0;
    for (const item of this.#items) if (test(item)) count++;
    return count;
  }

  filter(test: (item: T) => boolean): Bag<T> {
    return this.#items.length === 0 ? this : new ArrayBag(passing(this.#items, test));
  }

  has(item: T): boolean {
    return this.#items.includes(item);
  }

  only(): T | undefined {
    return this.#items.length === 1 ? this.#items[0] : undefined;
  }

  flatMap<U>(expand: (item: T) => Bag<U>): Bag<U> {
    const all: U[] = [];
    for (const item of this.#items) for (const member of itemsOf(expand(item))) all.push(member);
    // Most unions are short, and a set costs more than a scan of those.
    return new ArrayBag(all.length > 32 ? [...new Set(all)] : all.filter((member, at) => all.indexOf(member) === at));
  }

  least(measure: (item: T) => number): number {
    let least = Infinity;
    for (const item of this.#items) least = Math.min(least, measure(item));
    return least;
  }
}

// Without these, Array.from(bag) would be empty and bag.length undefined, in silence.
for (const key of [Symbol.iterator, 0, 'length', 'at', 'find', 'forEach', 'includes', 'map', 'reduce', 'sort']) {
  const use =
    key === Symbol.iterator ? 'iterated over a bag' : `asked a bag for ${key === 0 ? '[0]' : `"${String(key)}"`}`;
  const refuse = (): never => {
    throw new Mistake(
      `it ${use}, but a bag has no order; use size, some, every, count, filter, has, only, flatMap or least, and for ports min and after`,
    );
  };
  Object.defineProperty(ArrayBag.prototype, key, key === 0 || key === 'length' ? { get: refuse } : { value: refuse });
}

export const EMPTY_BAG: Bag<never> = Object.freeze(new ArrayBag([]));

export function passing<T>(items: readonly T[], test: (item: T) => boolean): T[] {
  const passed: T[] = [];
  for (const item of items) if (test(item)) passed.push(item);
  return passed;
}
