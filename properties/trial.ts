import { counted } from '../src/base/text.js';
import { check } from '../src/engines/check.js';
import type { Instance } from '../src/graph/instance.js';
import type { Algorithm } from '../src/model/algorithm/algorithm.js';
import { claimedProperties } from '../src/model/program.js';
import { type Claim, type Effort, type Outcome, unlessStopped } from './claim.js';
import { type Budget, pace, spending } from './measures.js';
import { type ReadingSweeps, readingsOf, type Sweeps, weigh } from './sweeps.js';
import { amended, type Finding, judge, type Reading } from './verdict.js';
import { failureOf } from './wording.js';

export const lemmaNames = ({ lemmas = [] }: Algorithm): string[] => lemmas.map(({ name }) => name);

export const problemOf = (algorithm: Algorithm): string[] => claimedProperties(algorithm).map(({ name }) => name);

type Further = (effort: Effort) => Promise<Finding>;

/** Makes claims that stand or fall with the algorithm's lemma of the same name. */
export function lemmaOf(
  algorithm: Algorithm,
  sweeps: Sweeps,
): (id: string, statement: string, further?: Further) => Claim {
  return (id, statement, further) => ({
    id,
    statement,
    algorithm: algorithm.name,
    async decide(effort: Effort): Promise<Outcome> {
      const outcome = weigh(await sweeps(effort), [id]);
      return further ? amended(outcome, await further(effort)) : outcome;
    },
  });
}

type Trial = (effort: Effort) => Promise<Required<Outcome>>;

/** Whether an algorithm solves its problem on the graphs of some sweeps. */
export function solves(algorithm: Algorithm, sweeps: Sweeps): Trial {
  return async (effort) => weigh(await sweeps(effort), problemOf(algorithm));
}

/** Checks one property on one instance under each reading, where there are too many readings to sweep under each. */
export function onInstance(algorithm: Algorithm, instance: Instance, property: string): Trial {
  return async ({ signal }) => {
    const readings: Reading[] = [];
    for (const options of readingsOf(algorithm)) {
      const search = check(algorithm, instance, { options, properties: [property], signal });
      const { violations, cut } = await unlessStopped({ signal }, search);
      readings.push({ options, violations, isComplete: cut === null, instances: '1' });
    }
    const scope = `one graph with ${instance.ports.length} vertices, ${counted(instance.doors.length, 'door')} and given ports`;
    return judge(readings, [property], { scope, summary: scope });
  };
}

/** The searches behind a theorem that an algorithm solves its problem within a budget. */
export interface TheoremSweeps {
  /** Under every reading. */
  readonly problem: Trial;
  /** These two are read for the default reading only. */
  readonly usage: Sweeps;
  readonly time: Sweeps;
  readonly budget: Budget;
}

/** What the default reading breaks on other graphs than all readings were tried on. */
function furtherFailures(known: Required<Outcome>, swept: ReadingSweeps): Finding {
  const { violations } = weigh([swept], swept.results[0].scope.properties);
  const further = violations.filter(({ property }) => !known.violations.some((other) => other.property === property));
  if (further.length === 0) return { evidence: '' };
  return {
    evidence: `On other graphs, under the default reading: ${further.map(({ property }) => failureOf(property)).join('; ')}.`,
    violations: further,
  };
}

export async function theoremOf(theorem: TheoremSweeps, effort: Effort): Promise<Required<Outcome>> {
  const outcome = await theorem.problem(effort);
  const [usage] = await theorem.usage(effort);
  const [time] = await theorem.time(effort);
  const findings = [furtherFailures(outcome, usage), spending(usage, theorem.budget), pace(time)];
  return findings.reduce<Required<Outcome>>(amended, outcome);
}
