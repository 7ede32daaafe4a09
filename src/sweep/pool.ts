import { pathToFileURL } from 'node:url';
import { Piscina } from 'piscina';
import { packageFile } from '../base/package.js';
import { type Origin, origins } from '../model/algorithm/origin.js';
import type { Assignment, Executor } from './executor.js';
import { gapTally, type Tally } from './tally.js';

export interface ThreadData extends Omit<Assignment, 'program'> {
  readonly source: string;
  readonly stopFlag: Int32Array;
}

/** How long a thread that was told to stop may take to hand in what it has. */
const PATIENCE_MS = 750;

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
  const underWay = new Set<() => void>();
  return {
    capacity: 2 * threads,
    run: (job) =>
      new Promise<Tally>((resolve, reject) => {
        const giveUp = (): void => resolve(gapTally(job.shard, 'interrupted', 'its thread did not stop in time'));
        underWay.add(giveUp);
        pool
          .run(job)
          .then(resolve, reject)
          .finally(() => underWay.delete(giveUp));
      }),
    stop() {
      Atomics.store(stopFlag, 0, 1);
      setTimeout(() => {
        for (const giveUp of underWay) giveUp();
      }, PATIENCE_MS).unref();
    },
    close: () => pool.destroy(),
  };
}
