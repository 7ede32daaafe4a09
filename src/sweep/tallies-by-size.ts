import { compareSizes, type Size } from './shards.js';
import { EMPTY_TALLY, merge, type Tally } from './tally.js';

export interface Entry extends Size {
  readonly tally: Tally;
}

/** The tallies of a sweep, by size. A sweep that stops early counts just the sizes up to the one that stopped it. */
export class TalliesBySize {
  readonly #keepGoing: boolean;
  readonly #entries = new Map<string, Entry>();
  /** By property, the smallest size at which it fails. */
  readonly #firstFailures = new Map<string, Size>();
  #last: Size | undefined;

  constructor(keepGoing: boolean) {
    this.#keepGoing = keepGoing;
  }

  add({ vertices, edges }: Size, tally: Tally): void {
    const size = { vertices, edges };
    const key = `${vertices} ${edges}`;
    this.#entries.set(key, { ...size, tally: merge(this.#entries.get(key)?.tally ?? EMPTY_TALLY, tally) });
    for (const { property } of tally.failures)
      this.#firstFailures.set(property, smaller(size, this.#firstFailures.get(property)));
    if (tally.fault !== null || (tally.failures.length > 0 && !this.#keepGoing)) this.#last = smaller(size, this.#last);
  }

  /** Whether graphs of a size can still change the result. */
  wants(size: Size): boolean {
    return !this.#last || compareSizes(size, this.#last) <= 0;
  }

  /** The properties that fail on something smaller. */
  settledBelow(size: Size): string[] {
    return [...this.#firstFailures].filter(([, first]) => compareSizes(first, size) < 0).map(([property]) => property);
  }

  /** The sizes that count, ascending. */
  entries(): Entry[] {
    return [...this.#entries.values()].filter((entry) => this.wants(entry)).sort(compareSizes);
  }
}

function smaller(size: Size, other: Size | undefined): Size {
  return other && compareSizes(other, size) < 0 ? other : size;
}
