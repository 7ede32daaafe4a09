import type { Arena, Move, Position } from './candidate-space.js';
import type { Slot, Slots, Subject } from './candidate-table.js';
import type { Defeat } from './counterexamples.js';
import type { Literal } from './sat/proof.js';
import { Solver } from './sat/solver.js';
import { forerunners, type Ruling } from './symmetry.js';

/** A piece of a run. Under its rulings it leads from one milestone to another, or to a fault. */
export interface Leg {
  readonly arena: Arena;
  /** A flag of the solver; `undefined` for the start of a run. */
  readonly from: number | undefined;
  readonly given: readonly Ruling[];
  readonly moves: readonly Move[];
  /** A flag, or the name of the property that is broken. */
  readonly to: number | string;
}

/**
 * What the defeats have taught, as clauses. A run is cut before each look, and each state there gets a flag, "it is
 * reached". Legs of different runs thus combine, and rule out algorithms that no search has met.
 */
export class Lessons {
  readonly solver = new Solver();
  readonly subjects: Subject[] = [];
  /** By choice: its first variable. */
  readonly variables: number[] = [];
  /** By the proof number of their clauses. */
  readonly legs = new Map<number, Leg>();
  readonly renamings = new Map<number, Ruling>();
  /** By flag: the proof number of the first leg that led to it. */
  readonly firstLegs = new Map<number, number>();
  readonly #slots: Slots;
  readonly #choices = new Map<Slot, number>();
  readonly #known = new Set<string>();
  readonly #breaksSymmetry: boolean;

  constructor(slots: Slots, breaksSymmetry: boolean) {
    this.#breaksSymmetry = breaksSymmetry;
    this.#slots = slots;
    for (const entry of slots.entries) this.#choiceOf(entry);
  }

  /** The slots that some lesson speaks of. All others keep their idle action. */
  get slots(): Iterable<Slot> {
    return this.#choices.keys();
  }

  /** Makes the solver's last solution the candidate. */
  adopt(): void {
    for (const [slot, choice] of this.#choices) slot.action = this.solver.valueOf(this.variables[choice]);
  }

  learn({ arena, property, approach, blow }: Defeat): void {
    let from = this.#flagOf(arena.start);
    const entries = this.#slots.entries.slice(0, arena.entrants.length);
    this.#add({ arena, from: undefined, given: this.#rulings(entries), moves: [], to: from });
    let start = 0;
    approach.forEach((move, index) => {
      const next = approach[index + 1];
      if (next && !next.actors[0].slot) return;
      const moves = approach.slice(start, index + 1);
      const to = this.#flagOf(move.to as Position);
      this.#add({ arena, from, given: this.#consulted(moves), moves, to });
      from = to;
      start = index + 1;
    });
    this.#add({ arena, from, given: this.#consulted(blow), moves: blow, to: property });
  }

  #consulted(moves: readonly Move[]): Ruling[] {
    return this.#rulings([...new Set(moves.flatMap(({ actors }) => actors.flatMap(({ slot }) => slot ?? [])))]);
  }

  #rulings(slots: readonly Slot[]): Ruling[] {
    return slots.map((slot) => [this.#choiceOf(slot), slot.action]);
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

  #choiceOf(slot: Slot): number {
    let choice = this.#choices.get(slot);
    if (choice === undefined) {
      choice = this.subjects.push(slot.subject) - 1;
      this.#choices.set(slot, choice);
      this.variables.push(this.solver.addChoice(slot.size, slot.idle));
      for (let action = 0; action < slot.size; action++) this.#breakSymmetry([choice, action]);
    }
    return choice;
  }

  #breakSymmetry(ruling: Ruling): void {
    const needed = this.#breaksSymmetry && forerunners(this.#slots.repertoire, this.subjects, ruling);
    if (!needed) return;
    const clause = [this.#literalOf(ruling) ^ 1, ...needed.map((earlier) => this.#literalOf(earlier))];
    this.renamings.set(this.solver.addPremise(clause), ruling);
  }
}
