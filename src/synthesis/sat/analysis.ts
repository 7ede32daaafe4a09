import { withRoom } from './grow.js';
import type { VariableOrder } from './order.js';
import type { Literal } from './proof.js';
import { BODY, LAST_USED, NONE, PROOF, SIZE, type Trail } from './trail.js';

const UNSEEN = 0;
const IMPLIED = 1;
const NEEDED = 2;
const MAX_DEPTH = 200;

/** In place of a proof number: the clause only says that a choice has some value, which needs no proof. */
export const SELF_EVIDENT = -1;

/** Turns conflicts into learned clauses, and says which clauses prove them. */
export class Analysis {
  /** By variable that is fixed at level 0: the proof number of its unit clause. */
  readonly units: number[] = [];
  readonly #trail: Trail;
  readonly #order: VariableOrder;
  #marks = new Int8Array(0);
  readonly #marked: number[] = [];

  constructor(trail: Trail, order: VariableOrder) {
    this.#trail = trail;
    this.#order = order;
  }

  /** The clause at the first unique implication point: its asserting literal first, then by falling level. */
  learn(conflict: number, now: number): Literal[] {
    const { pool, levels, reasons, literals, levelStarts, length, variables } = this.#trail;
    this.#marks = withRoom(this.#marks, variables);
    const earlier: Literal[] = [];
    let open = 0;
    const meet = (literal: Literal): void => {
      const variable = literal >> 1;
      if (this.#marks[variable] !== UNSEEN || levels[variable] === 0) return;
      this.#mark(variable, IMPLIED);
      this.#order.bump(variable);
      if (levels[variable] === levelStarts.length) open++;
      else earlier.push(literal);
    };
    let index = length;
    let reason = conflict;
    do {
      if (reason < NONE) meet(2 * (-2 - reason) + 1);
      else {
        pool[reason + LAST_USED] = now;
        for (let at = reason + BODY, end = at + pool[reason + SIZE]; at < end; at++) meet(pool[at]);
      }
      do index--;
      while (this.#marks[literals[index] >> 1] === UNSEEN);
      reason = reasons[literals[index] >> 1];
    } while (--open > 0);
    const needed = earlier.filter((literal) => !this.#follows(literal >> 1, 0));
    this.#unmark();
    return [literals[index] ^ 1, ...needed.sort((a, b) => levels[b >> 1] - levels[a >> 1])];
  }

  /** The proof numbers of the clauses that lead by unit propagation from the negation of `learned` to `conflict`. */
  hints(conflict: number, learned: readonly Literal[]): number[] {
    const { pool, levels, reasons, variables } = this.#trail;
    this.#marks = withRoom(this.#marks, variables);
    for (const literal of learned) this.#mark(literal >> 1, IMPLIED);
    const hints: number[] = [];
    // Depth first; a negative entry is a clause whose causes are all listed.
    const stack: number[] = [];
    const expand = (clause: number): void => {
      stack.push(~clause);
      for (let at = clause + BODY, end = at + pool[clause + SIZE]; at < end; at++) stack.push(pool[at] >> 1);
    };
    expand(conflict);
    while (stack.length > 0) {
      const top = stack.pop() as number;
      if (top < 0) hints.push(pool[~top + PROOF]);
      else if (this.#marks[top] === UNSEEN) {
        this.#mark(top, IMPLIED);
        if (levels[top] === 0) hints.push(this.units[top]);
        else if (reasons[top] < NONE) stack.push(-2 - reasons[top]);
        else expand(reasons[top]);
      }
    }
    this.#unmark();
    return hints.filter((hint) => hint !== SELF_EVIDENT);
  }

  /** Whether the value of a variable follows from the other literals of the learned clause. */
  #follows(variable: number, depth: number): boolean {
    const { pool, reasons } = this.#trail;
    const reason = reasons[variable];
    if (reason === NONE || depth > MAX_DEPTH) return false;
    if (reason < NONE) return this.#isImplied(-2 - reason, depth);
    for (let at = reason + BODY, end = at + pool[reason + SIZE]; at < end; at++) {
      if (pool[at] >> 1 !== variable && !this.#isImplied(pool[at] >> 1, depth)) return false;
    }
    return true;
  }

  #isImplied(variable: number, depth: number): boolean {
    if (this.#trail.levels[variable] === 0) return true;
    if (this.#marks[variable] === UNSEEN) this.#mark(variable, this.#follows(variable, depth + 1) ? IMPLIED : NEEDED);
    return this.#marks[variable] === IMPLIED;
  }

  #mark(variable: number, mark: number): void {
    this.#marks[variable] = mark;
    this.#marked.push(variable);
  }

  #unmark(): void {
    for (const variable of this.#marked) this.#marks[variable] = UNSEEN;
    this.#marked.length = 0;
  }
}
