import type { Budget } from '../../base/budget.js';

const END = 0;
const MORE = 255;

/**
 * By which successor of which state each state was found, in two bytes a state. States are expanded and found in the
 * order of their numbers, so it is enough to note for each parent the gaps between the turns that found something.
 */
export class Ancestry {
  length = 0;
  readonly #budget: Budget;
  #words: Int32Array = new Int32Array(16);
  #bytes: Uint8Array = new Uint8Array(this.#words.buffer);
  #lastTurn = -1;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  truncate(length: number): void {
    this.length = length;
    this.#lastTurn = -1;
  }

  addChild(turn: number): void {
    let gap = turn - this.#lastTurn;
    for (; gap >= MORE; gap -= MORE - 1) this.#push(MORE);
    this.#push(gap);
    this.#lastTurn = turn;
  }

  closeParent(): void {
    this.#push(END);
    this.#lastTurn = -1;
  }

  /** Which successor to take at each step from the initial state. */
  turnsTo(state: number): number[] {
    const bytes = this.#bytes;
    let [at, child, parent] = [0, 0, 0];
    for (; child < state; at++) {
      if (bytes[at] === END) parent++;
      else if (bytes[at] !== MORE) child++;
    }
    const turns: number[] = [];
    // Backward from here: `at` is just past the entry of `child`, which `parent` found.
    while (child > 0) {
      let turn = -1;
      for (let back = at - 1; back >= 0 && bytes[back] !== END; back--) turn += Math.min(bytes[back], MORE - 1);
      turns.push(turn);
      for (const wanted = parent; at > 0 && (child > wanted || bytes[at - 1] === END || bytes[at - 1] === MORE); at--) {
        if (bytes[at - 1] === END) parent--;
        else if (bytes[at - 1] !== MORE) child--;
      }
    }
    return turns.reverse();
  }

  #push(byte: number): void {
    if (this.length === this.#bytes.length) {
      this.#words = this.#budget.enlarge(this.#words, 0);
      this.#bytes = new Uint8Array(this.#words.buffer);
    }
    this.#bytes[this.length++] = byte;
  }
}
