import { Budget, type Cut, cutOf, drive, type Limits } from '../base/budget.js';
import { type Keys, refuseUnknown } from '../base/errors.js';
import type { SearchOptions } from '../engines/options.js';
import type { Algorithm } from '../model/algorithm/algorithm.js';
import { origins } from '../model/algorithm/origin.js';
import { configure, type Program, SETTINGS, type Settings } from '../model/program.js';
import { warningsOf } from '../model/warnings.js';
import type { Violation } from '../trace/trace.js';
import { vacuousIn } from './checker/check-invariant.js';
import { beyondInvariants, beyondScope } from './checker/scope.js';
import { type Instances, type Invariant, PROOF_FORMAT, PROOF_VERSION, type Proof } from './format.js';
import { excludesCollisions, type InstanceOptions, instancesOf, type ProofScope, proofScopeOf } from './instances.js';
import { Refinement } from './refinement.js';
import { Refutation } from './refutation.js';

/** Here `maxStates` bounds the facts that the search for one invariant may derive. */
export interface ProveOptions extends Settings, Limits, InstanceOptions, Pick<SearchOptions, 'failOnVacuous'> {}

const PROVE_OPTIONS: Keys<ProveOptions> = {
  ...SETTINGS,
  family: true,
  maxDegree: true,
  doorDegree: true,
  start: true,
  failOnVacuous: true,
  maxStates: true,
  maxMemory: true,
  timeout: true,
  signal: true,
};

const DEFAULT_EFFORT = 1_000_000;

export interface ProveResult {
  readonly verdict: 'proved' | 'violated' | 'incomplete';
  readonly scope: ProofScope;
  /** The limit that stopped the work, if one did. */
  readonly cut: Cut | null;
  /** The properties that hold at every size. The checker has verified `certificate` for each. */
  readonly proved: readonly string[];
  /** Those of them that nothing can put to the test. */
  readonly vacuous: readonly string[];
  /** Likely slips that did not stop the work. */
  readonly warnings: readonly string[];
  /** Whether a collision is left open. The proof then speaks only of what comes before one. */
  readonly mayCollide: boolean;
  /** The properties that are neither proved nor violated. */
  readonly unproved: readonly { readonly property: string; readonly reason: string }[];
  /** Each was replayed on the reference model. */
  readonly violations: readonly Violation[];
  /** As JSON in a file, `myopic replay` verifies it. `null` if nothing is proved. */
  readonly certificate: Proof | null;
}

/** Proves properties on every graph of an infinite family, under every port labeling and ASYNC schedule. */
export async function prove(algorithm: Algorithm, options: ProveOptions): Promise<ProveResult> {
  refuseUnknown('option', options, PROVE_OPTIONS);
  const program = configure(algorithm, options);
  const instances = instancesOf(program, options);
  const budget = new Budget(options);
  const obstacle = beyondScope(program, instances);
  const properties = obstacle ? [] : program.properties.filter((property) => !beyondInvariants(property));
  const refinement = new Refinement({ ...program, properties }, instances, options.maxStates ?? DEFAULT_EFFORT, budget);
  const refutation = new Refutation(program, instances, budget, options);
  const isProvable = properties.length > 0;
  const isDone = (): boolean => refinement.isComplete && properties.length === program.properties.length;

  /** Cheap work comes first, so the searches for an invariant and for a counterexample take turns. */
  const work = async (): Promise<readonly Violation[]> => {
    const small = await refutation.sweep(5);
    if (small.length > 0) return small;
    if (isProvable) await drive(refinement.refine());
    if (isDone()) return [];
    const larger = await refutation.sweep(4);
    if (larger.length > 0) return larger;
    while (isProvable && refinement.canGoOn) await drive(refinement.refine());
    if (isDone()) return [];
    const long = await refutation.stretch();
    if (long.length > 0) return long;
    await drive(refinement.salvage());
    budget.heed();
    return [];
  };
  let cut: Cut | null = null;
  const violations = await work().catch((error) => {
    cut = cutOf(error);
    return [];
  });

  const { best, setback } = refinement;
  const implied = best?.judgments.filter(({ gap }) => gap === null) ?? [];
  const proved = implied.map(({ property }) => property);
  const broken = violations.map(({ property }) => property);
  const both = proved.find((property) => broken.includes(property));
  if (both) throw new Error(`${both} has both a proof and a counterexample`);
  const stop = violations.length > 0 ? 'the work stopped at a violation' : cut ? 'the work was cut short' : setback;
  const unproved = program.properties
    .filter(({ name }) => !proved.includes(name) && !broken.includes(name))
    .map((property) => {
      const gap = best?.judgments.find((judgment) => judgment.property === property.name)?.gap;
      const reason =
        obstacle ?? beyondInvariants(property) ?? [...new Set([gap, stop])].filter(Boolean).join(', and then ');
      return { property: property.name, reason };
    });
  const vacuous = vacuousIn(implied);
  const isOpen = unproved.length > 0 || (options.failOnVacuous && vacuous.length > 0);
  return {
    verdict: violations.length > 0 ? 'violated' : isOpen ? 'incomplete' : 'proved',
    scope: proofScopeOf(program, instances),
    cut,
    proved,
    mayCollide: !excludesCollisions(program, proved),
    vacuous,
    warnings: warningsOf(program, false),
    unproved,
    violations,
    certificate: best && proved.length > 0 ? certificateOf(program, instances, proved, best.invariant) : null,
  };
}

function certificateOf(
  { algorithm, options }: Program,
  instances: Instances,
  properties: readonly string[],
  invariant: Invariant,
): Proof {
  return {
    format: PROOF_FORMAT,
    version: PROOF_VERSION,
    algorithm: { name: algorithm.name, builtIn: origins.get(algorithm)?.builtIn ?? false, options },
    instances,
    properties,
    ...invariant,
  };
}
