import type { LocalTransition } from '../../model/semantics/transitions.js';

/** What a round does at one vertex. */
export interface Turn {
  readonly before: number;
  /** Of the robots that act from there. */
  readonly transitions: readonly LocalTransition<number>[];
  /** Those robots, as they are after their looks. */
  readonly looked: readonly number[];
  readonly after: number;
}

/** Values from here on number turns. A smaller one is a local state that the round leaves alone. */
const FIRST_TURN = 2 ** 29;

const NONE: readonly never[] = [];

/** Numbers turns, so that a diagram can hold rounds as it holds states. */
export class Turns {
  readonly #turns: Turn[] = [];
  readonly #values = new Map<string, number>();

  numberOf(turn: Turn): number {
    if (turn.looked.length === 0 && turn.after === turn.before) return turn.before;
    const key = `${turn.before} ${turn.looked} ${turn.after}`;
    if (!this.#values.has(key)) this.#values.set(key, FIRST_TURN + this.#turns.push(turn) - 1);
    return this.#values.get(key) as number;
  }

  #turnOf(value: number): Turn | undefined {
    return value < FIRST_TURN ? undefined : this.#turns[value - FIRST_TURN];
  }

  settled(value: number, after: number): number {
    return this.numberOf({ ...(this.#turnOf(value) ?? { before: value, transitions: NONE, looked: NONE }), after });
  }

  /** The turn as it was before its outcome was known. */
  unsettled(value: number): number {
    const turn = this.#turnOf(value);
    return !turn || turn.after === turn.before ? value : this.numberOf({ ...turn, after: turn.before });
  }

  before(value: number): number {
    return this.#turnOf(value)?.before ?? value;
  }

  after(value: number): number {
    return this.#turnOf(value)?.after ?? value;
  }

  transitions(value: number): Turn['transitions'] {
    return this.#turnOf(value)?.transitions ?? NONE;
  }
}
