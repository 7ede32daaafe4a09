import type { Budget } from '../../../base/budget.js';
import type { Batch } from '../batch.js';
import { Pages } from './pages.js';
import type { Store } from './store.js';
import { Table } from './table.js';

/** Keeps every state whole, so none can be missed. A slot is a state's number plus one, and its hash. */
export class ExactStore implements Store {
  readonly states: Pages;
  readonly #table: Table;

  constructor(budget: Budget) {
    this.states = new Pages(budget);
    this.#table = new Table(budget);
  }

  get size(): number {
    return this.states.size;
  }

  reset(width: number): void {
    this.#table.reset(this.size);
    this.states.reset(width);
  }

  prepare({ words, packing: { width } }: Batch, from: number, to: number): void {
    const hashes = this.#table.hashesFor(to);
    for (let index = from; index < to; index++) hashes[2 * index] = hashOf(words, index * width, width);
    this.#table.fetch(from, to, this.size);
  }

  add(batch: Batch, index: number): number {
    const table = this.#table;
    const { slots } = table;
    const hash = table.hashes[2 * index];
    const offset = index * batch.packing.width;
    let slot = table.home(hash);
    for (; slots[slot] !== 0; slot = (slot + 2) & (slots.length - 1)) {
      if (slots[slot + 1] === hash && this.states.equals(slots[slot] - 1, batch.words, offset)) return slots[slot] - 1;
    }
    this.states.push(batch.words, offset);
    slots[slot] = this.size;
    slots[slot + 1] = hash;
    return this.size - 1;
  }

  retire(): void {}

  truncate(size: number): void {
    const [table, { states }] = [this.#table, this];
    table.slots.fill(0);
    states.truncate(size);
    for (let id = 0; id < size; id++) {
      const hash = hashOf(states.pageOf(id), states.offsetOf(id), states.width);
      let slot = table.home(hash);
      while (table.slots[slot] !== 0) slot = table.after(slot);
      table.slots[slot] = id + 1;
      table.slots[slot + 1] = hash;
    }
  }
}

function hashOf(words: Int32Array, offset: number, width: number): number {
  let hash = 0;
  for (let index = offset; index < offset + width; index++) {
    hash = Math.imul(hash ^ words[index], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return Math.imul(hash, 0x85ebca6b);
}
