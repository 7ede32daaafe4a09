import { once } from 'node:events';
import { hostname } from 'node:os';
import { pathToFileURL } from 'node:url';
import { Piscina } from 'piscina';
import { messageOf } from '../../base/errors.js';
import { packageFile, version } from '../../base/package.js';
import { counted } from '../../base/text.js';
import type { Address } from './address.js';
import { Connection, type Log } from './connection.js';
import { Shift, type Workshop } from './job-loop.js';
import { type Copy, loadRepertoire, match } from './local-algorithms.js';
import { Board, type Posting } from './sweep-registry.js';
import { BEAT_MS, every, FAREWELL_MS, POLL_MS, waitAtMost } from './timing.js';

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
  const repertoire = await loadRepertoire(sources);
  const connection = await Connection.open(address, log);
  const board = new Board(connection);
  const pool = new Piscina({
    filename: pathToFileURL(packageFile('dist/src/sweep/queue/thread.js')).href,
    minThreads: 0,
    maxThreads: threads,
    idleTimeout: IDLE_MS,
    recordTiming: false,
  }).on('error', (error) => log(`a thread failed: ${messageOf(error)}`));
  try {
    await connection.insist(board.postings());
    log(`myopic ${version} serves ${connection.name} on ${counted(threads, 'thread')}`);
    const workshop: Workshop = { board, log, search: (errand, signal) => pool.run(errand, { signal }) };
    const dispatcher = new Dispatcher(workshop, repertoire, threads);
    const running = dispatcher.run(signal);
    if (!signal.aborted) await once(signal, 'abort');
    // While Redis is down, its commands do not return.
    await waitAtMost(FAREWELL_MS, running);
    await waitAtMost(0, dispatcher.endShifts());
  } finally {
    connection.close();
    await pool.destroy();
  }
}

/** Follows the board, and keeps the threads busy with the sweeps in turn. */
class Dispatcher {
  readonly #name = `${hostname()}:${process.pid}`;
  readonly #workshop: Workshop;
  readonly #repertoire: readonly Copy[];
  readonly #threads: number;
  /** By sweep, the one served longest ago first. */
  readonly #shifts = new Map<string, Shift>();
  readonly #refused = new Set<string>();
  #wake = (): void => {};

  constructor(workshop: Workshop, repertoire: readonly Copy[], threads: number) {
    this.#workshop = workshop;
    this.#repertoire = repertoire;
    this.#threads = threads;
  }

  async run(signal: AbortSignal): Promise<void> {
    const isBeatDue = every(BEAT_MS);
    while (!signal.aborted) {
      const woken = new Promise<void>((wake) => {
        this.#wake = wake;
      });
      try {
        if (isBeatDue()) await this.#readBoard();
        if (await this.#take()) continue;
      } catch (error) {
        this.#workshop.board.connection.complain(error);
      }
      await waitAtMost(POLL_MS, woken);
    }
    await this.endShifts();
  }

  async endShifts(): Promise<void> {
    await Promise.all([...this.#shifts].map(([sweep, shift]) => this.#leave(sweep, shift)));
  }

  async #take(): Promise<boolean> {
    const shifts = [...this.#shifts];
    if (shifts.reduce((sum, [, { load }]) => sum + load, 0) >= this.#threads) return false;
    for (const [sweep, shift] of shifts) {
      this.#shifts.delete(sweep);
      this.#shifts.set(sweep, shift);
      if (await shift.take(() => this.#wake())) return true;
    }
    return false;
  }

  async #readBoard(): Promise<void> {
    const { board } = this.#workshop;
    const postings = new Map((await board.postings()).map((posting) => [posting.sweep, posting]));
    for (const sweep of this.#refused) if (!postings.has(sweep)) this.#refused.delete(sweep);
    for (const [sweep, shift] of [...this.#shifts]) {
      const posting = postings.get(sweep);
      // A coordinator that has died may come back, so the searches under way go on.
      if (posting && (posting.isLive || shift.load > 0)) continue;
      await this.#leave(sweep, shift);
      // Looking for jobs may have brought back keys of the queue.
      await board.clearIfWithdrawn(sweep);
    }
    for (const posting of postings.values()) if (posting.isLive) await this.#answer(posting);
  }

  async #answer({ sweep, notice }: Posting): Promise<void> {
    const { board, log } = this.#workshop;
    const found = match(this.#repertoire, notice);
    const refusal = 'refusal' in found ? found.refusal : (this.#shifts.get(sweep)?.refusal ?? null);
    if ('notice' in found && !this.#shifts.has(sweep)) {
      log(`joined sweep ${sweep} of ${found.notice.plan.algorithm}`);
      this.#shifts.set(sweep, new Shift(sweep, found, this.#workshop));
    }
    if (refusal !== null && !this.#refused.has(sweep)) {
      this.#refused.add(sweep);
      log(`refused sweep ${sweep}: ${refusal}`);
    }
    await board.reply(sweep, { worker: this.#name, threads: this.#threads, refusal });
  }

  async #leave(sweep: string, shift: Shift): Promise<void> {
    this.#shifts.delete(sweep);
    await shift.end();
    this.#workshop.log(`left sweep ${sweep} after ${counted(shift.searched, 'shard')}`);
  }
}
