import type { CandidateSpace, Move, Position } from './candidate-space.js';
import type { CandidateTable, Subject, TableEntry } from './candidate-table.js';
import type { Counterexample } from './counterexamples.js';
import type { Literal } from './sat/proof.js';
import { Solver } from './sat/solver.js';
import { forerunners, type Ruling } from './symmetry.js';

/** A piece of a run. Under its rulings it leads from one milestone to another, or to a fault. */
export interface Leg {
  readonly space: CandidateSpace;
  /** A flag of the solver; `undefined` for the start of a run. */
  readonly from: number | undefined;
  readonly given: readonly Ruling[];
  readonly moves: readonly Move[];
  /** A flag, or the name of the property that is broken. */
  readonly to: number | string;
}

/**
 * What the counterexamples have taught, as clauses. A run is cut before each look, and each state there gets a flag, "it is
 * reached". Legs of different runs thus combine, and rule out algorithms that no search has met.
 */
export class LearnedClauses {
  readonly solver = new Solver();
  readonly subjects: Subject[] = [];
  /** By choice: its first variable. */
  readonly variables: number[] = [];
  /** By the proof number of their clauses. */
  readonly legs = new Map<number, Leg>();
  readonly renamings = new Map<number, Ruling>();
  /** By flag: the proof number of the first leg that led to it. */
  readonly firstLegs = new Map<number, number>();
  readonly #table: CandidateTable;
  readonly #choices = new Map<TableEntry, number>();
  readonly #known = new Set<string>();
  readonly #breaksSymmetry: boolean;

  constructor(table: CandidateTable, breaksSymmetry: boolean) {
    this.#breaksSymmetry = breaksSymmetry;
    this.#table = table;
    for (const entry of table.entries) this.#choiceOf(entry);
  }

  /** The entries that some clause speaks of. All others keep their idle action. */
  get entries(): Iterable<TableEntry> {
    return this.#choices.keys();
  }

  /** Makes the solver's last solution the candidate. */
  adopt(): void {
    for (const [entry, choice] of this.#choices) entry.action = this.solver.valueOf(this.variables[choice]);
  }

  learn({ space, property, stem, ending }: Counterexample): void {
    let from = this.#flagOf(space.start);
    const entries = this.#table.entries.slice(0, space.entrants.length);
    this.#add({ space, from: undefined, given: this.#rulings(entries), moves: [], to: from });
    let start = 0;
    stem.forEach((move, index) => {
      const next = stem[index + 1];
      if (next && !next.actors[0].entry) return;
      const moves = stem.slice(start, index + 1);
      const to = this.#flagOf(move.to as Position);
      this.#add({ space, from, given: this.#consulted(moves), moves, to });
      from = to;
      start = index + 1;
    });
    this.#add({ space, from, given: this.#consulted(ending), moves: ending, to: property });
  }

  #consulted(moves: readonly Move[]): Ruling[] {
    const entries = new Set<TableEntry>();
    for (const { actors } of moves) for (const { entry } of actors) if (entry) entries.add(entry);
    return this.#rulings([...entries]);
  }

  #rulings(table: readonly TableEntry[]): Ruling[] {
    return table.map((entry) => [this.#choiceOf(entry), entry.action]);
  }

  #add(leg: Leg): void {
    const { from, given, to } = leg;
    const clause = given.map((ruling) => this.#literalOf(ruling) ^ 1);
    if (from !== undefined) clause.push(2 * from + 1);
    if (typeof to === 'number') clause.push(2 * to);
    const key = clause.join();
    if (this.#known.has(key)) return;
    this.#known.add(key);
    const number = this.solver.addPremise(clause);
    this.legs.set(number, leg);
    if (typeof to === 'number' && !this.firstLegs.has(to)) this.firstLegs.set(to, number);
  }

  #flagOf(position: Position): number {
    position.flag ??= this.solver.addFlag();
    return position.flag;
  }

  #literalOf([choice, action]: Ruling): Literal {
    return 2 * (this.variables[choice] + action);
  }

  #choiceOf(entry: TableEntry): number {
    let choice = this.#choices.get(entry);
    if (choice === undefined) {
      choice = this.subjects.push(entry.subject) - 1;
      this.#choices.set(entry, choice);
      this.variables.push(this.solver.addChoice(entry.size, entry.idle));
      for (let action = 0; action < entry.size; action++) this.#breakSymmetry([choice, action]);
    }
    return choice;
  }

  #breakSymmetry(ruling: Ruling): void {
    const needed = this.#breaksSymmetry && forerunners(this.#table.encoding, this.subjects, ruling);
    if (!needed) return;
    const clause = [this.#literalOf(ruling) ^ 1, ...needed.map((earlier) => this.#literalOf(earlier))];
    this.renamings.set(this.solver.addPremise(clause), ruling);
  }
}
