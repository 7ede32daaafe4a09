/** A source of numbers from 0 up to, but not including, 1. */
export type Random = () => number;

/** The same numbers for the same seed, on every platform: a Weyl sequence through a 32-bit mixer. */
export function seeded(seed: number): Random {
  let state = mix(mix(Math.floor(seed / 2 ** 32)) ^ seed);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    return (mix(state) >>> 0) / 2 ** 32;
  };
}

function mix(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/** A seed for a user who gave none. */
export function freshSeed(): number {
  return below(Math.random, 2 ** 31);
}

/** A whole number from 0 to `bound - 1`. */
export function below(random: Random, bound: number): number {
  return Math.floor(random() * bound);
}

export function oneOf<T>(random: Random, items: readonly T[]): T {
  return items[below(random, items.length)];
}

export function shuffled<T>(random: Random, items: readonly T[]): T[] {
  const result = [...items];
  for (let last = result.length - 1; last > 0; last--) {
    const other = below(random, last + 1);
    [result[last], result[other]] = [result[other], result[last]];
  }
  return result;
}
