import type { Budget } from '../../../base/budget.js';
import type { Node } from './nodes.js';

const MOST_ENTRIES = 1 << 22;
const HEEDED_EVERY = 1 << 14;

export const MISS = -1;

/** Results of operations. It has a bounded size, and an entry gives way to the next that hashes to its slot. */
export class OperationCache {
  /** The number of results worked out: a measure of time that is the same in every run. */
  work = 0;
  #entries: Int32Array = new Int32Array(4 << 12);
  #operations = 0;
  #nextHeed = HEEDED_EVERY;
  readonly #budget: Budget;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  /** A number that no other operation has. */
  newOperation(): number {
    return ++this.#operations;
  }

  get(operation: number, one: number, other: number): Node {
    const entries = this.#entries;
    const slot = slotOf(operation, one, other, entries.length);
    return entries[slot] === operation && entries[slot + 1] === one && entries[slot + 2] === other
      ? entries[slot + 3]
      : MISS;
  }

  set(operation: number, one: number, other: number, result: Node): Node {
    this.spend(1);
    put(this.#entries, operation, one, other, result);
    return result;
  }

  /** Counts work, and throws if a limit has been reached. */
  spend(work: number): void {
    this.work += work;
    if (this.work >= this.#nextHeed) this.#attend();
  }

  clear(): void {
    this.#entries.fill(0);
  }

  #attend(): void {
    this.#budget.heed();
    this.#nextHeed = this.work + HEEDED_EVERY;
    const old = this.#entries;
    // Most results are wanted again soon or never, and a small table is quicker to read.
    if (this.work < 2 * old.length || old.length >= 4 * MOST_ENTRIES) return;
    this.#entries = this.#budget.allocate(4 * old.length);
    for (let slot = 0; slot < old.length; slot += 4)
      if (old[slot] !== 0) put(this.#entries, old[slot], old[slot + 1], old[slot + 2], old[slot + 3]);
  }
}

function put(entries: Int32Array, operation: number, one: number, other: number, result: Node): void {
  const slot = slotOf(operation, one, other, entries.length);
  entries[slot] = operation;
  entries[slot + 1] = one;
  entries[slot + 2] = other;
  entries[slot + 3] = result;
}

function slotOf(operation: number, one: number, other: number, length: number): number {
  const hash = Math.imul(Math.imul(one, 0x9e3779b1) ^ other ^ (operation << 26), 0x85ebca6b) ^ operation;
  return ((hash ^ (hash >>> 14)) << 2) & (length - 1);
}
