import type { Budget } from '../../base/budget.js';
import type { Packing } from './packing.js';

/** The successors of a few states, gathered so that the store can look them all up at once. */
export class Batch {
  size = 0;
  /** Successor `i` starts at `i * packing.width`. */
  words: Int32Array = new Int32Array(0);
  /** What each step was, in the terms of the stepper that added it. */
  labels: Int32Array = new Int32Array(0);
  /** 1 where the step is a collision, and so has no state. */
  collided: Int32Array = new Int32Array(0);
  /** Scratch for the store. */
  hashes: Int32Array = new Int32Array(0);
  packing!: Packing;
  readonly #budget: Budget;
  #capacity = 0;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  reset(packing: Packing): void {
    this.size = 0;
    this.packing = packing;
    this.#capacity = Math.min(this.labels.length, Math.floor(this.words.length / packing.width));
  }

  /** Adds a copy of a state, to be changed by {@link put}. */
  add(label: number, source: Int32Array, offset: number): void {
    if (this.size === this.#capacity) this.#grow();
    const { words } = this;
    const { width } = this.packing;
    const start = this.size * width;
    for (let index = 0; index < width; index++) words[start + index] = source[offset + index];
    this.labels[this.size] = label;
    this.collided[this.size++] = 0;
  }

  /** Sets the code of a place in the last successor. */
  put(place: number, code: number): void {
    this.packing.write(this.words, (this.size - 1) * this.packing.width, place, code);
  }

  /** Marks the last successor as a collision. */
  collide(): void {
    this.collided[this.size - 1] = 1;
  }

  #grow(): void {
    this.#capacity = Math.max(16, this.#capacity * 2);
    const grown = (array: Int32Array, length: number): Int32Array =>
      array.length < length ? this.#budget.enlarge(array, length) : array;
    this.words = grown(this.words, this.#capacity * this.packing.width);
    this.labels = grown(this.labels, this.#capacity);
    this.collided = grown(this.collided, this.#capacity);
    this.hashes = grown(this.hashes, this.#capacity * 2);
  }
}
