import type { Budget } from '../../base/budget.js';
import type { Packing } from './packing.js';

/** Thrown by a batch of fixed size. */
export const FULL = new Error('the batch is full');

/** The successors of a few states, gathered so that the store can look them all up at once. */
export class Batch {
  size = 0;
  /** How many successors the current parent has so far, those that were left out included. */
  turn = 0;
  /** Successor `i` starts at `i * packing.width`. */
  words: Int32Array = new Int32Array(0);
  /** What each step was, in the terms of the successors that added it. */
  labels: Int32Array = new Int32Array(0);
  /** Which of its parent's successors each is. Its complement marks a collision, which has no state. */
  turns: Int32Array = new Int32Array(0);
  /** For each parent, where its successors end, and how many it has. */
  ends: Int32Array;
  degrees: Int32Array;
  packing!: Packing;
  /** Without one, the batch cannot grow. */
  readonly #budget: Budget | undefined;
  #capacity = 0;

  constructor(budget: Budget | undefined, parents = 0) {
    this.#budget = budget;
    this.ends = new Int32Array(parents);
    this.degrees = new Int32Array(parents);
  }

  reset(packing: Packing): void {
    this.size = 0;
    this.turn = 0;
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
    this.turns[this.size++] = this.turn++;
  }

  /** Counts a successor that is known to be in the store. */
  omit(): void {
    this.turn++;
  }

  /** Sets the code of a place in the last successor. */
  put(place: number, code: number): void {
    this.packing.write(this.words, (this.size - 1) * this.packing.width, place, code);
  }

  /** Marks the last successor as a collision. */
  collide(): void {
    this.turns[this.size - 1] = -this.turn;
  }

  collides(index: number): boolean {
    return this.turns[index] < 0;
  }

  /** Ends the successors of a parent. */
  close(parent: number): void {
    this.ends[parent] = this.size;
    this.degrees[parent] = this.turn;
    this.turn = 0;
  }

  startOf(parent: number): number {
    return parent === 0 ? 0 : this.ends[parent - 1];
  }

  #grow(): void {
    const budget = this.#budget;
    if (!budget) throw FULL;
    this.#capacity = Math.max(16, this.#capacity * 2);
    const grown = (array: Int32Array, length: number): Int32Array =>
      array.length < length ? budget.enlarge(array, length) : array;
    this.words = grown(this.words, this.#capacity * this.packing.width);
    this.labels = grown(this.labels, this.#capacity);
    this.turns = grown(this.turns, this.#capacity);
  }
}
