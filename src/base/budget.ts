import { getHeapStatistics } from 'node:v8';
import { InputError } from './errors.js';
import { type Cut, LimitReached } from './limit-reached.js';

/** Bounds on a search. One that is reached makes the verdict `incomplete`. */
export interface Limits {
  /** The most states that one search may store. */
  readonly maxStates?: number;
  /** In megabytes, for the whole process. By default, nine tenths of what is free at the start. */
  readonly maxMemory?: number;
  /** In seconds. */
  readonly timeout?: number;
  /** Such as an `AbortSignal`. */
  readonly signal?: { readonly aborted: boolean };
}

export { type Cut, LimitReached };

/** The limit behind an error. Any other error is thrown on. */
export function cutOf(error: unknown): Cut {
  if (error instanceof LimitReached) return error.cut;
  const tooBig = error instanceof RangeError && /maximum size|allocation failed|Invalid .* length/.test(error.message);
  if (tooBig) return 'memory';
  throw error;
}

/** A long computation that pauses now and then, so that signals and progress get through. */
export type Task<T> = Generator<void, T, void>;

const MEGABYTE = 2 ** 20;
const SLICE_MS = 40;

export class Budget {
  /** The most states that a store may hold. */
  maxStates = Infinity;
  /** The limit as it was given, for a search that holds its states in another way. */
  allowedStates = Infinity;
  #maxBytes = Infinity;
  #deadline = Infinity;
  #signal: Limits['signal'];
  #nextPause = 0;

  constructor(limits: Limits = {}) {
    this.limitTo(limits);
  }

  get secondsLeft(): number {
    return this.#signal?.aborted ? 0 : (this.#deadline - performance.now()) / 1000;
  }

  /** Replaces the limits. The timeout counts from now. */
  limitTo({ maxStates, maxMemory, timeout, signal }: Limits): void {
    const amounts = [
      ['maxStates', maxStates, 'states'],
      ['maxMemory', maxMemory, 'megabytes'],
      ['timeout', timeout, 'seconds'],
    ] as const;
    for (const [name, limit, unit] of amounts) {
      if (limit !== undefined && !(limit > 0)) throw new InputError(`${name} must be a number of ${unit} above 0`);
    }
    this.allowedStates = maxStates ?? Infinity;
    this.maxStates = Math.min(this.allowedStates, 2 ** 30);
    this.#maxBytes = maxMemory ? maxMemory * MEGABYTE : process.memoryUsage.rss() + 0.9 * process.availableMemory();
    this.#deadline = performance.now() + (timeout ?? Infinity) * 1000;
    this.#signal = signal;
  }

  /** Whether a task should pause now. Throws {@link LimitReached} if it should stop. */
  due(): boolean {
    const now = performance.now();
    if (now < this.#nextPause && now < this.#deadline) return false;
    this.heed(now);
    this.#reserve(0);
    this.#nextPause = now + SLICE_MS;
    return true;
  }

  /** For work that cannot pause: throws {@link LimitReached} after Ctrl-C or past the time limit. */
  heed(now = performance.now()): void {
    if (this.#signal?.aborted) throw new LimitReached('interrupted');
    if (now >= this.#deadline) throw new LimitReached('time');
  }

  allocate(length: number): Int32Array {
    if (length * 4 >= MEGABYTE) this.#reserve(length * 4);
    return new Int32Array(length);
  }

  /** A copy with room for at least `length` numbers. */
  enlarge(array: Int32Array, length: number): Int32Array {
    const larger = this.allocate(Math.max(length, array.length * 2));
    larger.set(array);
    return larger;
  }

  #reserve(bytes: number): void {
    // A full heap aborts the process beyond any catch, so stop well before.
    const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
    const heapIsFull = used > 0.8 * (limit - 48 * MEGABYTE);
    if (heapIsFull || process.memoryUsage.rss() + bytes > this.#maxBytes) throw new LimitReached('memory');
  }
}

/** Runs a task to its end, and lets the event loop turn at each pause. */
export async function drive<T>(task: Task<T>, onPause?: () => void): Promise<T> {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    onPause?.();
    await new Promise((resume) => setImmediate(resume));
  }
}
