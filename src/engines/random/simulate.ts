import { type Keys, refuseUnknown } from '../../base/errors.js';
import type { Instance } from '../../graph/instance.js';
import type { Algorithm } from '../../model/algorithm/algorithm.js';
import { configure, type Program, SETTINGS, type Settings } from '../../model/program.js';
import { Model } from '../../model/reference/model.js';
import { type Trace, traceOf, type Violation, violationOf } from '../../trace/trace.js';
import { loopViolation, tighten } from './lasso.js';
import type { Schedule } from './schedule.js';
import { type Ending, Simulation } from './simulation.js';

export interface SimulateOptions extends Settings {
  /** The run is cut short after so many steps. */
  readonly maxSteps?: number;
}

export const SIMULATE_OPTIONS: Keys<SimulateOptions> = { ...SETTINGS, maxSteps: true };

/** One run. It proves nothing about other runs. */
export interface SimulateResult {
  readonly ending: Ending;
  readonly violations: readonly Violation[];
  /** The vertices that hold a finished robot where the run stopped. */
  readonly finished: readonly number[];
  /** The run, whether it breaks a property or not. */
  readonly trace: Trace;
}

/** Runs an algorithm once, under one schedule, until it ends, breaks a property or is cut short. */
export function simulate(
  algorithm: Algorithm,
  instance: Instance,
  schedule: Schedule,
  options: SimulateOptions = {},
): SimulateResult {
  refuseUnknown('option', options, SIMULATE_OPTIONS);
  const model = new Model(configure(algorithm, options), instance);
  const simulation = new Simulation(model, schedule, { maxSteps: options.maxSteps }).advance();
  const { run, loopStart } = simulation;
  const violations = violationsOf(simulation);
  return {
    ending: simulation.ending as Ending,
    violations,
    finished: model.scene(run.state).finished,
    trace: violations[0]?.trace ?? traceOf(run, null, loopStart),
  };
}

/** Whether a loop can be judged only by its steps. */
export function needsSteps({ properties }: Program): boolean {
  return properties.some(({ kind }) => kind === 'liveness');
}

/** The names of the properties that a stopped simulation breaks. After a loop, see {@link needsSteps}. */
export function brokenBy({ run, breaches, loopStart }: Simulation): string[] {
  const { program } = run.model;
  if (loopStart === null) return breaches.map(({ property }) => property);
  if (needsSteps(program)) return run.loopBreaches(loopStart).map(({ property }) => property);
  return program.properties.filter(({ kind }) => kind === 'termination').map(({ name }) => name);
}

/** The violations of a stopped simulation that kept its steps. */
export function violationsOf(simulation: Simulation): Violation[] {
  const { run, breaches, loopStart } = simulation;
  if (loopStart === null) return breaches.map((breach) => violationOf(run, breach));
  return brokenBy(simulation).map((property) => {
    const violation = tighten(run.model, run.steps, property) ?? loopViolation(run, loopStart, property);
    if (!violation) throw new Error('the reference model rejects a loop that a simulation took for a fair one');
    return violation;
  });
}
