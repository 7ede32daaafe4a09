import type { XXHashAPI } from 'xxhash-wasm';
import type { Budget } from '../../../base/budget.js';
import type { Batch } from '../batch.js';
import { Pages } from './pages.js';
import type { Store } from './store.js';
import { Table } from './table.js';

/** An upper bound on the chance that two of so many states share a 64-bit fingerprint, so that one is missed. */
export function missChance(states: number): number {
  return (states * (states - 1)) / 2 ** 65;
}

/**
 * Hash compaction: keeps a state's 64-bit xxhash, and the state itself only while it waits in the queue. A slot is the
 * two halves of the hash and, if the search needs it, the state's number.
 */
export class CompactStore implements Store {
  readonly states: Pages;
  readonly #table: Table;
  readonly #xxhash: XXHashAPI;
  readonly #fingerprint = new BigUint64Array(1);
  readonly #halves = new Int32Array(this.#fingerprint.buffer);
  #state = new Int32Array(0);
  #bytes = new Uint8Array(0);

  constructor(budget: Budget, xxhash: XXHashAPI) {
    this.states = new Pages(budget);
    this.#table = new Table(budget);
    this.#xxhash = xxhash;
  }

  get size(): number {
    return this.states.size;
  }

  reset(width: number, needsNumbers: boolean): void {
    this.#table.reset(this.size, needsNumbers ? 3 : 2);
    this.states.reset(width);
    this.#state = new Int32Array(width);
    this.#bytes = new Uint8Array(this.#state.buffer);
  }

  prepare(batch: Batch, from: number, to: number): void {
    const hashes = this.#table.hashesFor(to);
    const state = this.#state;
    for (let index = from; index < to; index++) {
      for (let word = 0; word < state.length; word++) state[word] = batch.words[index * state.length + word];
      this.#fingerprint[0] = this.#xxhash.h64Raw(this.#bytes);
      hashes[2 * index] = this.#halves[0];
      hashes[2 * index + 1] = this.#halves[1];
    }
    this.#table.fetch(from, to, this.size);
  }

  add(batch: Batch, index: number): number {
    const { slots, slotSize, hashes } = this.#table;
    const low = hashes[2 * index];
    const high = hashes[2 * index + 1] || 1;
    let slot = this.#table.home(low);
    for (; slots[slot] !== 0; slot = this.#table.after(slot)) {
      if (slots[slot] === high && slots[slot + 1] === low) return slotSize === 3 ? slots[slot + 2] : 0;
    }
    this.states.push(batch.words, index * batch.packing.width);
    slots[slot] = high;
    slots[slot + 1] = low;
    if (slotSize === 3) slots[slot + 2] = this.size - 1;
    return this.size - 1;
  }

  retire(id: number): void {
    this.states.releaseBefore(id);
  }
}
