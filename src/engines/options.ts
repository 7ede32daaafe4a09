import type { Budget, Limits } from '../base/budget.js';
import { InputError, type Keys, unknownName } from '../base/errors.js';
import { hasher } from '../base/fingerprint.js';
import { type Program, SETTINGS, type Settings } from '../model/program.js';
import { autoEngine } from './auto.js';
import type { Engine, Goal } from './engine.js';
import { explicitEngine } from './explicit/explicit-engine.js';
import { CompactStore } from './explicit/stores/compact.js';
import { ExactStore } from './explicit/stores/exact.js';
import { followingRobots } from './followed-robots.js';

export const REDUCTIONS = ['default', 'none'] as const;
export const ENGINES = ['auto', 'explicit', 'symbolic'] as const;
export const STORES = ['exact', 'compact'] as const;

export type Verdict = 'holds' | 'violated' | 'incomplete';

/** What `check` and `sweep` have in common. */
export interface SearchOptions extends Settings, Limits {
  /** `none` gives the plain count of states and transitions. */
  readonly reduction?: (typeof REDUCTIONS)[number];
  /** Goes on past the first violation, for one counterexample to each property that fails. */
  readonly keepGoing?: boolean;
  /** Also finds the worst and best number of epochs. */
  readonly epochs?: boolean;
  /** Gives `incomplete` in place of a `holds` with a property that was never put to the test. */
  readonly failOnVacuous?: boolean;
}

export const SEARCH_OPTIONS: Keys<SearchOptions> = {
  ...SETTINGS,
  reduction: true,
  keepGoing: true,
  epochs: true,
  failOnVacuous: true,
  maxStates: true,
  maxMemory: true,
  timeout: true,
  signal: true,
};

export function reductionOf({ reduction = 'default' }: SearchOptions): (typeof REDUCTIONS)[number] {
  if (!REDUCTIONS.includes(reduction)) throw unknownName('reduction', reduction, REDUCTIONS);
  return reduction;
}

export function goalOf({ keepGoing, epochs = false }: SearchOptions): Goal {
  return { until: keepGoing ? 'end' : 'first', epochs };
}

export function engineNameOf({ engine = 'auto' }: EngineOptions): (typeof ENGINES)[number] {
  if (!ENGINES.includes(engine)) throw unknownName('engine', engine, ENGINES);
  return engine;
}

interface EngineOptions extends SearchOptions {
  readonly engine?: (typeof ENGINES)[number];
  readonly store?: (typeof STORES)[number];
  readonly workers?: number;
}

/** The engine that the options ask for. */
export async function engineFor(options: EngineOptions, budget: Budget): Promise<Engine> {
  const { store = 'exact', epochs, maxStates, workers } = options;
  if (!STORES.includes(store)) throw unknownName('store', store, STORES);
  const name = engineNameOf(options);
  const states = store === 'exact' ? new ExactStore(budget) : new CompactStore(budget, await hasher());
  const explicit = (reduced: boolean): Engine => followingRobots(explicitEngine(states, budget, reduced, workers));
  const symbolic = async (): Promise<Engine> =>
    (await import('./symbolic/symbolic-engine.js')).symbolicEngine(budget, explicit(false));
  const reduced = reductionOf(options) === 'default' && !epochs;
  if (name === 'symbolic') {
    const unfit = epochs ? 'measure epochs' : store === 'compact' ? 'use the compact store' : undefined;
    if (unfit) throw new InputError(`the symbolic engine does not ${unfit}; use the explicit engine`);
    return symbolic();
  }
  // These speak of states that are stored one by one.
  const needsExplicit = epochs || store === 'compact' || maxStates !== undefined;
  return name === 'explicit' || needsExplicit ? explicit(reduced) : autoEngine(explicit(reduced), symbolic);
}

/** A violation stands whatever else happened, and a search that was cut short never holds. */
export function verdictOf(violated: boolean, cutShort: boolean): Verdict {
  return violated ? 'violated' : cutShort ? 'incomplete' : 'holds';
}

/** What a verdict speaks of, besides the graphs. */
export interface Scope {
  readonly algorithm: string;
  readonly options: Program['options'];
  readonly scheduler: Program['scheduler'];
  /** `Infinity`, and in JSON `null`, for the whole graph. */
  readonly visibility: number;
  /** How many robots may crash, if any may. */
  readonly crashes?: number;
  readonly properties: readonly string[];
}

export function scopeOf({ algorithm, options, scheduler, visibility, crashes, properties }: Program): Scope {
  const names = properties.map(({ name }) => name);
  return {
    algorithm: algorithm.name,
    options,
    scheduler,
    visibility,
    ...(crashes > 0 && { crashes }),
    properties: names,
  };
}

export function unfiredRules({ algorithm }: Program, fired: ReadonlySet<string>): string[] {
  return Object.keys(algorithm.rules).filter((rule) => !fired.has(rule));
}

/** Each cover once, in ascending order. */
export function distinctCovers(covers: Iterable<readonly number[]>): (readonly number[])[] {
  const compare = (a: readonly number[], b: readonly number[]): number => {
    const index = a.findIndex((vertex, at) => vertex !== b[at]);
    return index < 0 || index >= b.length ? a.length - b.length : a[index] - b[index];
  };
  return [...new Map([...covers].map((cover) => [cover.join(), cover])).values()].sort(compare);
}
