import { withRoom } from './grow.js';
import type { Literal } from './proof.js';

/** A clause in the pool is a header and then its literals. These are the offsets. */
export const SIZE = 0;
export const PROOF = 1;
/** For a learned clause, the number of decision levels among its literals; 0 for a clause that must be kept. */
export const GLUE = 2;
export const LAST_USED = 3;
export const BODY = 4;

/** No clause: the reason of a decision, and the result of a propagation without conflict. */
export const NONE = -1;

/** The clauses, and the current partial assignment with its consequences (two watched literals). */
export class Trail {
  pool = new Int32Array(0);
  poolEnd = 0;
  /** By literal: 1 if true, -1 if false, else 0. */
  values = new Int8Array(0);
  levels = new Int32Array(0);
  /** By variable: a clause, {@link NONE}, or `-2 - v` if it is false because `v` of the same choice is true. */
  reasons = new Int32Array(0);
  literals = new Int32Array(0);
  length = 0;
  /** Where each decision level starts in `literals`. */
  readonly levelStarts: number[] = [];
  variables = 0;
  /** By variable: the range of the variables of its choice, which exclude each other. */
  choiceStart = new Int32Array(0);
  choiceEnd = new Int32Array(0);
  /** By literal: pairs of a clause and another literal of it, which saves a visit if it is true. */
  readonly #watches: number[][] = [];
  #propagated = 0;

  /** Adds variables of which at most one is true, and returns the first. */
  addVariables(count: number): number {
    const first = this.variables;
    this.variables += count;
    this.values = withRoom(this.values, 2 * this.variables);
    this.levels = withRoom(this.levels, this.variables);
    this.reasons = withRoom(this.reasons, this.variables);
    this.literals = withRoom(this.literals, this.variables);
    this.choiceStart = withRoom(this.choiceStart, this.variables).fill(first, first, this.variables);
    this.choiceEnd = withRoom(this.choiceEnd, this.variables).fill(this.variables, first, this.variables);
    while (this.#watches.length < 2 * this.variables) this.#watches.push([]);
    return first;
  }

  /** Stores a clause, and watches its first two literals. */
  store(literals: readonly Literal[], proof: number, glue: number, now: number): number {
    const clause = this.poolEnd;
    this.poolEnd += BODY + literals.length;
    this.pool = withRoom(this.pool, this.poolEnd);
    this.pool.set([literals.length, proof, glue, now], clause);
    this.pool.set(literals, clause + BODY);
    this.#watch(clause);
    return clause;
  }

  /** Drops the clauses that fail a test. Only for level 0, where no reason is needed again. */
  retain(keep: (clause: number) => boolean): void {
    const { pool, poolEnd } = this;
    for (const watchers of this.#watches) watchers.length = 0;
    this.poolEnd = 0;
    for (let clause = 0, next = 0; clause < poolEnd; clause = next) {
      next = clause + BODY + pool[clause + SIZE];
      if (!keep(clause)) continue;
      pool.copyWithin(this.poolEnd, clause, next);
      this.#watch(this.poolEnd);
      this.poolEnd += next - clause;
    }
  }

  assign(literal: Literal, reason: number): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[literal >> 1] = this.levelStarts.length;
    this.reasons[literal >> 1] = reason;
    this.literals[this.length++] = literal;
    if (literal & 1) return;
    // At once, so that no clause can make a second variable of the choice true.
    const variable = literal >> 1;
    for (let other = this.choiceStart[variable]; other < this.choiceEnd[variable]; other++) {
      if (this.values[2 * other] === 0) this.assign(2 * other + 1, -2 - variable);
    }
  }

  /** Forgets the assignments above a level. */
  cut(level: number): void {
    const start = this.levelStarts[level];
    for (let index = start; index < this.length; index++) {
      this.values[this.literals[index]] = 0;
      this.values[this.literals[index] ^ 1] = 0;
    }
    this.length = start;
    this.#propagated = start;
    this.levelStarts.length = level;
  }

  /** Draws all unit consequences. Returns a clause that has become false, or {@link NONE}. */
  propagate(): number {
    const { pool, values } = this;
    while (this.#propagated < this.length) {
      const falsified = this.literals[this.#propagated++] ^ 1;
      const watchers = this.#watches[falsified];
      const count = watchers.length;
      let kept = 0;
      for (let index = 0; index < count; index += 2) {
        const clause = watchers[index];
        let other = watchers[index + 1];
        if (values[other] !== 1) {
          const body = clause + BODY;
          other = pool[body] ^ pool[body + 1] ^ falsified;
          if (values[other] !== 1) {
            const end = body + pool[clause + SIZE];
            let spare = body + 2;
            while (spare < end && values[pool[spare]] === -1) spare++;
            if (spare < end) {
              pool[body] = other;
              pool[body + 1] = pool[spare];
              pool[spare] = falsified;
              this.#watches[pool[body + 1]].push(clause, other);
              continue;
            }
            if (values[other] === -1) {
              watchers.splice(kept, index - kept);
              return clause;
            }
            this.assign(other, clause);
          }
        }
        watchers[kept++] = clause;
        watchers[kept++] = other;
      }
      if (kept < count) watchers.length = kept;
    }
    return NONE;
  }

  #watch(clause: number): void {
    if (this.pool[clause + SIZE] < 2) return;
    const one = this.pool[clause + BODY];
    const other = this.pool[clause + BODY + 1];
    this.#watches[one].push(clause, other);
    this.#watches[other].push(clause, one);
  }
}
