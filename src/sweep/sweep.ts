import { Budget, type Limits } from '../base/budget.js';
import { InputError, type Keys, refuseUnknown } from '../base/errors.js';
import { hasher } from '../base/fingerprint.js';
import { counted, printable } from '../base/text.js';
import { threadCount } from '../base/thread-count.js';
import { spareFromWatchdog } from '../base/watchdog-state.js';
import { SEARCH_OPTIONS, type SearchOptions } from '../engines/options.js';
import { PLACING_OPTIONS, type PlacingOptions } from '../engines/placing.js';
import { footprints } from '../load/footprint.js';
import type { Algorithm } from '../model/algorithm/algorithm.js';
import { configure } from '../model/program.js';
import { type Campaign, Coordinator, type SweepProgress } from './coordinator.js';
import type { Assignment, Executor } from './executor.js';
import { type FamilyOptions, type FamilyScope, familyOf } from './family.js';
import { inThread } from './in-thread.js';
import type { JournalNews } from './journal.js';
import { changedFileFinder } from './late-files.js';
import { isPortable, planOf } from './plan.js';
import { resultOf, type SweepResult } from './result.js';

export interface SweepOptions extends SearchOptions, FamilyOptions, PlacingOptions {
  /**
   * The number of threads; by default, one for each core, and at most 8 or two for each core. Threads load the algorithm by its name or path, so an
   * algorithm or a property that is given as an object runs on the calling thread alone.
   */
  readonly workers?: number;
  /** A file that records finished work. A sweep that finds it there goes on where it stopped. */
  readonly journal?: string;
  /** `[i, n]` searches only the i-th of n shares, counted from 1. */
  readonly shard?: readonly [index: number, count: number];
  /** Journals to take the result from. Nothing is searched, and what none of them holds makes it `incomplete`. */
  readonly merge?: readonly string[];
  readonly onProgress?: (progress: SweepProgress) => void;
  /** Hears what was reused, and of trouble with the journal. By default, trouble goes to standard error. */
  readonly onJournal?: (news: JournalNews) => void;
}

const SWEEP_OPTIONS: Keys<SweepOptions> = {
  ...SEARCH_OPTIONS,
  ...PLACING_OPTIONS,
  family: true,
  vertices: true,
  maxDegree: true,
  minGirth: true,
  workers: true,
  journal: true,
  shard: true,
  merge: true,
  onProgress: true,
  onJournal: true,
};

/** Even a sweep that is out of time takes this long to shorten its counterexamples, which is enough for most. */
const GRACE_SECONDS = 0.5;

/** Checks an algorithm on every graph of a family, with every start or choice of doors, port labeling and schedule. */
export function sweep(algorithm: Algorithm, options: SweepOptions): Promise<SweepResult> {
  return sweepOn((assignment) => localExecutor(assignment, options.workers), algorithm, options);
}

/** A sweep whose shards run on the executor that `open` gives. */
export async function sweepOn(
  open: (assignment: Assignment) => Promise<Executor>,
  algorithm: Algorithm,
  options: SweepOptions,
): Promise<SweepResult> {
  refuseUnknown('option', options, SWEEP_OPTIONS);
  const { maxStates, maxMemory, signal, shard, onProgress } = options;
  const budget = new Budget(options);
  const program = configure(algorithm, options);
  const assignment = { program, plan: await planOf(program, options), limits: { maxStates, maxMemory } };
  const share = shard ?? [1, 1];
  if (!(share.every(Number.isInteger) && share[0] >= 1 && share[0] <= share[1])) {
    throw new InputError(`a shard must be i of n with i from 1 to n, not ${share.join(' of ')}`);
  }
  const family = await familyOf(options);
  const journals = await openJournals(assignment, family.scope, options);
  const executor = options.merge ? undefined : await open(assignment);
  const coordinator = new Coordinator({
    program,
    plan: assignment.plan,
    family,
    budget,
    executor,
    share,
    onProgress,
    ...journals,
  });
  await coordinator.run().finally(() => executor?.close(coordinator.cut !== undefined));
  if (options.journal !== undefined && coordinator.reused > 0) {
    const message = `${counted(coordinator.reused, assignment.plan.doors > 0 ? 'graph' : 'start')}, from the journal ${options.journal}`;
    options.onJournal?.({ kind: 'reused', message });
  }
  spareFromWatchdog();
  const graceEnds = performance.now() + GRACE_SECONDS * 1000;
  const shortening = (): Limits => ({
    ...assignment.limits,
    timeout: Math.max(budget.secondsLeft, (graceEnds - performance.now()) / 1000, 0.001),
    signal: signal?.aborted ? undefined : signal,
  });
  const scope = { ...family.scope, shard: shard ?? null };
  return resultOf(assignment, scope, coordinator, shortening, options);
}

export async function localExecutor(assignment: Assignment, workers?: number): Promise<Executor> {
  const threads = threadCount(workers);
  if (threads === 1 || !isPortable(assignment.program)) return inThread(assignment);
  return (await import('./pool.js')).threadPool(assignment, threads);
}

async function openJournals(
  { program, plan }: Assignment,
  scope: FamilyScope,
  { journal: path, merge, onJournal = tellTrouble }: SweepOptions,
): Promise<Pick<Campaign, 'known' | 'journal'>> {
  if (path === undefined && !merge) return { known: new Map(), journal: undefined };
  if (path !== undefined && merge) throw new InputError('a merge only reads journals, so it takes no journal to write');
  if (!isPortable(program)) {
    throw new InputError(
      'a journal needs a built-in algorithm or one from a file, with properties given by name, to tell when they change',
    );
  }
  const { Journal } = await import('./journal.js');
  const context = {
    xxhash: await hasher(),
    shallow: (await footprints.get(program.algorithm)?.coverage())?.shallow,
    changedFile: changedFileFinder(program.algorithm),
    tell: onJournal,
  };
  const journals = (merge ?? [path as string]).map((file) => new Journal(file, { ...plan, ...scope }, context));
  if (merge) for (const journal of journals) journal.read();
  else journals[0].resume();
  return { known: new Map(journals.flatMap(({ tallies }) => [...tallies])), journal: merge ? undefined : journals[0] };
}

function tellTrouble({ kind, message }: JournalNews): void {
  if (kind !== 'reused') console.error(printable(`${kind}: ${message}`));
}
