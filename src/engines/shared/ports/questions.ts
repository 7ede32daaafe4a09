import type { PortOrder } from '../../../model/view/port-order.js';
import { UNKNOWN } from '../local-states.js';

type Question = (order: PortOrder) => number;

/** The questions about port order that an algorithm has asked, numbered, each with its answer for the current search. */
export class Questions {
  readonly #ids = new Map<string | number, number>();
  readonly #questions: Question[] = [];
  readonly #answers: number[] = [];
  readonly #answeredIn: number[] = [];
  #order!: PortOrder;
  #search = 0;
  readonly #isFrozen: () => boolean;

  constructor(isFrozen = (): boolean => false) {
    this.#isFrozen = isFrozen;
  }

  /** Forgets the answers, and takes further ones from `order`. */
  answerFrom(order: PortOrder): void {
    this.#order = order;
    this.#search++;
  }

  answer(id: number): number {
    if (this.#answeredIn[id] !== this.#search) {
      if (this.#isFrozen()) throw UNKNOWN;
      this.#answers[id] = this.#questions[id](this.#order);
      this.#answeredIn[id] = this.#search;
    }
    return this.#answers[id];
  }

  /** The answers given in the current search. */
  copy(): Map<number, number> {
    return new Map([...this.#answers.entries()].filter(([id]) => this.#answeredIn[id] === this.#search));
  }

  adopt(answers: ReadonlyMap<number, number>): void {
    for (const [id, answer] of answers) [this.#answers[id], this.#answeredIn[id]] = [answer, this.#search];
  }

  idOf(key: string | number, question: Question): number {
    let id = this.#ids.get(key);
    if (id === undefined) {
      id = this.#questions.push(question) - 1;
      this.#answers.push(0);
      this.#answeredIn.push(0);
      this.#ids.set(key, id);
    }
    return id;
  }
}
