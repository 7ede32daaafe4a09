import { Budget } from '../../base/budget.js';
import { InputError } from '../../base/errors.js';
import { fingerprintOf } from '../../base/fingerprint.js';
import { version } from '../../base/package.js';
import type { Algorithm } from '../../model/algorithm/algorithm.js';
import type { Assignment, Executor } from '../executor.js';
import { changedFileFinder } from '../late-files.js';
import { isPortable } from '../plan.js';
import type { SweepResult } from '../result.js';
import { type SweepOptions, sweepOn } from '../sweep.js';
import type { Address } from './address.js';
import { Connection } from './connection.js';
import { type Observer, QueueExecutor } from './executor.js';
import { SweepRegistry } from './sweep-registry.js';
import { FAREWELL_MS, waitAtMost } from './timing.js';

/** A sweep whose shards are searched by the workers of a queue. Run again, it goes on where it stopped. */
export async function sweepOnQueue(
  address: Address,
  algorithm: Algorithm,
  { log, onThreads, ...options }: SweepOptions & Observer,
): Promise<SweepResult> {
  if (options.merge) throw new InputError('a merge only reads journals, so it takes no queue');
  const budget = new Budget(options);
  let opened: { readonly registry: SweepRegistry; readonly sweep: string } | undefined;

  async function open({ program, plan, limits }: Assignment): Promise<Executor> {
    if (!isPortable(program)) {
      throw new InputError('a queue needs a built-in algorithm or one from a file, with properties given by name');
    }
    const { family, vertices, maxDegree, minGirth, shard } = options;
    const sweep = await fingerprintOf(JSON.stringify([version, plan, family, vertices, maxDegree, minGirth, shard]));
    opened = { registry: new SweepRegistry(await Connection.open(address, log, budget)), sweep };
    return QueueExecutor.open(
      opened.registry,
      { sweep, version, plan, limits, changedFile: changedFileFinder(algorithm) },
      { log, onThreads },
    );
  }

  try {
    const result = await sweepOn(open, algorithm, options);
    const isOver = result.cut === null && result.gaps.length === 0;
    if (opened && isOver) await waitAtMost(FAREWELL_MS, opened.registry.dropTallies(opened.sweep));
    return result;
  } finally {
    opened?.registry.connection.close();
  }
}
