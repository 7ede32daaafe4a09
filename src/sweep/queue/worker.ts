import { once } from 'node:events';
import { hostname } from 'node:os';
import { pathToFileURL } from 'node:url';
import { Piscina } from 'piscina';
import { Budget, LimitReached } from '../../base/budget.js';
import { messageOf } from '../../base/errors.js';
import { packageFile, version } from '../../base/package.js';
import { counted } from '../../base/text.js';
import type { Address } from './address.js';
import { Connection, type Log } from './connection.js';
import { JobLoop, type WorkerContext } from './job-loop.js';
import { type Copy, loadLocalAlgorithms, match } from './local-algorithms.js';
import { type Posting, SweepRegistry } from './sweep-registry.js';
import { BEAT_MS, every, POLL_MS, URGENT_FAREWELL_MS, waitAtMost } from './timing.js';

/** A thread that has been idle for so long ends, and so gives its memory back. */
const IDLE_MS = 30_000;

export interface WorkerOptions {
  /** Algorithm files to serve besides the built-ins. */
  readonly sources: readonly string[];
  readonly threads: number;
  readonly log: Log;
  readonly signal: AbortSignal;
}

/** Searches the shards of every sweep on a queue that it has the algorithm for, until the signal ends it. */
export async function serve(address: Address, options: WorkerOptions): Promise<void> {
  const { sources, threads, log, signal } = options;
  const algorithms = await loadLocalAlgorithms(sources);
  const connection = await Connection.open(address, log, new Budget({ signal })).catch((error) => {
    if (!(error instanceof LimitReached)) throw error;
  });
  if (!connection) return;
  const registry = new SweepRegistry(connection);
  const pool = new Piscina({
    filename: pathToFileURL(packageFile('dist/src/sweep/queue/thread.js')).href,
    minThreads: 0,
    maxThreads: threads,
    idleTimeout: IDLE_MS,
    recordTiming: false,
  }).on('error', (error) => log(`a thread failed: ${messageOf(error)}`));
  try {
    await connection.insist(registry.postings());
    log(`myopic ${version} serves ${connection.name} on ${counted(threads, 'thread')}`);
    const context: WorkerContext = { registry, log, search: (errand, signal) => pool.run(errand, { signal }) };
    const dispatcher = new Dispatcher(context, algorithms, threads);
    const running = dispatcher.run(signal);
    if (!signal.aborted) await once(signal, 'abort');
    // While Redis is down, its commands do not return.
    await waitAtMost(URGENT_FAREWELL_MS, running);
    await waitAtMost(0, dispatcher.endJobLoops());
  } finally {
    connection.close();
    await pool.destroy();
  }
}

/** Follows the registry of sweeps, and keeps the threads busy with the sweeps in turn. */
class Dispatcher {
  readonly #name = `${hostname()}:${process.pid}`;
  readonly #context: WorkerContext;
  readonly #algorithms: readonly Copy[];
  readonly #threads: number;
  /** By sweep, the one served longest ago first. */
  readonly #jobLoops = new Map<string, JobLoop>();
  readonly #refused = new Set<string>();
  #wake = (): void => {};

  constructor(context: WorkerContext, algorithms: readonly Copy[], threads: number) {
    this.#context = context;
    this.#algorithms = algorithms;
    this.#threads = threads;
  }

  async run(signal: AbortSignal): Promise<void> {
    const isBeatDue = every(BEAT_MS);
    while (!signal.aborted) {
      const woken = new Promise<void>((wake) => {
        this.#wake = wake;
      });
      try {
        if (isBeatDue()) await this.#readRegistry();
        if (await this.#take()) continue;
      } catch (error) {
        this.#context.registry.connection.complain(error);
      }
      await waitAtMost(POLL_MS, woken);
    }
    await this.endJobLoops();
  }

  async endJobLoops(): Promise<void> {
    await Promise.all([...this.#jobLoops].map(([sweep, jobLoop]) => this.#leave(sweep, jobLoop)));
  }

  async #take(): Promise<boolean> {
    const jobLoops = [...this.#jobLoops];
    if (jobLoops.reduce((sum, [, { load }]) => sum + load, 0) >= this.#threads) return false;
    for (const [sweep, jobLoop] of jobLoops) {
      this.#jobLoops.delete(sweep);
      this.#jobLoops.set(sweep, jobLoop);
      if (await jobLoop.take(() => this.#wake())) return true;
    }
    return false;
  }

  async #readRegistry(): Promise<void> {
    const { registry } = this.#context;
    const postings = new Map((await registry.postings()).map((posting) => [posting.sweep, posting]));
    for (const sweep of this.#refused) if (!postings.has(sweep)) this.#refused.delete(sweep);
    for (const [sweep, jobLoop] of [...this.#jobLoops]) {
      const posting = postings.get(sweep);
      // A coordinator that has died may come back, so the searches under way go on.
      if (posting && (posting.isLive || jobLoop.load > 0)) continue;
      await this.#leave(sweep, jobLoop);
    }
    for (const posting of postings.values()) if (posting.isLive) await this.#answer(posting);
  }

  async #answer({ sweep, notice }: Posting): Promise<void> {
    const { registry, log } = this.#context;
    const found = match(this.#algorithms, notice);
    const refusal = 'refusal' in found ? found.refusal : (this.#jobLoops.get(sweep)?.refusal ?? null);
    if ('notice' in found && !this.#jobLoops.has(sweep)) {
      log(`joined sweep ${sweep} of ${found.notice.plan.algorithm}`);
      this.#jobLoops.set(sweep, new JobLoop(sweep, found, this.#context));
    }
    if (refusal !== null && !this.#refused.has(sweep)) {
      this.#refused.add(sweep);
      log(`refused sweep ${sweep}: ${refusal}`);
    }
    await registry.reply(sweep, { worker: this.#name, threads: this.#threads, refusal });
  }

  async #leave(sweep: string, jobLoop: JobLoop): Promise<void> {
    this.#jobLoops.delete(sweep);
    await jobLoop.end();
    this.#context.log(`left sweep ${sweep} after ${counted(jobLoop.searched, 'shard')}`);
    // Looking for jobs may have brought back keys of the queue.
    const { registry } = this.#context;
    await registry.clearIfWithdrawn(sweep).catch(registry.connection.complain);
  }
}
