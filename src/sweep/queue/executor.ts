import type { Queue } from 'bullmq';
import { counted } from '../../base/text.js';
import type { Executor, Job } from '../executor.js';
import type { ChangedFile } from '../late-files.js';
import type { Shard } from '../shards.js';
import { gapTally, type Tally } from '../tally.js';
import type { Log } from './connection.js';
import { isFinal, isTallyOf, type Order } from './messages.js';
import type { SweepRegistry } from './sweep-registry.js';
import { BEAT_MS, every, FAREWELL_MS, POLL_MS, URGENT_FAREWELL_MS, waitAtMost } from './timing.js';

/** How often a shard is tried before it has failed for good. */
export const ATTEMPTS = 3;

export interface Observer {
  /** Gets what the user should know: a refusal, or trouble with Redis. */
  readonly log: Log;
  /** Called about twice a second with the number of threads that serve the sweep. */
  readonly onThreads: (threads: number) => void;
}

/** What all the jobs of one run have in common. */
export interface Terms extends Omit<Order, keyof Job> {
  /** Names the queue. Runs that may reuse each other's shards have the same. */
  readonly sweep: string;
  readonly changedFile: ChangedFile;
}

interface Awaited extends Job {
  readonly resolve: (tally: Tally) => void;
  isQueued: boolean;
}

/**
 * Runs shards as BullMQ jobs. It polls, and compares what it awaits with what Redis holds: events would be missed
 * while either side is down, and a restarted Redis may have lost jobs.
 */
export class QueueExecutor implements Executor {
  readonly #registry: SweepRegistry;
  readonly #terms: Terms;
  readonly #observer: Observer;
  readonly #queue: Queue;
  /** By the id of the job. The first result removes the entry, so a shard that runs twice counts once. */
  readonly #awaited = new Map<string, Awaited>();
  readonly #refusals = new Set<string>();
  #threads = 0;
  #graphsReused = 0;
  #isStopped = false;
  #polling: Promise<void> | undefined;

  private constructor(registry: SweepRegistry, terms: Terms, observer: Observer) {
    this.#registry = registry;
    this.#terms = terms;
    this.#observer = observer;
    this.#queue = registry.queueOf(terms.sweep);
  }

  static async open(registry: SweepRegistry, terms: Terms, observer: Observer): Promise<QueueExecutor> {
    const executor = new QueueExecutor(registry, terms, observer);
    const begun = executor.#begin();
    await registry.connection.insist(begun);
    executor.#polling = begun.catch(registry.connection.complain).then(() => executor.#poll());
    return executor;
  }

  /** Enough that no thread idles between two polls. */
  get capacity(): number {
    return 16 + 4 * this.#threads;
  }

  run(job: Job): Promise<Tally> {
    if (this.#isStopped) return Promise.resolve(interrupted(job.shard));
    // With the limits in its id, a job that an earlier run left under way cannot answer for other limits.
    const { maxStates = 0, maxMemory = 0 } = this.#terms.limits;
    const id = `${job.shard.id}-${maxStates}-${maxMemory}`;
    return new Promise((resolve) => this.#awaited.set(id, { ...job, resolve, isQueued: false }));
  }

  stop(): void {
    this.#isStopped = true;
    for (const [id, { shard }] of this.#awaited) this.#settle(id, interrupted(shard));
  }

  async close(isUrgent = false): Promise<void> {
    this.stop();
    if (this.#graphsReused > 0)
      this.#observer.log(`reused: ${counted(this.#graphsReused, 'graph')}, from an earlier run on this queue`);
    const leave = async (): Promise<void> => {
      await this.#polling;
      await this.#queue.close();
      await this.#registry.withdraw(this.#terms.sweep);
    };
    await waitAtMost(isUrgent ? URGENT_FAREWELL_MS : FAREWELL_MS, leave());
  }

  /** Drops the waiting jobs and the failures of an earlier run. What that run finished is among the tallies. */
  async #begin(): Promise<void> {
    await this.#registry.clearAbandoned();
    await this.#queue.drain();
    await this.#collect();
    await this.#beat();
  }

  async #poll(): Promise<void> {
    const isBeatDue = every(BEAT_MS);
    while (!this.#isStopped) {
      let isResuming = false;
      try {
        if (isBeatDue()) await this.#beat();
        await this.#collect();
        isResuming = await this.#submit();
      } catch (error) {
        this.#registry.connection.complain(error);
      }
      await waitAtMost(isResuming ? 0 : POLL_MS);
    }
  }

  async #beat(): Promise<void> {
    const { sweep, version, plan } = this.#terms;
    await this.#registry.post(sweep, { version, plan });
    // Clearing a queue pauses it first, and the process that did so may have died in between.
    if (await this.#queue.isPaused()) await this.#queue.resume();
    await this.#hearWorkers();
    // A worker that lost its lock cannot complete the job, but still keeps the tally.
    await this.#reuse([...this.#awaited]);
    const held = new Set(await this.#queue.getRanges(['waiting', 'active', 'completed', 'failed'], 0, -1));
    for (const [id, job] of this.#awaited) job.isQueued &&= held.has(id);
  }

  async #hearWorkers(): Promise<void> {
    const replies = await this.#registry.replies(this.#terms.sweep);
    for (const { worker, refusal } of replies) {
      if (refusal === null || this.#refusals.has(refusal)) continue;
      this.#refusals.add(refusal);
      this.#observer.log(`worker ${worker} refuses this sweep: ${refusal}`);
    }
    this.#threads = replies.reduce((sum, { threads, refusal }) => sum + (refusal === null ? threads : 0), 0);
    if (!this.#isStopped) this.#observer.onThreads(this.#threads);
  }

  async #collect(): Promise<void> {
    const ended = (await this.#queue.getJobs(['completed', 'failed'])).filter((job) => job?.finishedOn);
    for (const { id = '', returnvalue, failedReason } of ended) {
      const shard = this.#awaited.get(id)?.shard;
      if (!shard) continue;
      const reason = returnvalue === null && failedReason ? failedReason : 'its worker sent no valid result';
      const tally = isTallyOf(shard, returnvalue) ? returnvalue : gapTally(shard, 'failed', reason);
      const changed = this.#terms.changedFile(tally);
      this.#settle(
        id,
        changed ? gapTally(shard, 'failed', `its worker has loaded another ${changed}; restart it`) : tally,
      );
    }
    await Promise.all(ended.map(({ id = '' }) => this.#queue.remove(id)));
  }

  /** Queues the new jobs, and says whether some had been done before. */
  async #submit(): Promise<boolean> {
    const fresh = [...this.#awaited].filter(([, job]) => !job.isQueued);
    await this.#reuse(fresh);
    const open = fresh.filter(([id]) => this.#awaited.has(id));
    for (const [id, { shard }] of fresh)
      if (!this.#awaited.has(id) && !this.#isStopped) this.#graphsReused += shard.graphs.length;
    const { version, plan, limits } = this.#terms;
    const jobs = open.map(([jobId, { shard, settled }]) => ({
      name: 'shard',
      data: { version, plan, limits, shard, settled } satisfies Order,
      opts: { jobId, attempts: ATTEMPTS, stackTraceLimit: 0 },
    }));
    if (jobs.length > 0) await this.#queue.addBulk(jobs);
    for (const [, job] of open) job.isQueued = true;
    return open.length < fresh.length;
  }

  async #reuse(jobs: readonly [id: string, job: Job][]): Promise<void> {
    const shards = jobs.map(([, { shard }]) => shard.id);
    const tallies = await this.#registry.tallies(this.#terms.sweep, shards);
    for (const [index, [id, { shard }]] of jobs.entries()) {
      const tally = tallies[index];
      if (isTallyOf(shard, tally) && isFinal(tally) && !this.#terms.changedFile(tally)) this.#settle(id, tally);
    }
  }

  #settle(id: string, tally: Tally): void {
    this.#awaited.get(id)?.resolve(tally);
    this.#awaited.delete(id);
  }
}

function interrupted(shard: Shard): Tally {
  return gapTally(shard, 'interrupted', 'no worker had finished it');
}
