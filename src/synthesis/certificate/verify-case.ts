import { type Condition, Flaw, type Vocabulary } from './conditions.js';

/** Conditions that no correct algorithm meets all at once. */
export type Exclusion = readonly Condition[];

/** Follows the reasoning of cases. It shares no code with the solver. */
export class CaseVerifier {
  readonly #vocabulary: Vocabulary;
  /** By condition: the last case in which it was known to hold. */
  readonly #known: Int32Array;
  #case = 0;
  #contradiction = false;

  constructor(vocabulary: Vocabulary, states: number) {
    this.#vocabulary = vocabulary;
    this.#known = new Int32Array(vocabulary.reached(states));
  }

  /** Assumes the conditions. Each reason must then leave one condition open, which thus fails, until one leaves none. */
  verify(conditions: Exclusion, reasons: readonly number[], excluded: readonly Exclusion[]): void {
    this.#case++;
    this.#contradiction = false;
    for (const condition of this.#vocabulary.certain) this.#assume(condition);
    for (const condition of conditions) this.#assume(condition);
    for (const reason of reasons) {
      if (reason >= excluded.length) throw new Flaw(`its reason ${reason} does not come before it`);
      if (this.#contradiction) continue;
      let open: Condition | undefined;
      for (const condition of excluded[reason]) {
        if (this.#holds(condition) || condition === open) continue;
        if (open !== undefined) throw new Flaw(`its reason ${reason} does not apply`);
        open = condition;
      }
      if (open === undefined) this.#contradiction = true;
      else this.#assume(open ^ 1);
    }
    if (!this.#contradiction) throw new Flaw('its reasons do not rule it out');
  }

  #holds(condition: Condition): boolean {
    return this.#known[condition] === this.#case;
  }

  /** Adds a condition, with what follows from each choice having exactly one action. */
  #assume(condition: Condition): void {
    if (this.#holds(condition)) return;
    if (this.#holds(condition ^ 1)) this.#contradiction = true;
    this.#known[condition] = this.#case;
    const rivals = this.#vocabulary.rivals(condition >> 1);
    if (!rivals) return;
    let left = 0;
    let last = 0;
    for (let rival = rivals[0]; rival < rivals[1]; rival++) {
      if (condition % 2 === 0 && 2 * rival !== condition) this.#known[2 * rival + 1] = this.#case;
      if (this.#holds(2 * rival + 1)) continue;
      left++;
      last = rival;
    }
    if (left === 0) this.#contradiction = true;
    if (left === 1) this.#known[2 * last] = this.#case;
  }
}
