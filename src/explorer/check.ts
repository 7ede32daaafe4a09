import { type Instance, validateInstance } from '../graph/instance.js';
import { Topology } from '../graph/topology.js';
import type { Algorithm } from '../model/algorithm.js';
import { givenOrder } from '../model/port-order.js';
import { configure } from '../model/program.js';
import type { Trace, Violation } from '../trace/trace.js';
import { Budget, type Cut, drive } from './budget.js';
import { confirmEpochs, confirmViolation } from './confirm.js';
import { Engine } from './engine.js';
import { search } from './search.js';
import { missChance } from './stores/compact.js';
import {
  distinctCovers,
  isReduced,
  newWalker,
  type Scope,
  type SearchOptions,
  type STORES,
  scopeOf,
  unfiredRules,
  type Verdict,
  verdictOf,
} from './strategy.js';

export interface CheckOptions extends SearchOptions {
  /** `compact` keeps 64-bit fingerprints in place of states, and so may miss one. */
  readonly store?: (typeof STORES)[number];
  /** Called many times a second. */
  readonly onProgress?: (progress: CheckProgress) => void;
}

export interface CheckProgress {
  readonly states: number;
  readonly transitions: number;
  readonly depth: number;
}

export interface CheckResult {
  readonly verdict: Verdict;
  readonly scope: Scope;
  /** The limit that stopped the search, if one did. */
  readonly cut: Cut | null;
  /** Whether every reachable state was visited. If not, the counts, covers and rules are those met so far. */
  readonly exhausted: boolean;
  /** Whether reductions were used. If not, `states` and `transitions` are the plain count. */
  readonly reduced: boolean;
  readonly states: number;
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

/** Checks an algorithm on one instance, under every schedule. */
export async function check(
  algorithm: Algorithm,
  instance: Instance,
  options: CheckOptions = {},
): Promise<CheckResult> {
  const program = configure(algorithm, options);
  const topology = new Topology(validateInstance(instance));
  const order = givenOrder(instance.ports);
  const { store = 'exact', keepGoing = false, epochs = false } = options;
  const budget = new Budget(options);
  const walker = await newWalker(store, budget);
  const report = (): void =>
    options.onProgress?.({ states: walker.states, transitions: walker.transitions, depth: walker.depth });

  const reduced = isReduced(program, options);
  const engine = new Engine(program, topology, reduced, budget);
  const found = await drive(search(engine, order, walker, { until: keepGoing ? 'end' : 'first', epochs }), report);
  const { states, transitions, collisions, isExhausted: exhausted } = walker;
  const covers = distinctCovers(walker.covers);
  let violations = found.findings.map((finding) => confirmViolation(engine, instance, finding));
  let shortest = true;

  // A reduced search is breadth-first in its own longer steps, so only a plain one gives the shortest counterexamples.
  if (reduced && violations.length > 0) {
    const properties = keepGoing ? found.findings.map(({ property }) => property) : program.properties;
    const plain = new Engine({ ...program, properties }, topology, false, budget);
    const again = await drive(
      search(plain, order, walker, { until: keepGoing ? 'all' : 'first', epochs: false }),
      report,
    );
    const shorter = again.findings.map((finding) => confirmViolation(plain, instance, finding));
    const rest = violations.filter(({ property }) => !shorter.some((violation) => violation.property === property));
    violations = keepGoing || shorter.length === 0 ? [...shorter, ...rest] : shorter;
    shortest = again.cut === undefined;
  }

  const { worst = null, best = null, slowest } = found.epochs ?? {};
  return {
    verdict: verdictOf(violations.length > 0, found.cut !== undefined),
    scope: scopeOf(program),
    cut: found.cut ?? null,
    exhausted,
    reduced,
    states,
    transitions,
    collisions,
    covers,
    unfiredRules: unfiredRules(program, engine.decisions.rulesFired),
    violations,
    shortest,
    ...(store === 'compact' && { missChance: missChance(states) }),
    ...(epochs && { worstEpochs: worst, bestEpochs: best }),
    ...(slowest && { slowestRun: confirmEpochs(engine, instance, slowest, worst as number) }),
  };
}
