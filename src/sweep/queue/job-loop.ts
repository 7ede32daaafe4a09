import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { type Job, UnrecoverableError, Worker } from 'bullmq';
import * as v from 'valibot';
import { messageOf } from '../../base/errors.js';
import type { Log } from './connection.js';
import { ATTEMPTS } from './executor.js';
import type { Match } from './local-algorithms.js';
import { isFinal, type Order, orderSchema } from './messages.js';
import type { SweepRegistry } from './sweep-registry.js';
import type { Errand, Outcome } from './thread.js';
import { LOCK_MS } from './timing.js';

/** What a worker's job loops share. */
export interface WorkerContext {
  readonly registry: SweepRegistry;
  readonly log: Log;
  /** Searches on another thread, which the signal ends. */
  search(errand: Errand, signal: AbortSignal): Promise<Outcome>;
}

/** A worker's part in one sweep. Jobs are fetched one by one, so that several sweeps can share the threads. */
export class JobLoop {
  /** Set if a thread found that it cannot serve the sweep after all. */
  refusal: string | null = null;
  searched = 0;
  readonly #sweep: string;
  readonly #match: Match;
  readonly #context: WorkerContext;
  readonly #worker: Worker;
  readonly #running = new Map<AbortController, Promise<void>>();

  constructor(sweep: string, match: Match, context: WorkerContext) {
    this.#sweep = sweep;
    this.#match = match;
    this.#context = context;
    const { queueOptions, connection } = context.registry;
    this.#worker = new Worker(sweep, null, {
      ...queueOptions,
      lockDuration: LOCK_MS,
      stalledInterval: LOCK_MS / 10,
      maxStalledCount: ATTEMPTS - 1,
    }).on('error', connection.complain);
    this.#worker.startStalledCheckTimer().catch(connection.complain);
  }

  /** The number of threads that it occupies. */
  get load(): number {
    return this.#running.size;
  }

  /** Starts the next job, if there is one, and calls back when it has ended. */
  async take(onEnd: () => void): Promise<boolean> {
    if (this.refusal !== null) return false;
    const token = randomUUID();
    const job = await this.#worker.getNextJob(token, { block: false });
    if (!job) return false;
    const stopper = new AbortController();
    const renewal = setInterval(() => job.extendLock(token, LOCK_MS).catch(this.#complain), LOCK_MS / 5).unref();
    const end = (): void => {
      clearInterval(renewal);
      this.#running.delete(stopper);
      onEnd();
    };
    this.#running.set(stopper, this.#work(job, token, stopper.signal).catch(this.#complain).then(end));
    return true;
  }

  /** Stops the searches under way, and hands their jobs back. */
  async end(): Promise<void> {
    for (const stopper of this.#running.keys()) stopper.abort();
    // The connection is shared, and stays open.
    await Promise.all([...this.#running.values(), this.#worker.close(true)]);
  }

  async #work(job: Job, token: string, signal: AbortSignal): Promise<unknown> {
    const { registry, log, search } = this.#context;
    let outcome: Outcome;
    try {
      outcome = await search({ source: this.#match.source, order: this.#orderOf(job) }, signal);
    } catch (error) {
      if (signal.aborted) return job.moveToWait(token);
      log(`job ${job.id} failed: ${messageOf(error)}`);
      return job.moveToFailed(error instanceof Error ? error : new Error(messageOf(error)), token, false);
    }
    if ('refusal' in outcome) {
      this.refusal = outcome.refusal;
      return job.moveToWait(token);
    }
    this.searched++;
    if (isFinal(outcome.tally)) await registry.keepTally(this.#sweep, job.data.shard.id, outcome.tally);
    return job.moveToCompleted(outcome.tally, token, false);
  }

  /** No worker could do a job that is unlike the notice of its own queue, so such a job fails at once. */
  #orderOf({ data, deferredFailure }: Job): Order {
    if (deferredFailure) throw new UnrecoverableError(`${ATTEMPTS} workers died or fell silent while searching it`);
    const { success, output, issues } = v.safeParse(orderSchema, data);
    if (!success) throw new UnrecoverableError(`the job is malformed at "${v.getDotPath(issues[0]) ?? ''}"`);
    if (!isDeepStrictEqual({ version: output.version, plan: output.plan }, this.#match.notice)) {
      throw new UnrecoverableError('the version, fingerprint or settings of the job are not those of its sweep');
    }
    return output;
  }

  readonly #complain = (error: unknown): void => {
    // BullMQ's own codes say that the job has been withdrawn or given to another worker, which does no harm.
    if (typeof Object(error).code !== 'number') this.#context.registry.connection.complain(error);
  };
}
