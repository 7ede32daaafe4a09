import { isDeepStrictEqual } from 'node:util';
import { Budget, drive, type Task } from '../../base/budget.js';
import { InputError, messageOf } from '../../base/errors.js';
import { hasher } from '../../base/fingerprint.js';
import { fromGraph6 } from '../../graph/graph6.js';
import { validateInstance } from '../../graph/instance.js';
import { loadAlgorithm } from '../../load/algorithm.js';
import type { Algorithm } from '../../model/algorithm/algorithm.js';
import { withLateFiles } from '../late-files.js';
import { programOf } from '../plan.js';
import { Searcher } from '../searcher.js';
import { shardsOf, shardsOfStarts } from '../shards.js';
import type { Tally } from '../tally.js';
import type { Refusal } from './local-algorithms.js';
import type { Order } from './messages.js';

export interface Errand {
  /** From the worker's own algorithms, never from the queue. */
  readonly source: string;
  readonly order: Order;
}

export type Outcome = { readonly tally: Tally } | Refusal;

/** Only the latest is kept, since a searcher holds on to its arrays. */
let latest: { readonly terms: string; readonly algorithm: Algorithm; readonly searcher: Searcher } | undefined;

export default async function search({ source, order }: Errand): Promise<Outcome> {
  const { plan, limits, shard, settled } = order;
  await validateShard(order);
  const terms = JSON.stringify([source, plan, limits]);
  if (latest?.terms !== terms) {
    try {
      const program = await programOf(plan, await loadAlgorithm(source));
      latest = { terms, algorithm: program.algorithm, searcher: await Searcher.create(program, plan, limits) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { refusal: `${messageOf(error)}; has ${source} changed since the worker started?` };
    }
  }
  return { tally: withLateFiles(await latest.searcher.search({ shard, settled }), latest.algorithm) };
}

/** A tally is kept under the id of its shard, so that id must be the one that these graphs get. */
async function validateShard({ shard, plan }: Order): Promise<void> {
  const graphs = shard.graphs.map((text) => validateInstance({ ports: fromGraph6(text), doors: [0] }).ports);
  const [xxhash, budget] = [await hasher(), new Budget()];
  function* given(): Task<string[]> {
    if (budget.due()) yield;
    return [...(shard.starts ?? [])];
  }
  const shards = await drive(
    plan.doors === 0 ? shardsOfStarts(graphs, given, xxhash, budget) : shardsOf(graphs, plan.doors, xxhash, budget),
  );
  if (!isDeepStrictEqual(shards, [shard])) throw new Error('the graphs of the job are not those of its shard');
}
