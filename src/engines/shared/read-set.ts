import type { Budget } from '../../base/budget.js';
import type { StoredLight } from '../../model/view/stored.js';
import type { Senses } from '../../model/view/viewpoint.js';
import type { LocalStates } from './local-states.js';
import type { Questions } from './ports/questions.js';

/** One look at a dense graph can take many seconds, so the limits are heeded inside it. */
const READS_BETWEEN_CHECKS = 1024;

/** Senses that note what one look asks, in order, and what it is told. */
export class ReadSet implements Senses {
  /** A place, or the complement of a question's id. */
  asked: number[] = [];
  told: number[] = [];
  /** Set if a limit broke into the look, which an algorithm could catch and hide. */
  stoppedBy: unknown;
  readonly #budget: Budget;
  readonly #locals: LocalStates;
  readonly #questions: Questions;
  readonly #readIn: Int32Array;
  #shown!: Int32Array;
  #look = 0;
  #readsLeft = READS_BETWEEN_CHECKS;

  constructor(locals: LocalStates, questions: Questions, budget: Budget) {
    this.#budget = budget;
    this.#locals = locals;
    this.#questions = questions;
    this.#readIn = new Int32Array(locals.topology.placeCount);
  }

  begin(knownPlace: number, shown: Int32Array): void {
    this.asked = [];
    this.told = [];
    this.stoppedBy = undefined;
    this.#readsLeft = READS_BETWEEN_CHECKS;
    this.#shown = shown;
    this.#look++;
    if (knownPlace >= 0) this.#readIn[knownPlace] = this.#look;
  }

  lightsAt(place: number): readonly StoredLight[] {
    if (--this.#readsLeft === 0) this.#heedLimits();
    if (this.#readIn[place] !== this.#look) {
      this.#readIn[place] = this.#look;
      this.asked.push(place);
      this.told.push(this.#shown[place]);
    }
    return this.#locals.lightsAt[place][this.#shown[place]];
  }

  first(vertex: number, neighbors: readonly number[]): number {
    const sorted = isAscending(neighbors) ? neighbors : neighbors.toSorted((a, b) => a - b);
    const key = sorted[sorted.length - 1] < 24 && vertex < 24 ? bitsOf(sorted) | (vertex << 24) : `${vertex}<${sorted}`;
    const id = this.#questions.idOf(key, (order) => sorted.indexOf(order.first(vertex, sorted)));
    return sorted[this.#ask(id)];
  }

  numberOf(vertex: number, neighbor: number): number {
    return this.#ask(this.#questions.idOf(`${vertex}#${neighbor}`, (order) => order.numberOf(vertex, neighbor)));
  }

  behind(vertex: number, port: number): number {
    const neighbors = this.#locals.topology.neighbors(vertex);
    const id = this.#questions.idOf(`${vertex}@${port}`, (order) => neighbors.indexOf(order.behind(vertex, port)));
    return neighbors[this.#ask(id)];
  }

  #heedLimits(): void {
    this.#readsLeft = READS_BETWEEN_CHECKS;
    try {
      this.#budget.heed();
    } catch (error) {
      this.stoppedBy = error;
      throw error;
    }
  }

  #ask(question: number): number {
    const answer = this.#questions.answer(question);
    if (!this.asked.includes(~question)) {
      this.asked.push(~question);
      this.told.push(answer);
    }
    return answer;
  }
}

function isAscending(numbers: readonly number[]): boolean {
  for (let index = 1; index < numbers.length; index++) if (numbers[index - 1] > numbers[index]) return false;
  return true;
}

function bitsOf(numbers: readonly number[]): number {
  let bits = 0;
  for (const number of numbers) bits |= 1 << number;
  return bits;
}
