import type { Budget } from '../../../base/budget.js';
import type { Batch } from '../batch.js';
import type { UnpackedState } from '../unpacked-state.js';
import { Pages } from './pages.js';
import type { Store } from './store.js';
import { Table } from './table.js';

/** Keeps every state whole, so none can be missed. A slot is a state's number plus one, and its hash. */
export class ExactStore implements Store {
  readonly #pages: Pages;
  readonly #table: Table;

  constructor(budget: Budget) {
    this.#pages = new Pages(budget);
    this.#table = new Table(budget);
  }

  get size(): number {
    return this.#pages.size;
  }

  reset(width: number): void {
    this.#table.reset(this.size);
    this.#pages.reset(width);
  }

  prepare(batch: Batch): void {
    const { words, hashes, size } = batch;
    const { width } = batch.packing;
    for (let index = 0, offset = 0; index < size; index++) {
      let hash = 0;
      for (const end = offset + width; offset < end; offset++) {
        hash = Math.imul(hash ^ words[offset], 0x9e3779b1);
        hash ^= hash >>> 15;
      }
      hashes[2 * index] = Math.imul(hash, 0x85ebca6b);
    }
    this.#table.fetch(batch, this.size);
  }

  add(batch: Batch, index: number): number {
    const { slots } = this.#table;
    const hash = batch.hashes[2 * index];
    const offset = index * batch.packing.width;
    let slot = this.#table.home(hash);
    for (; slots[slot] !== 0; slot = this.#table.after(slot)) {
      if (slots[slot + 1] === hash && this.#pages.equals(slots[slot] - 1, batch.words, offset)) return slots[slot] - 1;
    }
    this.#pages.push(batch.words, offset);
    slots[slot] = this.size;
    slots[slot + 1] = hash;
    return this.size - 1;
  }

  take(id: number, current: UnpackedState): void {
    current.load(this.#pages.pageOf(id), this.#pages.offsetOf(id));
  }
}
