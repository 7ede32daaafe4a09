import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';
import { LimitReached } from '../../../base/budget.js';
import { packageFile } from '../../../base/package.js';
import { range } from '../../../graph/adjacency.js';
import type { StateSpace } from '../state-space.js';
import type { Pages } from '../stores/pages.js';
import { DONE, FREE, type Job, JobRing, READY } from './jobs.js';
import type { Setup, Tables } from './worker.js';

/** Tests make these small, and leave all jobs to the workers. */
export const tuning = {
  /** A smaller search would be over before its threads had started. */
  fromStates: 150_000,
  statesPerJob: 256,
  coordinatorHelps: true,
  workerFile: packageFile('dist/src/engines/explicit/parallel/worker.js'),
};

const JOBS_PER_THREAD = 6;
/** Tables are sent again once the workers have failed on so many states for want of them. */
const MISSES_PER_UPDATE = 64;

interface Session {
  readonly ring: JobRing;
  readonly updates: readonly MessagePort[];
  /** The jobs that were posted and not yet handed on, in order. */
  readonly pending: Job[];
  posted: number;
  /** The first state that is in no job. */
  queued: number;
  localsSent: number;
  looksSent: number;
  misses: number;
}

/**
 * Spreads the expansion of states over threads. Only the coordinator calls the algorithm and stores states, and it takes
 * the jobs in order, so the search finds the same states in the same order on any number of threads.
 */
export class Pipeline {
  readonly #threads: number;
  #workers: Worker[] = [];
  #session: Session | undefined;
  #hasLostWorker = false;

  constructor(threads: number) {
    this.#threads = threads;
  }

  /** The job that begins at state `from`, if threads are worth it here. It is valid until the next call. */
  next(space: StateSpace, states: Pages, arrivals: Pages, from: number, levelEnd: number): Job | 'waiting' | undefined {
    if (this.#hasLostWorker) throw new LimitReached('worker');
    if (
      !this.#session?.pending.length &&
      (states.size < tuning.fromStates || levelEnd - from < 2 * tuning.statesPerJob)
    )
      return undefined;
    if (!space.suitsThreads) return undefined;
    this.#session ??= this.#open(space);
    const session = this.#session;
    const { ring, pending } = session;
    if (pending.length === 0) session.queued = from;
    if (
      session.misses >= MISSES_PER_UPDATE ||
      session.localsSent < space.locals.size ||
      session.looksSent < space.decisions.size
    )
      this.#update(session, space);
    for (const job of ring.jobs)
      if (session.queued < levelEnd && job.status === FREE) this.#post(session, job, states, arrivals, levelEnd);

    const [job] = pending;
    while (job.status !== DONE) {
      const other = tuning.coordinatorHelps && (job.claim() ? job : ring.claim('newest'));
      if (other) space.withFrozenTables(() => other.run(space.successors, space.current));
      else if (hasStalled(job)) return 'waiting';
    }
    pending.shift();
    job.status = FREE;
    for (let parent = 0; parent < job.count; parent++) if (job.batch.degrees[parent] === 0) session.misses++;
    return job;
  }

  /** Drops the jobs of a search that starts over. */
  cancel(): void {
    if (!this.#session) return;
    const { ring, updates } = this.#session;
    Atomics.store(ring.signal, 0, -1);
    Atomics.notify(ring.signal, 0);
    for (const port of updates) port.unref();
    this.#session = undefined;
  }

  close(): void {
    if (this.#workers.length === 0) return;
    this.cancel();
    for (const worker of this.#workers.splice(0)) void worker.terminate();
    this.#hasLostWorker = false;
  }

  #open(space: StateSpace): Session {
    while (this.#workers.length < this.#threads - 1) this.#workers.push(this.#startWorker());
    const { locals, packing, topology, program } = space;
    const { choices, entrants, followed } = locals.world;
    const memory = JobRing.allocate(JOBS_PER_THREAD * this.#threads, tuning.statesPerJob, packing);
    const updates = this.#workers.map((worker) => {
      const { port1, port2 } = new MessageChannel();
      const setup: Setup = {
        instance: {
          ports: range(topology.vertexCount).map((vertex) => topology.neighbors(vertex)),
          doors: topology.doors,
          start: topology.start,
        },
        choices,
        entrants,
        followed,
        crashes: program.crashes,
        keepsRules: locals.keepsRules,
        defersLooks: space.defersLooks,
        bits: packing.bits,
        memory,
        updates: port2,
      };
      worker.postMessage(setup, [port2]);
      return port1;
    });
    return {
      ring: new JobRing(memory, packing),
      updates,
      pending: [],
      posted: 0,
      queued: 0,
      localsSent: 0,
      looksSent: 0,
      misses: Infinity,
    };
  }

  #startWorker(): Worker {
    const worker = new Worker(tuning.workerFile, { execArgv: [] });
    const noteLoss = (): void => {
      if (this.#workers.includes(worker)) this.#hasLostWorker = true;
    };
    return worker.on('error', noteLoss).on('exit', noteLoss);
  }

  /** Local states and read sets must go out before the states that rest on them. The trees are larger, and can wait. */
  #update(session: Session, { locals, decisions }: StateSpace): void {
    const isWhole = session.misses >= MISSES_PER_UPDATE;
    const tables: Tables = {
      locals: locals.copy(session.localsSent, isWhole),
      readers: decisions.readers,
      decisions: isWhole ? decisions.copy() : undefined,
    };
    for (const port of session.updates) port.postMessage(tables);
    session.localsSent = locals.size;
    session.looksSent = decisions.size;
    if (isWhole) session.misses = 0;
  }

  #post(session: Session, job: Job, states: Pages, arrivals: Pages, levelEnd: number): void {
    const count = Math.min(tuning.statesPerJob, levelEnd - session.queued);
    states.copyTo(job.states, session.queued, count);
    arrivals.copyTo(job.arrivals, session.queued, count);
    job.header[1] = session.posted++;
    job.header[2] = count;
    job.status = READY;
    session.queued += count;
    session.pending.push(job);
    Atomics.add(session.ring.signal, 0, 1);
    Atomics.notify(session.ring.signal, 0, 1);
  }
}

/** Waits a moment for a job. If that was in vain, the event loop should turn, since its worker may have died. */
function hasStalled(job: Job): boolean {
  const { status } = job;
  return status !== DONE && Atomics.wait(job.header, 0, status, 5) === 'timed-out';
}
