import type { Instance } from '../graph/instance.js';
import type { OptionValues } from '../model/algorithm/algorithm.js';
import { origins } from '../model/algorithm/origin.js';
import type { Scheduler } from '../model/program.js';
import type { Breach } from '../model/property/evaluate.js';
import type { Run } from '../model/reference/run.js';
import { areDefault, type ModelChoices } from '../model/semantics/choices.js';
import type { InternalState } from '../model/semantics/robot.js';
import type { Step } from '../model/semantics/step.js';
import { actionsOf } from '../model/semantics/step.js';

export const TRACE_FORMAT = 'myopic-trace';
export const TRACE_VERSION = 2;

/** One run, as JSON. It holds every decision, so it can be shown without running the algorithm. */
export interface Trace {
  readonly format: typeof TRACE_FORMAT;
  /** 1 wherever that can hold the run, so that older releases open it. */
  readonly version: 1 | 2;
  readonly algorithm: {
    readonly name: string;
    /** If not, replaying needs the algorithm from the user: a trace never names a file to run. */
    readonly builtIn: boolean;
    readonly options: OptionValues;
    readonly colors: readonly string[];
    /** How robots enter, for each door; with a start, one entry that has the memory of all. */
    readonly entrants: readonly InternalState[];
    /** The descriptions of the rules that the steps name. */
    readonly rules: { readonly [name: string]: string };
  };
  readonly scheduler: Scheduler;
  /** From version 2 on, as is a start in the instance. */
  readonly model?: ModelChoices;
  readonly crashes?: number;
  /** A view of the whole graph is one of as many hops as there are vertices. */
  readonly visibility: number;
  readonly instance: Instance;
  /** What the run breaks at its end; `null` for a run that is only there to be watched. */
  readonly violation: Breach | null;
  /** In a lasso, the number of steps before the loop; else `null`. */
  readonly loopStart: number | null;
  readonly steps: readonly Step[];
}

export function traceOf(run: Run, violation: Breach | null = null, loopStart: number | null = null): Trace {
  const { program, instance, world } = run.model;
  const { algorithm, options, scheduler, visibility, choices, crashes } = program;
  const isWider = crashes > 0 || !areDefault(choices);
  const fired = new Set(run.steps.flatMap(actionsOf).map(({ rule }) => rule));
  const { ports, doors, start, names } = instance;
  return {
    format: TRACE_FORMAT,
    version: isWider ? 2 : 1,
    algorithm: {
      name: algorithm.name,
      builtIn: origins.get(algorithm)?.builtIn ?? false,
      options,
      colors: world.palette,
      entrants: world.entrants,
      rules: Object.fromEntries(Object.entries(algorithm.rules).filter(([name]) => fired.has(name))),
    },
    scheduler,
    ...(isWider && { model: choices, crashes }),
    visibility: visibility === Infinity ? ports.length : visibility,
    instance: { ports, doors, ...(start && { start }), ...(names && { names }) },
    violation,
    loopStart,
    steps: [...run.steps],
  };
}

/** A violation that was found, with the run that shows it. */
export interface Violation {
  readonly property: string;
  readonly message: string;
  /** The length of the run, a colliding step included. */
  readonly steps: number;
  readonly instance: Instance;
  readonly trace: Trace;
}

export function violationOf(run: Run, breach: Breach, loopStart: number | null = null): Violation {
  const trace = traceOf(run, breach, loopStart);
  return {
    property: breach.property,
    message: breach.message,
    steps: trace.steps.length,
    instance: trace.instance,
    trace,
  };
}
