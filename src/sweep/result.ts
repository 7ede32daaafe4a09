import type { Cut, Limits } from '../base/budget.js';
import { InputError } from '../base/errors.js';
import { checkAndShorten } from '../engines/check.js';
import { type Scope, type SearchOptions, scopeOf, unfiredRules, type Verdict, verdictOf } from '../engines/options.js';
import type { Placing } from '../engines/placing.js';
import type { Usage } from '../engines/shared/usage.js';
import { type Caveats, qualified } from '../engines/vacuous.js';
import type { Instance } from '../graph/instance.js';
import { startColors } from '../model/algorithm/admission.js';
import type { Algorithm } from '../model/algorithm/algorithm.js';
import { settingsOf } from '../model/program.js';
import type { ModelChoices } from '../model/semantics/choices.js';
import { warningsOnText } from '../model/warnings.js';
import { describeInstance } from '../trace/describe-instance.js';
import type { Violation } from '../trace/trace.js';
import type { Coordinator } from './coordinator.js';
import type { Assignment } from './executor.js';
import type { FamilyScope } from './family.js';
import { whyNoInstance } from './setups.js';
import type { StartOutcome } from './start-outcomes.js';
import type { Entry } from './tallies-by-size.js';
import { EMPTY_TALLY, type Failure, type Gap, merge, type Tally } from './tally.js';

export interface SweepScope extends Scope, FamilyScope, Placing {
  /** That of the model, if it hides the ports. */
  readonly orientation?: Exclude<ModelChoices['orientation'], 'ports'>;
  /** With `robots`: the colors that they start in, whether in towers too, and whether the algorithm has further conditions. */
  readonly admitted?: { readonly colors: readonly string[]; readonly towers: boolean; readonly conditional: boolean };
  /** `[i, n]` if only the i-th of n shares was searched. */
  readonly shard: readonly [index: number, count: number] | null;
}

/** The graphs of one number of vertices. */
export interface SizeRow {
  readonly vertices: number;
  readonly graphs: number;
  readonly instances: bigint;
  /** With `keepGoing` or a given start, the instances on which some property fails. */
  readonly violatingInstances?: bigint;
  /** With `keepGoing`, the same for each property. */
  readonly violatingByProperty?: { readonly [property: string]: bigint };
  /** With a given start: up to 100 starts that work, then up to 100 that fail. */
  readonly starts?: readonly StartOutcome[];
}

/** The time taken on the graphs of one number of edges. */
export interface EpochRow {
  readonly edges: number;
  /** `null` if no run reaches an end state. */
  readonly worst: number | 'unbounded' | null;
  readonly best: number | null;
  /** `worst` over `edges`. */
  readonly ratio: number | null;
  /** One that attains the worst. */
  readonly instance: Instance;
}

/** Without `keepGoing`, a violated sweep counts the graphs up to the size of its counterexample. */
export interface SweepResult extends Usage, Caveats {
  readonly verdict: Verdict;
  readonly scope: SweepScope;
  /** The limit that stopped the sweep or one of its searches, if one did. */
  readonly cut: Cut | null;
  /** The parts that came to no verdict; at most 20 are named. */
  readonly gaps: readonly Gap[];
  readonly graphs: number;
  /**
   * The graphs with their doors and port labelings, up to renaming of vertices. With a given start or hidden ports, an
   * instance is a graph with its start or doors, and stands for all labelings.
   */
  readonly instances: bigint;
  /** The number of searches that stood for them, and their states. */
  readonly classes: number;
  readonly states: number;
  /** Whether some run collides, whether or not that was checked. */
  readonly collides: boolean;
  /** The smallest, by vertices, then edges, then steps; with `keepGoing`, one for each property that fails. */
  readonly violations: readonly Violation[];
  /** False if a limit ended the search for shorter counterexamples. */
  readonly shortest: boolean;
  /** With `keepGoing`. */
  readonly violatingInstances?: bigint;
  readonly sizes: readonly SizeRow[];
  /** The numbers of vertices on which every instance has a verdict, even if there is none. */
  readonly finishedSizes: readonly number[];
  /** With `epochs`. Without `keepGoing` too, instances that fail are left out. */
  readonly epochs?: readonly EpochRow[];
  readonly unfiredRules: readonly string[];
}

function admittedBy(algorithm: Algorithm): SweepScope['admitted'] {
  const { towers = false, admits } = algorithm.starts ?? {};
  return { colors: startColors(algorithm), towers, conditional: admits !== undefined };
}

export async function resultOf(
  assignment: Assignment,
  graphs: Pick<SweepScope, keyof FamilyScope | 'shard'>,
  coordinator: Coordinator,
  shortening: () => Limits,
  options: Pick<SearchOptions, 'failOnVacuous'>,
): Promise<SweepResult> {
  const { program, plan } = assignment;
  const [entries, stoppedBy] = [coordinator.tallies.entries(), coordinator.cut];
  const total = entries.map(({ tally }) => tally).reduce(merge, EMPTY_TALLY);
  if (total.fault !== null) throw new InputError(total.fault);
  const violations: Violation[] = [];
  let shortest = true;
  for (const failure of plan.keepGoing ? total.failures : total.failures.slice(0, 1)) {
    const [violation, isShortest] = await confirm(assignment, failure, shortening());
    violations.push(violation);
    shortest &&= isShortest;
  }
  const limits = total.gaps.flatMap(({ cause }) => (cause === 'failed' || cause === 'missing' ? [] : cause));
  const isCutShort = stoppedBy !== undefined || total.gaps.length > 0;
  const { doors, doorDegree, robots, start } = plan;
  const { orientation } = program.choices;
  const starts = robots ? { robots, admitted: admittedBy(program.algorithm) } : start && { start };
  const placing = { doors, ...(doorDegree && { doorDegree }), ...starts };
  if (total.instances === '0' && !isCutShort && !graphs.shard && (doors === 0 || doorDegree)) {
    const why = total.graphs === 0 ? 'the family has no graph of these sizes' : whyNoInstance(plan);
    throw new InputError(`there is nothing to check on ${graphs.vertices.join('..')} vertices: ${why}`);
  }
  const isWhole = !isCutShort && (plan.keepGoing || violations.length === 0);
  const isTested = (name: string): boolean =>
    total.tested?.includes(name) || total.failures.some(({ property }) => property === name);
  const testing = {
    untested: isWhole ? plan.properties.filter((name) => !isTested(name)) : [],
    doubt: total.testedInDoubt ? 'an older journal or worker did not record what it put to the test' : undefined,
    warnings: [...warningsOnText(program), ...(total.warnings ?? [])],
  };
  return {
    ...qualified(verdictOf(violations.length > 0, isCutShort), testing, options),
    scope: { ...scopeOf(program), ...graphs, ...placing, ...(orientation !== 'ports' && { orientation }) },
    cut: stoppedBy ?? limits[0] ?? null,
    gaps: total.gaps,
    graphs: total.graphs,
    instances: BigInt(total.instances),
    classes: total.classes,
    states: total.states,
    collides: total.collides,
    violations,
    shortest,
    ...(plan.keepGoing && { violatingInstances: BigInt(total.violatingInstances) }),
    sizes: grouped(entries, 'vertices').map(([vertices, tally]) => sizeRow(vertices, tally, assignment)),
    finishedSizes: coordinator.finishedSizes(),
    ...(plan.epochs && { epochs: grouped(entries, 'edges').flatMap(([edges, tally]) => epochRows(edges, tally)) }),
    ...total.usage,
    unfiredRules: unfiredRules(program, new Set(total.usage.rulesFired)),
  };
}

/** Shards report only where a property fails. The trace comes from searching there again, under the one labeling. */
async function confirm(
  { program, plan, limits }: Assignment,
  { property, instance }: Failure,
  shortening: Limits,
): Promise<[Violation, isShortest: boolean]> {
  const properties = program.properties.filter(({ name }) => name === property);
  const options = { ...settingsOf(program), properties, reduction: plan.reduction, maxStates: limits.maxStates };
  const { violations, shortest } = await checkAndShorten(program.algorithm, instance, options, shortening);
  if (violations.length > 0) return [violations[0], shortest];
  throw new InputError(
    `${property} failed on ${describeInstance(instance)}, but does not when searched again; does ${plan.algorithm} answer the same way each time?`,
  );
}

function grouped(entries: readonly Entry[], by: 'vertices' | 'edges'): [number, Tally][] {
  const groups = new Map<number, Tally>();
  for (const entry of entries) groups.set(entry[by], merge(groups.get(entry[by]) ?? EMPTY_TALLY, entry.tally));
  return [...groups].sort(([a], [b]) => a - b);
}

function sizeRow(vertices: number, tally: Tally, { plan }: Assignment): SizeRow {
  const starts = plan.doors === 0 && {
    violatingInstances: BigInt(tally.violatingInstances),
    starts: tally.starts ?? [],
  };
  const row = { vertices, graphs: tally.graphs, instances: BigInt(tally.instances), ...starts };
  if (!plan.keepGoing) return row;
  const failing = (name: string): bigint =>
    BigInt(tally.failures.find(({ property }) => property === name)?.instances ?? 0);
  const violatingByProperty = Object.fromEntries(plan.properties.map((name) => [name, failing(name)]));
  return { ...row, violatingInstances: BigInt(tally.violatingInstances), violatingByProperty };
}

function epochRows(edges: number, { times }: Tally): EpochRow[] {
  if (!times) return [];
  const { worst, best, instance } = times;
  return [{ edges, worst, best, ratio: typeof worst === 'number' ? worst / edges : null, instance }];
}
