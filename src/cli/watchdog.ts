import { Worker } from 'node:worker_threads';
import { type Cut, LimitReached } from '../base/budget.js';
import { packageFile } from '../base/package.js';
import { DISMISSED, HEARTBEAT, INTERRUPTED, TERMINATED, watchdogState } from '../base/watchdog-state.js';
import { conclude, exitNow } from './output/conclude.js';
import { CUT_REASONS } from './output/summary.js';
import type { WatchdogData } from './watchdog-thread.js';

const BEAT_MS = 100;
/** Even the shortest time limit leaves this long for loading, so that a small search still gives its figures. */
const LEAST_MS = 2000;

interface WatchedFlags {
  readonly timeout?: number;
  readonly json?: boolean;
}

/**
 * Holds a whole command to `--timeout` and Ctrl-C. A search heeds them itself, and ends with its figures. Anything
 * else, such as a parser, a pipe or a user's slow function, is given up on, and the verdict is a bare `incomplete`.
 */
export class Watchdog {
  readonly #flags: WatchedFlags;
  readonly #start = performance.now();
  readonly #heart: NodeJS.Timeout;
  #abort: (() => void) | undefined;

  /** The time limit counts from now. */
  constructor(flags: WatchedFlags) {
    this.#flags = flags;
    const allowed = Math.max((flags.timeout ?? Infinity) * 1000, LEAST_MS);
    this.#heart = setInterval(() => {
      Atomics.add(watchdogState, HEARTBEAT, 1);
      this.#heedTermination();
      if (!this.#abort && performance.now() > this.#start + allowed) this.#giveUp('time');
    }, BEAT_MS).unref();
    process.on('beforeExit', this.#heedTermination);
    // Listening later would take Ctrl-C back from the thread.
    process.once('SIGINT', this.#interrupt).once('SIGTERM', this.#interrupt);
    const workerData: WatchdogData = { state: watchdogState, deadline: Date.now() + allowed };
    new Worker(packageFile('dist/src/cli/watchdog-thread.js'), { workerData, execArgv: [], env: {} })
      .on('message', this.#interrupt)
      // Without the thread, searches still heed the limits.
      .on('error', () => {})
      .unref();
  }

  /** Runs the search with what is left of the time, and ends the watch. A second Ctrl-C kills. */
  async search<T>(job: (limits: { signal: AbortSignal; timeout: number | undefined }) => Promise<T>): Promise<T> {
    const controller = new AbortController();
    this.#abort = () => controller.abort();
    // A search that is too busy to get the news can still ask.
    const signal = Object.defineProperty(controller.signal, 'aborted', {
      get: () => Atomics.load(watchdogState, INTERRUPTED) === 1,
    });
    const { timeout } = this.#flags;
    const spent = (performance.now() - this.#start) / 1000;
    try {
      return await job({ signal, timeout: timeout && Math.max(timeout - spent, Math.min(timeout, 0.25)) });
    } catch (error) {
      if (error instanceof LimitReached) this.#giveUp(error.cut);
      throw error;
    } finally {
      clearInterval(this.#heart);
      process.off('SIGINT', this.#interrupt).off('SIGTERM', this.#interrupt);
      Atomics.store(watchdogState, DISMISSED, 1);
      Atomics.notify(watchdogState, DISMISSED);
    }
  }

  readonly #interrupt = (): void => {
    Atomics.store(watchdogState, INTERRUPTED, 1);
    if (this.#abort) this.#abort();
    else this.#giveUp('interrupted');
  };

  readonly #heedTermination = (): void => {
    if (Atomics.load(watchdogState, TERMINATED) === 1)
      this.#giveUp(Atomics.load(watchdogState, INTERRUPTED) === 1 ? 'interrupted' : 'time');
  };

  #giveUp(cut: Cut): never {
    const result = { verdict: 'incomplete', cut, violations: [] } as const;
    conclude(result, this.#flags.json, () => [`${CUT_REASONS[cut]}, at a point where there are no figures to give`]);
    return exitNow();
  }
}
