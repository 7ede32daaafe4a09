import { workerData } from 'piscina';
import { InputError } from '../base/errors.js';
import { loadAlgorithm } from '../load/algorithm.js';
import type { Assignment, Job } from './executor.js';
import { programOf } from './plan.js';
import { Searcher } from './searcher.js';
import { EMPTY_TALLY, type Tally } from './tally.js';

export interface ThreadData extends Omit<Assignment, 'program'> {
  readonly source: string;
  readonly stopFlag: Int32Array;
}

let searcher: Promise<Searcher> | undefined;

async function start({ source, plan, limits, stopFlag }: ThreadData): Promise<Searcher> {
  const signal = {
    get aborted(): boolean {
      return Atomics.load(stopFlag, 0) === 1;
    },
  };
  return Searcher.create(await programOf(plan, await loadAlgorithm(source)), plan, { ...limits, signal });
}

export default async function search(job: Job): Promise<Tally> {
  searcher ??= start(workerData);
  try {
    return await (await searcher).search(job);
  } catch (error) {
    // An error loses its class on the way to the main thread.
    if (error instanceof InputError) return { ...EMPTY_TALLY, fault: error.message };
    throw error;
  }
}
