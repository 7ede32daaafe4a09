import { availableParallelism } from 'node:os';
import { InputError } from './errors.js';

/** More threads than cores gain nothing, and each takes tens of megabytes. A few more do no harm. */
export function mostThreads(): number {
  return Math.max(8, 2 * availableParallelism());
}

/** The number of threads to start; by default, one for each core. */
export function threadCount(workers = availableParallelism()): number {
  if (!Number.isInteger(workers) || workers < 1) throw new InputError(`workers must be 1 or more, not ${workers}`);
  return Math.min(workers, mostThreads());
}
