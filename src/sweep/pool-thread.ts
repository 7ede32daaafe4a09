import { workerData } from 'piscina';
import { InputError } from '../base/errors.js';
import { loadAlgorithm } from '../load/algorithm.js';
import type { Job } from './executor.js';
import { withLateFiles } from './late-files.js';
import { programOf } from './plan.js';
import type { ThreadData } from './pool.js';
import { Searcher } from './searcher.js';
import { EMPTY_TALLY, type Tally } from './tally.js';

type Search = (job: Job) => Promise<Tally>;

let started: Promise<Search> | undefined;

async function start({ source, plan, limits, stopFlag }: ThreadData): Promise<Search> {
  const signal = {
    get aborted(): boolean {
      return Atomics.load(stopFlag, 0) === 1;
    },
  };
  const algorithm = await loadAlgorithm(source);
  const searcher = await Searcher.create(await programOf(plan, algorithm, 'code'), plan, { ...limits, signal });
  return async (job) => withLateFiles(await searcher.search(job), algorithm);
}

export default async function search(job: Job): Promise<Tally> {
  started ??= start(workerData);
  try {
    return await (await started)(job);
  } catch (error) {
    // An error loses its class on the way to the main thread.
    if (error instanceof InputError) return { ...EMPTY_TALLY, fault: error.message };
    throw error;
  }
}
