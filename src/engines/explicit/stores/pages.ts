import type { Budget } from '../../../base/budget.js';

const PAGE_WORDS = 2 ** 18;

/** Packed states in pages of a megabyte, so that growing never copies them. */
export class Pages {
  size = 0;
  width = 1;
  readonly #budget: Budget;
  #pages: (Int32Array | undefined)[] = [];
  readonly #spare: Int32Array[] = [];
  #released = 0;
  #shift = 0;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  reset(width: number): void {
    for (const page of this.#pages) if (page && this.#spare.length < 4) this.#spare.push(page);
    if (width > PAGE_WORDS) this.#spare.length = 0;
    this.#pages = [];
    this.size = 0;
    this.#released = 0;
    this.width = width;
    this.#shift = Math.max(0, Math.floor(Math.log2(PAGE_WORDS / width)));
  }

  pageOf(id: number): Int32Array {
    return this.#pages[id >> this.#shift] as Int32Array;
  }

  offsetOf(id: number): number {
    return (id & ((1 << this.#shift) - 1)) * this.width;
  }

  push(source: Int32Array, offset: number): void {
    const start = this.offsetOf(this.size);
    if (start === 0) this.#open();
    const page = this.pageOf(this.size++);
    for (let index = 0; index < this.width; index++) page[start + index] = source[offset + index];
  }

  equals(id: number, source: Int32Array, offset: number): boolean {
    const page = this.pageOf(id);
    const start = this.offsetOf(id);
    for (let index = 0; index < this.width; index++) if (page[start + index] !== source[offset + index]) return false;
    return true;
  }

  /** For pages of width 1. */
  pushWord(word: number): void {
    const offset = this.offsetOf(this.size);
    if (offset === 0) this.#open();
    this.pageOf(this.size++)[offset] = word;
  }

  wordOf(id: number): number {
    return this.pageOf(id)[this.offsetOf(id)];
  }

  copyTo(target: Int32Array, first: number, count: number): void {
    for (let id = first; id < first + count; ) {
      const end = Math.min(first + count, ((id >> this.#shift) + 1) << this.#shift);
      const offset = this.offsetOf(id);
      target.set(this.pageOf(id).subarray(offset, offset + (end - id) * this.width), (id - first) * this.width);
      id = end;
    }
  }

  truncate(size: number): void {
    this.size = size;
  }

  /** Lets the pages before that of `id` be used again. */
  releaseBefore(id: number): void {
    for (; this.#released < id >> this.#shift; this.#released++) {
      this.#spare.push(this.#pages[this.#released] as Int32Array);
      this.#pages[this.#released] = undefined;
    }
  }

  #open(): void {
    this.#pages[this.size >> this.#shift] ??=
      this.#spare.pop() ?? this.#budget.allocate(Math.max(PAGE_WORDS, this.width));
  }
}
