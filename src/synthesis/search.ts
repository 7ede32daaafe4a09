import { type Budget, LimitReached, type Task } from '../base/budget.js';
import type { Instance } from '../graph/instance.js';
import { ActionEncoding } from './action-encoding.js';
import { CandidateSpace } from './candidate-space.js';
import { CandidateTable } from './candidate-table.js';
import { findCounterexamples } from './counterexamples.js';
import { InstanceViews } from './instance-views.js';
import { labeledInstances } from './labelings.js';
import { LearnedClauses } from './learned-clauses.js';
import { doorCount, type Question } from './question.js';

/** Most candidates fall to runs in which few robots act at once, and those runs are far cheaper to search. */
const OVERLAPS = [1, 2, Infinity];
const COUNTEREXAMPLES_PER_CANDIDATE = 4;

/** The counterexample-guided loop: the solver proposes a table, the adversary defeats it, and the solver learns why. */
export class Search {
  /** With their ports, smallest first. */
  readonly instances: readonly Instance[];
  readonly table: CandidateTable;
  readonly learned: LearnedClauses;
  candidates = 0;
  states = 0;
  readonly #question: Question;
  readonly #budget: Budget;
  readonly #instanceViews: InstanceViews[] = [];
  /** By the entrants of all doors, then by instance. */
  readonly #spaces = new Map<string, CandidateSpace[]>();

  constructor(question: Question, budget: Budget, breaksSymmetry = true) {
    this.#question = question;
    this.#budget = budget;
    this.instances = labeledInstances(question);
    this.table = new CandidateTable(new ActionEncoding(question.colors, question.memory), doorCount(question));
    this.learned = new LearnedClauses(this.table, breaksSymmetry);
  }

  /** Whether there is an algorithm. If so, `table` holds it; if not, `learned` holds the proof. */
  *run(): Task<boolean> {
    for (;;) {
      if (this.#budget.due()) yield;
      const satisfiable = this.learned.solver.solve();
      if (satisfiable === false) return false;
      if (satisfiable === undefined) continue;
      this.learned.adopt();
      this.candidates++;
      if (!(yield* this.#attack())) return true;
    }
  }

  /** Whether the candidate was defeated. */
  *#attack(): Task<boolean> {
    const entrants = this.table.entries.map(({ action }) => action);
    const spaces = this.#spaces.get(entrants.join()) ?? [];
    this.#spaces.set(entrants.join(), spaces);
    for (const overlap of OVERLAPS) {
      for (const [index, instance] of this.instances.entries()) {
        this.#instanceViews[index] ??= new InstanceViews(this.#question, instance, this.table);
        spaces[index] ??= new CandidateSpace(this.#instanceViews[index], entrants.slice(0, instance.doors.length), () =>
          this.#countState(),
        );
        const counterexamples = yield* findCounterexamples(
          spaces[index],
          { overlap, wanted: COUNTEREXAMPLES_PER_CANDIDATE },
          this.#budget,
        );
        for (const counterexample of counterexamples) this.learned.learn(counterexample);
        if (counterexamples.length > 0) return true;
      }
    }
    return false;
  }

  #countState(): void {
    if (this.states >= this.#budget.maxStates) throw new LimitReached('states');
    this.states++;
  }
}
