import type { Algorithm } from '../src/model/algorithm/algorithm.js';
import { claimedProperties } from '../src/model/program.js';
import type { Claim, Effort, Outcome } from './claim.js';
import { type Budget, pace, spending } from './measures.js';
import type { ReadingSweeps, Sweeps } from './sweeps.js';
import { amended, type Finding, weigh } from './verdict.js';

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

/** The searches behind a theorem that an algorithm solves its problem within a budget. */
export interface TheoremSweeps {
  /** Under every reading. */
  readonly problem: Sweeps;
  /** These two are read for the default reading only. */
  readonly usage: Sweeps;
  readonly time: Sweeps;
  readonly budget: Budget;
}

/** What the default reading breaks on larger graphs than all readings were tried on. */
function furtherFailures(known: Required<Outcome>, swept: ReadingSweeps): Finding {
  const { violations } = weigh([swept], swept.results[0].scope.properties);
  const further = violations.filter(({ property }) => !known.violations.some((other) => other.property === property));
  if (further.length === 0) return { evidence: '' };
  return {
    evidence: `On other graphs the default reading fails ${further.map(({ property }) => property).join(', ')}.`,
    violations: further,
  };
}

export async function theoremOf(
  algorithm: Algorithm,
  theorem: TheoremSweeps,
  effort: Effort,
): Promise<Required<Outcome>> {
  const outcome = weigh(await theorem.problem(effort), problemOf(algorithm));
  const [usage] = await theorem.usage(effort);
  const [time] = await theorem.time(effort);
  const findings = [furtherFailures(outcome, usage), spending(usage, theorem.budget), pace(time)];
  return findings.reduce<Required<Outcome>>(amended, outcome);
}
