import type { Budget, Task } from '../base/budget.js';
import { InputError } from '../base/errors.js';
import type { Program } from '../model/program.js';
import { checkInvariant, type Judgment } from './checker/check-invariant.js';
import { radiusOf } from './checker/scope.js';
import type { Instances, Invariant } from './format.js';
import { Setback } from './search/cells.js';
import { Saturation } from './search/saturation.js';

/** How many levels a state tells beyond those in view: of lights, and of unfinished robots. */
const LEVELS = [
  [0, 0],
  [0, 1],
  [0, 2],
  [1, 2],
  [2, 3],
] as const;

/** An invariant that the checker has accepted, with what it says of each property. */
export interface Checked {
  readonly invariant: Invariant;
  readonly judgments: readonly Judgment[];
}

const gapsIn = ({ judgments }: Checked): number => judgments.filter(({ gap }) => gap !== null).length;

/** Tries finer and finer abstractions, and keeps the invariant that implies most. */
export class Refinement {
  best: Checked | undefined;
  /** Why the latest abstraction gave no invariant, if it gave none. */
  setback: string | undefined;
  readonly #program: Program;
  readonly #instances: Instances;
  readonly #effort: number;
  readonly #budget: Budget;
  readonly #firstLevel: number;
  #level: number;
  #farPorts = false;

  constructor(program: Program, instances: Instances, effort: number, budget: Budget) {
    this.#program = program;
    this.#instances = instances;
    this.#effort = effort;
    this.#budget = budget;
    // Robots that see far keep their distance. A state too coarse for that allows so much that it costs more.
    this.#firstLevel = program.visibility > 1 ? 1 : 0;
    this.#level = this.#firstLevel;
  }

  get isComplete(): boolean {
    return this.best !== undefined && gapsIn(this.best) === 0;
  }

  get canGoOn(): boolean {
    return !this.isComplete && this.#level < LEVELS.length;
  }

  /** What follows a collision that is not real is seldom worth the time, so this stops at the first. */
  *refine(): Task<void> {
    const stopsAtCollision = this.#program.properties.some(({ kind }) => kind === 'collision');
    const mayHelp = yield* this.#attempt(this.#level, stopsAtCollision);
    this.#level = mayHelp ? this.#level + 1 : LEVELS.length;
  }

  /** When no abstraction excludes collisions, one may still imply the other properties. */
  *salvage(): Task<void> {
    const { setback } = this;
    const kinds = new Set(this.#program.properties.map(({ kind }) => kind));
    if (this.best || !kinds.has('collision') || kinds.size === 1) return;
    yield* this.#attempt(this.#firstLevel, false, this.#effort / 10);
    this.setback = setback;
  }

  /** Whether a finer abstraction may help. */
  *#attempt(level: number, stopsAtCollision: boolean, effort = this.#effort): Task<boolean> {
    const [program, instances, budget] = [this.#program, this.#instances, this.#budget];
    const [lights, robots] = LEVELS[level].map((more) => radiusOf(program) + more);
    const precision = { lights, robots, farPorts: this.#farPorts };
    try {
      const invariant = yield* new Saturation(program, instances, { precision, effort, stopsAtCollision }).run(budget);
      const checked = { invariant, judgments: yield* checkInvariant(program, instances, invariant, budget) };
      if (!this.best || gapsIn(checked) < gapsIn(this.best)) this.best = checked;
      this.setback = undefined;
      return true;
    } catch (error) {
      if (!(error instanceof Setback || error instanceof InputError)) throw error;
      this.setback = error.message;
      const remedy = error instanceof Setback ? error.remedy : 'finer';
      if (remedy !== 'far-ports') return remedy === 'finer';
      this.#farPorts = true;
      return yield* this.#attempt(level, stopsAtCollision, effort);
    }
  }
}
