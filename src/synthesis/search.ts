import { type Budget, LimitReached, type Task } from '../base/budget.js';
import type { Instance } from '../graph/instance.js';
import { Repertoire } from './action-encoding.js';
import { Arena } from './candidate-space.js';
import { Slots } from './candidate-table.js';
import { findDefeats } from './counterexamples.js';
import { Board } from './instance-views.js';
import { labeledInstances } from './labelings.js';
import { Lessons } from './learned-clauses.js';
import { doorCount, type Question } from './question.js';

/** Most candidates fall to runs in which few robots act at once, and those runs are far cheaper to search. */
const OVERLAPS = [1, 2, Infinity];
const DEFEATS_PER_CANDIDATE = 4;

/** The counterexample-guided loop: the solver proposes a table, the adversary defeats it, and the solver learns why. */
export class Search {
  /** With their ports, smallest first. */
  readonly instances: readonly Instance[];
  readonly slots: Slots;
  readonly lessons: Lessons;
  candidates = 0;
  states = 0;
  readonly #question: Question;
  readonly #budget: Budget;
  readonly #boards: Board[] = [];
  /** By the entrants of all doors, then by instance. */
  readonly #arenas = new Map<string, Arena[]>();

  constructor(question: Question, budget: Budget, breaksSymmetry = true) {
    this.#question = question;
    this.#budget = budget;
    this.instances = labeledInstances(question);
    this.slots = new Slots(new Repertoire(question.colors, question.memory), doorCount(question));
    this.lessons = new Lessons(this.slots, breaksSymmetry);
  }

  /** Whether there is an algorithm. If so, `slots` holds it; if not, `lessons` holds the proof. */
  *run(): Task<boolean> {
    for (;;) {
      if (this.#budget.due()) yield;
      const satisfiable = this.lessons.solver.solve();
      if (satisfiable === false) return false;
      if (satisfiable === undefined) continue;
      this.lessons.adopt();
      this.candidates++;
      if (!(yield* this.#attack())) return true;
    }
  }

  /** Whether the candidate was defeated. */
  *#attack(): Task<boolean> {
    const entrants = this.slots.entries.map(({ action }) => action);
    const arenas = this.#arenas.get(entrants.join()) ?? [];
    this.#arenas.set(entrants.join(), arenas);
    for (const overlap of OVERLAPS) {
      for (const [index, instance] of this.instances.entries()) {
        this.#boards[index] ??= new Board(this.#question, instance, this.slots);
        arenas[index] ??= new Arena(this.#boards[index], entrants.slice(0, instance.doors.length), () =>
          this.#countState(),
        );
        const defeats = yield* findDefeats(arenas[index], { overlap, wanted: DEFEATS_PER_CANDIDATE }, this.#budget);
        for (const defeat of defeats) this.lessons.learn(defeat);
        if (defeats.length > 0) return true;
      }
    }
    return false;
  }

  #countState(): void {
    if (this.states >= this.#budget.maxStates) throw new LimitReached('states');
    this.states++;
  }
}
