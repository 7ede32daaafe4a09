import type { Assignment, Executor } from './executor.js';
import { withLateFiles } from './late-files.js';
import { Searcher } from './searcher.js';

/** Runs shards on the calling thread, so the algorithm and its properties may be any objects. */
export async function inThread({ program, plan, limits }: Assignment): Promise<Executor> {
  const stopper = new AbortController();
  const searcher = await Searcher.create(program, plan, { ...limits, signal: stopper.signal });
  return {
    capacity: 1,
    run: async (job) => withLateFiles(await searcher.search(job), program.algorithm),
    stop: () => stopper.abort(),
    close: async () => {},
  };
}
