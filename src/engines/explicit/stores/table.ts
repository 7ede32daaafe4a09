import type { Budget } from '../../../base/budget.js';

const SMALLEST_BITS = 8;
/** Of the operating system's memory. */
const PAGE_WORDS = 1024;

/**
 * An open-addressing hash table. A slot's first word is 0 only if it is free, and its second is a hash. The high bits of
 * the hash choose the slot, so doubling the table reads and writes it in order.
 */
export class Table {
  slots: Int32Array;
  slotSize = 2;
  /** Scratch: two words for each successor of a batch, of which the first chooses its slot. */
  hashes: Int32Array = new Int32Array(0);
  /** Keeps the reads of {@link fetch} from being optimized away. */
  fetched = 0;
  readonly #budget: Budget;
  #bits = SMALLEST_BITS;

  constructor(budget: Budget) {
    this.#budget = budget;
    this.slots = new Int32Array(this.slotSize << this.#bits);
  }

  /** Empties the table, and shrinks it if its last use, of `size` states, left it nearly empty. */
  reset(size: number, slotSize = 2): void {
    if (slotSize !== this.slotSize || (this.#bits > SMALLEST_BITS + 3 && size < 2 ** (this.#bits - 6))) {
      this.slotSize = slotSize;
      this.#bits = SMALLEST_BITS + 3;
      this.slots = new Int32Array(this.slotSize << this.#bits);
    } else this.slots.fill(0);
  }

  home(hash: number): number {
    return (hash >>> (32 - this.#bits)) * this.slotSize;
  }

  after(slot: number): number {
    return slot + this.slotSize === this.slots.length ? 0 : slot + this.slotSize;
  }

  hashesFor(successors: number): Int32Array {
    if (this.hashes.length < 2 * successors) this.hashes = this.#budget.allocate(4 * successors);
    return this.hashes;
  }

  /** Makes room for some successors on top of `size` states, and touches their slots. */
  fetch(from: number, to: number, size: number): void {
    while ((size + to - from) * this.slotSize > 0.7 * this.slots.length) this.#double();
    const { slots, hashes } = this;
    let fetched = 0;
    for (let index = from; index < to; index++) fetched |= slots[this.home(hashes[2 * index])];
    this.fetched = fetched;
  }

  #double(): void {
    const old = this.slots;
    const slots = this.#budget.allocate(old.length * 2);
    // A fresh page that is read before it is written faults twice.
    for (let word = 0; word < slots.length; word += PAGE_WORDS) slots[word] = 0;
    this.slots = slots;
    this.#bits++;
    const { slotSize } = this;
    for (let from = 0; from < old.length; from += slotSize) {
      if (old[from] === 0) continue;
      let to = this.home(old[from + 1]);
      while (slots[to] !== 0) to = this.after(to);
      slots[to] = old[from];
      slots[to + 1] = old[from + 1];
      for (let word = 2; word < slotSize; word++) slots[to + word] = old[from + word];
    }
  }
}
