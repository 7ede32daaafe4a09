import { UNKNOWN } from '../../shared/local-states.js';
import { Batch, FULL } from '../batch.js';
import type { Packing } from '../packing.js';
import type { Successors } from '../successors/successors.js';
import type { UnpackedState } from '../unpacked-state.js';

export const FREE = 0;
export const READY = 1;
export const TAKEN = 2;
export const DONE = 3;

/** Room for this many successors a state, on average. The coordinator expands the states that do not fit. */
const ROOM = 16;

/** The shared memory of one search. */
export interface JobMemory {
  readonly buffer: SharedArrayBuffer;
  readonly jobs: number;
  readonly statesPerJob: number;
}

/** Some states in a row of the queue, and their successors. */
export class Job {
  readonly states: Int32Array;
  readonly arrivals: Int32Array;
  readonly batch: Batch;
  /** Its status, its place in the order of jobs, and its number of states. */
  readonly header: Int32Array;

  constructor(take: (length: number) => Int32Array, states: number, packing: Packing) {
    // A cache line of its own, since threads spin on it.
    this.header = take(16);
    this.states = take(states * packing.width);
    this.arrivals = take(states);
    this.batch = Object.assign(new Batch(undefined), {
      ends: take(states),
      degrees: take(states),
      labels: take(ROOM * states),
      turns: take(ROOM * states),
      words: take(ROOM * states * packing.width),
    });
    this.batch.reset(packing);
  }

  get status(): number {
    return Atomics.load(this.header, 0);
  }

  set status(status: number) {
    Atomics.store(this.header, 0, status);
    if (status === DONE) Atomics.notify(this.header, 0);
  }

  get count(): number {
    return this.header[2];
  }

  /** Whether this thread got the job. */
  claim(): boolean {
    return Atomics.compareExchange(this.header, 0, READY, TAKEN) === READY;
  }

  /** Expands the states with frozen tables. One that needs what they do not hold gets no successors. */
  run(successors: Successors, state: UnpackedState): void {
    const { batch, count } = this;
    batch.reset(batch.packing);
    for (let parent = 0; parent < count; parent++) {
      state.load(this.states, parent * batch.packing.width);
      try {
        successors.expand(state, batch, this.arrivals[parent]);
      } catch (error) {
        if (error !== UNKNOWN && error !== FULL) throw error;
        batch.size = batch.startOf(parent);
        batch.turn = 0;
        state.repair();
      }
      batch.close(parent);
    }
    this.status = DONE;
  }
}

/** The jobs that threads share. `signal[0]` counts those that were posted, and is negative once the search is over. */
export class JobRing {
  readonly signal: Int32Array;
  readonly jobs: readonly Job[];

  constructor({ buffer, jobs, statesPerJob }: JobMemory, packing: Packing) {
    let offset = 0;
    const take = (length: number): Int32Array => {
      offset += length;
      return new Int32Array(buffer, 4 * (offset - length), length);
    };
    this.signal = take(16);
    this.jobs = Array.from({ length: jobs }, () => new Job(take, statesPerJob, packing));
  }

  static allocate(jobs: number, statesPerJob: number, { width }: Packing): JobMemory {
    const words = 16 + jobs * (16 + statesPerJob * (width + 3 + ROOM * (width + 2)));
    return { buffer: new SharedArrayBuffer(4 * words), jobs, statesPerJob };
  }

  /** Claims the job that has waited longest, or the one that will be needed last. */
  claim(which: 'oldest' | 'newest'): Job | undefined {
    for (;;) {
      let best: Job | undefined;
      for (const job of this.jobs)
        if (job.status === READY && (!best || job.header[1] < best.header[1] === (which === 'oldest'))) best = job;
      if (!best || best.claim()) return best;
    }
  }
}
