import { pathToFileURL } from 'node:url';
import { Piscina } from 'piscina';
import { packageFile } from '../base/package.js';
import { type Origin, origins } from '../model/algorithm/origin.js';
import type { Assignment, Executor } from './executor.js';
import type { ThreadData } from './pool-thread.js';

/** Runs shards on threads, each of which loads the algorithm from its source. */
export function threadPool({ program, plan, limits }: Assignment, threads: number): Executor {
  const { source } = origins.get(program.algorithm) as Origin;
  // A searching thread reads no messages, so it is stopped through shared memory.
  const stopFlag = new Int32Array(new SharedArrayBuffer(4));
  const pool = new Piscina({
    filename: pathToFileURL(packageFile('dist/src/sweep/pool-thread.js')).href,
    minThreads: threads,
    maxThreads: threads,
    workerData: { source, plan, limits, stopFlag } satisfies ThreadData,
    recordTiming: false,
  });
  return {
    capacity: 2 * threads,
    run: (job) => pool.run(job),
    stop: () => void Atomics.store(stopFlag, 0, 1),
    close: () => pool.destroy(),
  };
}
