import { Budget, type Cut, drive, type Limits } from '../base/budget.js';
import { type Keys, refuseUnknown, unknownName } from '../base/errors.js';
import { threadCount } from '../base/thread-count.js';
import { spareFromWatchdog } from '../base/watchdog-state.js';
import { type Instance, validateInstance } from '../graph/instance.js';
import { Topology } from '../graph/topology.js';
import type { Algorithm } from '../model/algorithm/algorithm.js';
import { configure, type Program } from '../model/program.js';
import { givenOrder } from '../model/view/port-order.js';
import { warningsOf } from '../model/warnings.js';
import type { Trace, Violation } from '../trace/trace.js';
import { confirmEpochs, confirmViolation } from './confirm.js';
import { nearestNumber, type Progress } from './engine.js';
import { missChance } from './explicit/stores/compact.js';
import { InstanceSearch } from './instance-search.js';
import {
  distinctCovers,
  type ENGINES,
  engineFor,
  goalOf,
  type Scope,
  SEARCH_OPTIONS,
  type SearchOptions,
  type STORES,
  scopeOf,
  unfiredRules,
  type Verdict,
  verdictOf,
} from './options.js';
import { givenLabeling, type LabelingClass, labelingClasses } from './shared/ports/labelings.js';
import { type Caveats, qualified } from './vacuous.js';

export const PORT_CHOICES = ['given', 'all'] as const;

export interface CheckOptions extends SearchOptions {
  /** `all` checks every port labeling of the graph. The counts are then sums over one search for each class. */
  readonly ports?: (typeof PORT_CHOICES)[number];
  /** By default `auto`, which never changes a verdict. */
  readonly engine?: (typeof ENGINES)[number];
  /** `compact` keeps 64-bit fingerprints in place of states, and so may miss one. */
  readonly store?: (typeof STORES)[number];
  /** The threads of a large explicit search; by default, one for each core. They change nothing in the result. */
  readonly workers?: number;
  /** Called many times a second. */
  readonly onProgress?: (progress: Progress) => void;
}

const CHECK_OPTIONS: Keys<CheckOptions> = {
  ...SEARCH_OPTIONS,
  ports: true,
  engine: true,
  store: true,
  workers: true,
  onProgress: true,
};

export interface CheckResult extends Caveats {
  readonly verdict: Verdict;
  readonly scope: Scope;
  /** The limit that stopped the search, if one did. */
  readonly cut: Cut | null;
  /** Whether every reachable state was visited. If not, the counts, covers and rules are those met so far. */
  readonly exhausted: boolean;
  /** Whether reductions were used. If not, `states` and `transitions` are the plain count. */
  readonly reduced: boolean;
  /** The number of port labelings that the verdict covers, in decimal. */
  readonly labelings: string;
  /** The number of searches that stood for them. */
  readonly classes: number;
  /** The one that gave the figures. */
  readonly engine: 'explicit' | 'symbolic';
  /** The number nearest to `exactStates`. */
  readonly states: number;
  /** In decimal. */
  readonly exactStates: string;
  readonly transitions: number;
  /** The number of steps met that collide. */
  readonly collisions: number;
  /** The vertices of the finished robots, for the end states that are no deadlock. */
  readonly covers: readonly (readonly number[])[];
  readonly unfiredRules: readonly string[];
  /** Each was replayed on the reference model. */
  readonly violations: readonly Violation[];
  /** False if a limit ended the search for shorter counterexamples. */
  readonly shortest: boolean;
  /** With the compact store, a bound on the chance that a state was missed. */
  readonly missChance?: number;
  /** With `epochs`. `null` if the search stopped first, or no run reaches an end state. */
  readonly worstEpochs?: number | 'unbounded' | null;
  readonly bestEpochs?: number | null;
  /** A run that takes `worstEpochs` epochs. */
  readonly slowestRun?: Trace;
}

/** Checks an algorithm on one graph, under every schedule. */
export function check(algorithm: Algorithm, instance: Instance, options: CheckOptions = {}): Promise<CheckResult> {
  return checkAndShorten(algorithm, instance, options);
}

/** {@link check}, with other limits for the search for shorter counterexamples, if they are given. */
export async function checkAndShorten(
  algorithm: Algorithm,
  instance: Instance,
  options: CheckOptions,
  shortening?: Limits,
): Promise<CheckResult> {
  refuseUnknown('option', options, CHECK_OPTIONS);
  const program = configure(algorithm, options);
  const topology = new Topology(validateInstance(instance));
  const { ports = 'given', store = 'exact', keepGoing, epochs } = options;
  if (!PORT_CHOICES.includes(ports)) throw unknownName('choice of ports', ports, PORT_CHOICES);
  const budget = new Budget(options);
  const search = (await engineFor({ ...options, workers: threadCount(options.workers) }, budget))(program, topology);
  const labelings = (): Iterable<LabelingClass> =>
    ports === 'all' ? labelingClasses(topology) : givenLabeling(instance.ports);
  const instanceSearch = new InstanceSearch(search, labelings, goalOf(options));
  const report = (): void => {
    const { states, transitions, ...others } = search.progress();
    options.onProgress?.({
      states: nearestNumber(instanceSearch.states + states),
      transitions: instanceSearch.transitions + transitions,
      ...others,
    });
  };
  await drive(instanceSearch.run(), report);
  if (instanceSearch.counterexamples.size > 0) spareFromWatchdog();
  if (shortening) budget.limitTo(shortening);
  await drive(instanceSearch.shorten(program.properties), report);

  const violations = program.properties
    .flatMap((property) => instanceSearch.counterexamples.get(property) ?? [])
    .map((counterexample) => confirmViolation(program, { ...instance, ports: counterexample.ports }, counterexample))
    .sort((a, b) => a.steps - b.steps);
  const { classes, states, transitions, collisions, exhausted, cut = null } = instanceSearch;
  const testing = {
    untested: program.properties.flatMap((one) => (exhausted && !instanceSearch.hasTested(one) ? one.name : [])),
    doubt: instanceSearch.tellsUntested ? undefined : 'this engine does not tell what it put to the test',
    warnings: warningsOf(program, cut !== null),
  };
  return {
    ...qualified(verdictOf(violations.length > 0, cut !== null), testing, options),
    scope: scopeOf(program),
    cut,
    exhausted,
    reduced: search.reduced,
    labelings: String(instanceSearch.labelings),
    classes,
    engine: instanceSearch.engine,
    states,
    exactStates: String(instanceSearch.exactStates),
    transitions,
    collisions,
    covers: distinctCovers(instanceSearch.covers),
    unfiredRules: unfiredRules(program, new Set(search.usage().rulesFired)),
    violations: keepGoing ? violations : violations.slice(0, 1),
    shortest: violations.length === 0 || instanceSearch.isShortest,
    ...(store === 'compact' && { missChance: missChance(states) }),
    ...(epochs && timesOf(instanceSearch, program, instance)),
  };
}

function timesOf({ epochs, isTimed }: InstanceSearch, program: Program, instance: Instance): Partial<CheckResult> {
  if (!epochs || !isTimed) return { worstEpochs: null, bestEpochs: null };
  const { worst, best, slowest, ports } = epochs;
  const slowestRun =
    slowest && confirmEpochs(program, { ...instance, ports }, slowest(givenOrder(ports)), worst as number);
  return { worstEpochs: worst, bestEpochs: best, ...(slowestRun && { slowestRun }) };
}
