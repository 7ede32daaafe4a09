import type { Limits } from '../base/budget.js';
import type { Program } from '../model/program.js';
import type { Plan } from './plan.js';
import type { Shard } from './shards.js';
import type { Tally } from './tally.js';

export interface Job {
  readonly shard: Shard;
  /** The properties known to fail on a smaller graph, whose counterexamples here need not be shortened. */
  readonly settled: readonly string[];
}

/** A place to run shards: this thread, a pool of threads, or a queue. */
export interface Executor {
  /** How many jobs it should have at once. */
  readonly capacity: number;
  run(job: Job): Promise<Tally>;
  /** Makes the jobs under way end soon, each with what it has and a gap. */
  stop(): void;
  /** `isUrgent` after Ctrl-C or at a limit. */
  close(isUrgent?: boolean): Promise<void>;
}

/** What an executor needs to know of a sweep. */
export interface Assignment {
  readonly program: Program;
  readonly plan: Plan;
  /** The sweep keeps the time itself, and calls `stop`. */
  readonly limits: Pick<Limits, 'maxStates' | 'maxMemory'>;
}
