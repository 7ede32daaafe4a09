import { setImmediate } from 'node:timers/promises';
import { InputError, type Keys, refuseUnknown } from '../../base/errors.js';
import { spareFromWatchdog } from '../../base/watchdog-state.js';
import type { Algorithm } from '../../model/algorithm/algorithm.js';
import { configure, type Program } from '../../model/program.js';
import type { Property } from '../../model/property/property.js';
import { Model } from '../../model/reference/model.js';
import { warningsOf } from '../../model/warnings.js';
import { replay } from '../../trace/replay.js';
import type { Violation } from '../../trace/trace.js';
import { PLACING_OPTIONS } from '../placing.js';
import type { Cases, Subjects } from './cases.js';
import { freshSeed } from './random.js';
import { Shrinker } from './shrink.js';
import { brokenBy, needsSteps, SIMULATE_OPTIONS, type SimulateOptions, violationsOf } from './simulate.js';
import { Simulation } from './simulation.js';

interface FuzzSettings extends SimulateOptions {
  /** By default 100. */
  readonly runs?: number;
  /** By default a new one. The same seed and options give the same result. */
  readonly seed?: number;
  /** Goes on past the first violation, for one counterexample a property. */
  readonly keepGoing?: boolean;
  /** In seconds. */
  readonly timeout?: number;
  readonly signal?: AbortSignal;
  /** Called now and then with the figures so far. */
  onProgress?(progress: { readonly runs: number; readonly steps: number }): void;
}

/** Random instances of a family, or random schedules on one instance. */
export type FuzzOptions = FuzzSettings & Subjects;

const FUZZ_OPTIONS: Keys<FuzzOptions> = {
  ...SIMULATE_OPTIONS,
  ...PLACING_OPTIONS,
  family: true,
  vertices: true,
  maxDegree: true,
  minGirth: true,
  instance: true,
  runs: true,
  seed: true,
  keepGoing: true,
  timeout: true,
  signal: true,
  onProgress: true,
};

export interface FuzzResult {
  /** Never `holds`: random runs prove nothing about the others. `incomplete` if a run or the search was cut short. */
  readonly verdict: 'no-violation-found' | 'violated' | 'incomplete';
  readonly seed: number;
  /** The runs that were followed to their end, into a loop, or to a violation. */
  readonly runs: number;
  /** The further runs that reached the step limit. */
  readonly cutShort: number;
  /** Of `runs`, those that ended in a collision or a livelock that no checked property forbids. */
  readonly unjudged: number;
  /** Under SSYNC and FSYNC, rounds. */
  readonly steps: number;
  /** What ended the search early, if anything but a violation did. */
  readonly cut: 'time' | 'interrupted' | null;
  /** Shrunk, and replayed on the reference model. */
  readonly violations: readonly FuzzViolation[];
  /** Likely slips that did not stop the search. */
  readonly warnings: readonly string[];
}

export interface FuzzViolation extends Violation {
  /** The size of the run that was found, before it was shrunk. */
  readonly shrunkFrom: { readonly vertices: number; readonly steps: number };
}

type Tally = { -readonly [Field in 'runs' | 'cutShort' | 'unjudged' | 'steps']: number } & {
  violations: FuzzViolation[];
};

const STEPS_BETWEEN_PAUSES = 2000;
const MS_BETWEEN_BREATHS = 50;

/** Runs an algorithm on random instances under random fair schedules, and shrinks what fails. */
export async function fuzz(algorithm: Algorithm, options: FuzzOptions): Promise<FuzzResult> {
  refuseUnknown('option', options, FUZZ_OPTIONS);
  const { seed = freshSeed(), timeout = Infinity, signal } = options;
  for (const [name, value, least] of [
    ['runs', options.runs, 1],
    ['maxSteps', options.maxSteps, 1],
    ['seed', seed, 0],
  ] as const) {
    if (value !== undefined && !(Number.isSafeInteger(value) && value >= least)) {
      throw new InputError(`"${name}" must be a whole number, ${least} or more, not ${value}`);
    }
  }
  if (!(timeout > 0)) throw new InputError(`"timeout" must be a number of seconds above 0, not ${timeout}`);
  const program = configure(algorithm, options);
  // Every algorithm file imports this module through the package's index, and should not pay for fast-check.
  const cases = (await import('./cases.js')).casesOf(options, program, seed);
  const tally: Tally = { runs: 0, cutShort: 0, unjudged: 0, steps: 0, violations: [] };
  const deadline = performance.now() + timeout * 1000;
  let cut: FuzzResult['cut'] = null;
  let breath = 0;
  for (const _ of withSeed(seed, search(program, cases, options, tally))) {
    if (performance.now() > breath) {
      // Signals are only heard while the event loop turns.
      await setImmediate();
      options.onProgress?.({ runs: tally.runs + tally.cutShort, steps: tally.steps });
      breath = performance.now() + MS_BETWEEN_BREATHS;
    }
    cut = signal?.aborted ? 'interrupted' : performance.now() > deadline ? 'time' : null;
    if (cut) break;
  }
  const { violations, ...counts } = tally;
  // Replay finds a property by its name, and one that the caller passed is not among the algorithm's.
  const judged = Object.create(algorithm, {
    decide: { value: algorithm.decide.bind(algorithm) },
    properties: { value: program.properties },
  });
  for (const { trace } of violations) replay(trace, judged);
  const verdict = violations.length > 0 ? 'violated' : cut || tally.cutShort > 0 ? 'incomplete' : 'no-violation-found';
  return { verdict, seed, ...counts, cut, violations, warnings: warningsOf(program, false) };
}

/** A fault that a random run met can only be met again with the seed. */
function* withSeed(seed: number, task: Generator<void>): Generator<void> {
  try {
    yield* task;
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${error.message}\n  seed: ${seed}`) : error;
  }
}

/** Fills in the tally, and pauses often. */
function* search(whole: Program, { next, smaller }: Cases, options: FuzzSettings, tally: Tally): Generator<void> {
  const { runs = 100, maxSteps, keepGoing } = options;
  let program = whole;
  while (tally.runs + tally.cutShort < runs && program.properties.length > 0) {
    const [instance, schedule] = next();
    const model = new Model(program, instance);
    const simulation = new Simulation(model, schedule, { maxSteps, forget: true });
    const earlier = tally.steps;
    do {
      yield;
      tally.steps = earlier + simulation.advance(STEPS_BETWEEN_PAUSES).stepCount;
    } while (!simulation.ending);
    tally[simulation.ending === 'cut-short' ? 'cutShort' : 'runs']++;
    const repeat = (): Simulation => new Simulation(model, schedule, { maxSteps: simulation.stepCount }).advance();
    const broken = brokenBy(simulation.ending === 'livelock' && needsSteps(program) ? repeat() : simulation);
    if (broken.length === 0) {
      if (isUnjudged(simulation, whole)) tally.unjudged++;
      continue;
    }
    spareFromWatchdog();
    yield* report(repeat(), { smaller, all: keepGoing }, tally.violations);
    if (!keepGoing) return;
    program = { ...program, properties: program.properties.filter(({ name }) => !broken.includes(name)) };
  }
}

function isUnjudged({ ending }: Simulation, { properties }: Program): boolean {
  if (ending === 'collision') return !properties.some(({ kind }) => kind === 'collision');
  const judgesLoops = (one: Property): boolean =>
    one.kind === 'termination' || (one.kind === 'liveness' && one.when !== 'before-end');
  return ending === 'livelock' && !properties.some(judgesLoops);
}

/** Takes a failed run that was repeated to get its steps, and keeps the smallest form of each violation in `found` while it shrinks. */
function* report(
  repeated: Simulation,
  { smaller, all }: Pick<Cases, 'smaller'> & { all?: boolean },
  found: FuzzViolation[],
): Generator<void> {
  const { model } = repeated.run;
  const violations = violationsOf(repeated);
  if (violations.length === 0) {
    throw new InputError(
      `a run of ${model.program.algorithm.name} failed, but not when it was repeated; the algorithm or a property depends on chance, time or outer variables`,
    );
  }
  for (const violation of all ? violations : violations.slice(0, 1)) {
    const shrunkFrom = { vertices: model.topology.vertexCount, steps: violation.steps };
    const shrinker = new Shrinker(model.program, violation, smaller);
    const index = found.push({ ...violation, shrunkFrom }) - 1;
    for (const _ of shrinker.shrink()) {
      found[index] = { ...shrinker.best, shrunkFrom };
      yield;
    }
  }
}
