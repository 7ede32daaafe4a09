import type { Ruling } from '../symmetry.js';

/** Something in a certificate is wrong. The verifier adds where. */
export class Flaw extends Error {}

/** Statement `n` is asserted by condition `2n`, and denied by condition `2n + 1`. */
export type Condition = number;

/** Numbers the statements of a certificate: first "this choice has this action", then "this state is reached". */
export class Vocabulary {
  /** What holds in every case, since its choice has only one action. */
  readonly certain: Condition[] = [];
  /** By choice: its first statement. One more entry closes the list. */
  readonly #starts = [0];
  /** By statement about a choice: that choice. */
  readonly #choices: number[] = [];
  /** A few thousand words make up all the cases. */
  readonly #parsed = new Map<string, Condition>();

  constructor(actionCounts: readonly number[]) {
    for (const [choice, count] of actionCounts.entries()) {
      if (count === 1) this.certain.push(2 * this.#choices.length);
      for (let action = 0; action < count; action++) this.#choices.push(choice);
      this.#starts.push(this.#choices.length);
    }
  }

  ruled([choice, action]: Ruling): Condition {
    return 2 * (this.#starts[choice] + action);
  }

  reached(state: number): Condition {
    return 2 * (this.#choices.length + state);
  }

  /** The range of the statements of which exactly one is true, if `statement` is about a choice. */
  rivals(statement: number): [start: number, end: number] | undefined {
    if (statement >= this.#choices.length) return undefined;
    const choice = this.#choices[statement];
    return [this.#starts[choice], this.#starts[choice + 1]];
  }

  parseRuling(text: string): Ruling {
    const [, choice, action] = (/^(\d+)=(\d+)$/.exec(text) ?? []).map(Number);
    if (!(action < this.#starts[choice + 1] - this.#starts[choice]))
      throw new Flaw(`"${text}" is no choice with one of its actions`);
    return [choice, action];
  }

  /** `states` is the same in every call. */
  parseCondition(text: string, states: number): Condition {
    return this.#parsed.get(text) ?? (this.#parsed.set(text, this.#parse(text, states)).get(text) as Condition);
  }

  #parse(text: string, states: number): Condition {
    const [, denied, state] = /^(!?)s(\d+)$/.exec(text) ?? [];
    if (state === undefined) return this.ruled(this.parseRuling(text.replace('!=', '='))) + Number(text.includes('!='));
    if (Number(state) >= states) throw new Flaw(`no run leads to state ${state}`);
    return this.reached(Number(state)) + denied.length;
  }
}

export function words(text: string): string[] {
  return text.split(' ').filter((word) => word !== '');
}
