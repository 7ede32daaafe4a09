import { withRoom } from './grow.js';

/** Variable `v` is true in literal `2v`, and false in literal `2v + 1`. */
export type Literal = number;

/** Every clause that the solver has known, with the clauses that it follows from. */
export class Proof {
  /** For each clause: its size, its literals, then its hints. */
  #data = new Int32Array(0);
  readonly #starts = [0];

  get size(): number {
    return this.#starts.length - 1;
  }

  /** Returns the number of the clause. Hints are in the order in which unit propagation needs them; a premise has none. */
  add(literals: readonly Literal[], hints: readonly number[] = []): number {
    const start = this.#starts[this.size];
    const end = start + 1 + literals.length + hints.length;
    this.#data = withRoom(this.#data, end);
    this.#data[start] = literals.length;
    this.#data.set(literals, start + 1);
    this.#data.set(hints, start + 1 + literals.length);
    return this.#starts.push(end) - 2;
  }

  literals(clause: number): Literal[] {
    const start = this.#starts[clause];
    return this.#copy(start + 1, start + 1 + this.#data[start]);
  }

  hints(clause: number): number[] {
    const start = this.#starts[clause];
    return this.#copy(start + 1 + this.#data[start], this.#starts[clause + 1]);
  }

  #copy(start: number, end: number): number[] {
    const numbers: number[] = [];
    for (let index = start; index < end; index++) numbers.push(this.#data[index]);
    return numbers;
  }
}
