import type { Budget } from '../../../base/budget.js';

const PAGE_WORDS = 2 ** 18;

/** Packed states in pages of a megabyte, so that growing never copies them. */
export class Pages {
  size = 0;
  readonly #budget: Budget;
  #pages: (Int32Array | undefined)[] = [];
  readonly #spare: Int32Array[] = [];
  #width = 1;
  #shift = 0;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  reset(width: number): void {
    for (const page of this.#pages) if (page && this.#spare.length < 4) this.#spare.push(page);
    if (width > PAGE_WORDS) this.#spare.length = 0;
    this.#pages = [];
    this.size = 0;
    this.#width = width;
    this.#shift = Math.max(0, Math.floor(Math.log2(PAGE_WORDS / width)));
  }

  pageOf(id: number): Int32Array {
    return this.#pages[id >> this.#shift] as Int32Array;
  }

  offsetOf(id: number): number {
    return (id & ((1 << this.#shift) - 1)) * this.#width;
  }

  push(source: Int32Array, offset: number): void {
    const start = this.offsetOf(this.size);
    if (start === 0) this.#pages.push(this.#spare.pop() ?? this.#budget.allocate(Math.max(PAGE_WORDS, this.#width)));
    const page = this.pageOf(this.size++);
    for (let index = 0; index < this.#width; index++) page[start + index] = source[offset + index];
  }

  equals(id: number, source: Int32Array, offset: number): boolean {
    const page = this.pageOf(id);
    const start = this.offsetOf(id);
    for (let index = 0; index < this.#width; index++) if (page[start + index] !== source[offset + index]) return false;
    return true;
  }

  /** If `id` opens a page, lets the page before it be used again. */
  releaseBefore(id: number): void {
    if (id === 0 || this.offsetOf(id) > 0) return;
    this.#spare.push(this.pageOf(id - 1));
    this.#pages[(id - 1) >> this.#shift] = undefined;
  }
}
