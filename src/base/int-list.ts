import type { Budget } from './budget.js';

/** A growing list of 32-bit integers, outside the JavaScript heap. */
export class IntList {
  items: Int32Array = new Int32Array(16);
  length = 0;
  readonly #budget: Budget;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  push(value: number): void {
    if (this.length === this.items.length) this.items = this.#budget.enlarge(this.items, 0);
    this.items[this.length++] = value;
  }
}
