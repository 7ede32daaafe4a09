import { Analysis, SELF_EVIDENT } from './analysis.js';
import { VariableOrder } from './order.js';
import { type Literal, Proof } from './proof.js';
import { BODY, GLUE, LAST_USED, NONE, PROOF, SIZE, Trail } from './trail.js';

const RESTART_CONFLICTS = 100;
const CLEANING_CONFLICTS = 4000;
const LASTING_GLUE = 3;

/**
 * An incremental clause-learning solver that logs a proof. Beside choices, which take exactly one of their values, it
 * has flags, which it never decides. So a premise must hold at most one positive flag: the open ones can then be false.
 *
 * Certificates need a solver that takes new clauses between answers and names the premises of each clause it learns.
 * `logic-solver` logs no proof and has a fixed 64 MB heap; `z3-solver` is 35 MB and has proofs in a calculus of its own.
 */
export class Solver {
  readonly proof = new Proof();
  /** The proof number of the empty clause, once it is derived. */
  refutation: number | undefined;
  conflicts = 0;
  readonly #trail = new Trail();
  readonly #order = new VariableOrder();
  readonly #analysis = new Analysis(this.#trail, this.#order);
  /** By the first variable of a choice: the variable that was true last. A flag has -1. */
  readonly #preferred: number[] = [];
  #provenUnits = 0;
  #cleanedAt = 0;

  addFlag(): number {
    return this.#addVariables(1);
  }

  /** Returns the first of `size` variables, one for each value. */
  addChoice(size: number, preferred: number): number {
    const first = this.#addVariables(size);
    this.#preferred[first] = first + preferred;
    const literals = Array.from({ length: size }, (_, value) => 2 * (first + value));
    for (const literal of literals) this.#order.insert(literal >> 1);
    this.#attach(literals, SELF_EVIDENT);
    return first;
  }

  /** Returns the proof number of the clause. */
  addPremise(literals: readonly Literal[]): number {
    const number = this.proof.add(literals);
    this.#attach([...new Set(literals)], number);
    return number;
  }

  /** The value of a choice in the last solution. */
  valueOf(first: number): number {
    return this.#preferred[first] - first;
  }

  /** Whether the premises can be satisfied; `undefined` if that is still open after some conflicts. */
  solve(): boolean | undefined {
    const trail = this.#trail;
    const restartAt = this.conflicts + RESTART_CONFLICTS;
    if (this.conflicts >= this.#cleanedAt + CLEANING_CONFLICTS) this.#clean();
    while (this.refutation === undefined) {
      const conflict = this.#propagate();
      if (conflict !== NONE) this.#resolve(conflict);
      else {
        const decision = this.conflicts < restartAt ? this.#nextDecision() : undefined;
        if (decision === undefined) {
          this.#backtrack(0);
          return this.conflicts < restartAt ? true : undefined;
        }
        trail.levelStarts.push(trail.length);
        trail.assign(decision, NONE);
      }
    }
    return false;
  }

  #addVariables(count: number): number {
    const first = this.#trail.addVariables(count);
    this.#order.reserve(first + count);
    while (this.#preferred.length < first + count) this.#preferred.push(-1);
    return first;
  }

  #attach(literals: Literal[], proof: number): void {
    const trail = this.#trail;
    const { values } = trail;
    if (this.refutation !== undefined || literals.some((literal) => values[literal] === 1)) return;
    literals.sort((a, b) => values[b] - values[a]);
    const clause = trail.store(literals, proof, 0, 0);
    if (literals.length > 1 && values[literals[1]] === 0) return;
    if (values[literals[0]] === 0) trail.assign(literals[0], clause);
    const conflict = values[literals[0]] === 1 ? this.#propagate() : clause;
    if (conflict !== NONE) this.#resolve(conflict);
  }

  #propagate(): number {
    const trail = this.#trail;
    const conflict = trail.propagate();
    for (; trail.levelStarts.length === 0 && this.#provenUnits < trail.length; this.#provenUnits++) {
      const literal = trail.literals[this.#provenUnits];
      this.#remember(literal);
      this.#analysis.units[literal >> 1] = this.#proveUnit(literal);
    }
    return conflict;
  }

  #proveUnit(literal: Literal): number {
    const { pool, reasons } = this.#trail;
    const reason = reasons[literal >> 1];
    if (reason < NONE) return this.#analysis.units[-2 - reason];
    if (pool[reason + SIZE] === 1) return pool[reason + PROOF];
    return this.proof.add([literal], this.#analysis.hints(reason, [literal]));
  }

  #resolve(conflict: number): void {
    const trail = this.#trail;
    const learned = trail.levelStarts.length === 0 ? [] : this.#analysis.learn(conflict, ++this.conflicts);
    const number = this.proof.add(learned, this.#analysis.hints(conflict, learned));
    if (learned.length === 0) {
      this.refutation = number;
      return;
    }
    const levels = learned.map((literal) => trail.levels[literal >> 1]);
    this.#backtrack(levels[1] ?? 0);
    trail.assign(learned[0], trail.store(learned, number, new Set(levels).size, this.conflicts));
    this.#order.decay();
  }

  #nextDecision(): Literal | undefined {
    const { values, choiceStart } = this.#trail;
    for (let variable = this.#order.pop(); variable !== undefined; variable = this.#order.pop()) {
      if (values[2 * variable] !== 0) continue;
      const preferred = this.#preferred[choiceStart[variable]];
      return 2 * (values[2 * preferred] === 0 ? preferred : variable);
    }
    return undefined;
  }

  #backtrack(level: number): void {
    const trail = this.#trail;
    if (trail.levelStarts.length <= level) return;
    for (let index = trail.levelStarts[level]; index < trail.length; index++) {
      const literal = trail.literals[index];
      if (this.#preferred[trail.choiceStart[literal >> 1]] < 0) continue;
      this.#remember(literal);
      this.#order.insert(literal >> 1);
    }
    trail.cut(level);
  }

  #remember(literal: Literal): void {
    const first = this.#trail.choiceStart[literal >> 1];
    if ((literal & 1) === 0 && this.#preferred[first] >= 0) this.#preferred[first] = literal >> 1;
  }

  /** Drops the satisfied clauses, and the learned ones that have been of no use since the last cleaning. */
  #clean(): void {
    const { pool, values } = this.#trail;
    const since = this.#cleanedAt;
    this.#trail.retain((clause) => {
      if (pool[clause + GLUE] > LASTING_GLUE && pool[clause + LAST_USED] <= since) return false;
      return !pool
        .subarray(clause + BODY, clause + BODY + pool[clause + SIZE])
        .some((literal) => values[literal] === 1);
    });
    this.#cleanedAt = this.conflicts;
  }
}
