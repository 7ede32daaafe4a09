import { withRoom } from './grow.js';

const DECAY = 0.95;

/** A heap of variables, with those first that took part in recent conflicts (VSIDS). */
export class VariableOrder {
  #activity = new Float64Array(0);
  /** One more than the index in the heap; 0 for a variable that is not in it. */
  #position = new Int32Array(0);
  readonly #heap: number[] = [];
  #increment = 1;

  reserve(variables: number): void {
    this.#activity = withRoom(this.#activity, variables);
    this.#position = withRoom(this.#position, variables);
  }

  insert(variable: number): void {
    if (this.#position[variable] === 0) this.#raise(variable, this.#heap.push(variable) - 1);
  }

  bump(variable: number): void {
    this.#activity[variable] += this.#increment;
    if (this.#position[variable] > 0) this.#raise(variable, this.#position[variable] - 1);
  }

  decay(): void {
    this.#increment /= DECAY;
    if (this.#increment < 1e100) return;
    this.#activity = this.#activity.map((activity) => activity * 1e-100);
    this.#increment *= 1e-100;
  }

  pop(): number | undefined {
    const heap = this.#heap;
    const activity = this.#activity;
    if (heap.length === 0) return undefined;
    const top = heap[0];
    const last = heap.pop() as number;
    this.#position[top] = 0;
    if (top === last) return top;
    let index = 0;
    for (let child = 1; child < heap.length; child = 2 * index + 1) {
      if (child + 1 < heap.length && activity[heap[child + 1]] > activity[heap[child]]) child++;
      if (activity[heap[child]] <= activity[last]) break;
      this.#put(heap[child], index);
      index = child;
    }
    this.#put(last, index);
    return top;
  }

  #raise(variable: number, from: number): void {
    let index = from;
    while (index > 0) {
      const parent = (index - 1) >> 1;
      if (this.#activity[this.#heap[parent]] >= this.#activity[variable]) break;
      this.#put(this.#heap[parent], index);
      index = parent;
    }
    this.#put(variable, index);
  }

  #put(variable: number, index: number): void {
    this.#heap[index] = variable;
    this.#position[variable] = index + 1;
  }
}
