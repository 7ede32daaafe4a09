import { type Budget, LimitReached, type Limits } from '../base/budget.js';
import { returnToWatchdog } from '../base/watchdog-state.js';
import { check } from '../engines/check.js';
import { generate } from '../graph/generators.js';
import { type Program, settingsOf } from '../model/program.js';
import { sweep } from '../sweep/sweep.js';
import type { Violation } from '../trace/trace.js';
import type { Instances } from './format.js';
import { fewestVertices } from './instances.js';

/** No single search may hold up the proof for long. */
const MOST_STATES = 200_000;
const MOST_SECONDS = 10;
const LONGEST = 128;

/** Looks for real counterexamples, with the engines of `sweep` and `check`. */
export class Refutation {
  readonly #program: Program;
  readonly #instances: Instances;
  readonly #budget: Budget;
  readonly #limits: Limits;
  /** The sizes up to this one have had their turn. */
  #swept: number;

  constructor(program: Program, instances: Instances, budget: Budget, { signal, maxMemory }: Limits) {
    this.#program = program;
    this.#instances = instances;
    this.#budget = budget;
    this.#limits = { signal, maxMemory };
    this.#swept = fewestVertices(instances) - 1;
  }

  /** Every instance of the next few sizes. */
  async sweep(sizes: number): Promise<readonly Violation[]> {
    const { family, maxDegree, doorDegree, start } = this.#instances;
    const vertices = [this.#swept + 1, this.#swept + sizes] as const;
    this.#swept += sizes;
    const { violations } = await sweep(this.#program.algorithm, {
      ...this.#options(),
      family,
      vertices,
      ...(maxDegree < Infinity && { maxDegree }),
      ...(start ? { start } : { doorDegree: doorDegree ?? undefined }),
      maxStates: MOST_STATES,
      workers: 1,
    });
    if (violations.length === 0) returnToWatchdog();
    return violations;
  }

  /** One path or cycle of each doubled length, for a failure that needs room. It is then shortened by halving. */
  async stretch(): Promise<readonly Violation[]> {
    let [safe, failing] = [this.#swept, Infinity];
    let found: readonly Violation[] = [];
    const next = (): number => Math.min(2 * safe, LONGEST, Math.floor((safe + failing) / 2));
    for (let size = next(); safe < size; size = next()) {
      const { family, doorDegree, start } = this.#instances;
      if ((doorDegree ?? 0) > 2) break;
      const { ports } = generate(`${family === 'cycles' ? 'cycle' : 'path'}:${size}`);
      const instance = start ? { ports, doors: [], start } : { ports, doors: [doorDegree === 2 ? 1 : 0] };
      const { verdict, violations } = await check(this.#program.algorithm, instance, this.#options());
      if (verdict === 'incomplete') break;
      if (verdict === 'holds') safe = size;
      else [failing, found] = [size, violations];
    }
    return found;
  }

  #options(): Limits & ReturnType<typeof settingsOf> {
    this.#budget.heed();
    const timeout = Math.min(this.#budget.secondsLeft, MOST_SECONDS);
    if (timeout <= 0) throw new LimitReached('time');
    return { ...settingsOf(this.#program), ...this.#limits, timeout };
  }
}
