import type { Algorithm } from '../src/model/algorithm/algorithm.js';
import { claimedProperties } from '../src/model/program.js';
import type { Claim, Effort, Outcome } from './claim.js';
import { type Budget, pace, spending } from './measures.js';
import type { Hearing, Survey } from './sweeps.js';
import { amended, type Finding, weigh } from './verdict.js';

export const lemmaNames = ({ lemmas = [] }: Algorithm): string[] => lemmas.map(({ name }) => name);

export const problemOf = (algorithm: Algorithm): string[] => claimedProperties(algorithm).map(({ name }) => name);

type Further = (effort: Effort) => Promise<Finding>;

/** Makes claims that stand or fall with the algorithm's lemma of the same name. */
export function lemmaOf(
  algorithm: Algorithm,
  survey: Survey,
): (id: string, statement: string, further?: Further) => Claim {
  return (id, statement, further) => ({
    id,
    statement,
    algorithm: algorithm.name,
    async decide(effort: Effort): Promise<Outcome> {
      const outcome = weigh(await survey(effort), [id]);
      return further ? amended(outcome, await further(effort)) : outcome;
    },
  });
}

/** The searches behind a theorem that an algorithm solves its problem within a budget. */
export interface Dossier {
  /** Under every reading. */
  readonly problem: Survey;
  /** These two are read for the default reading only. */
  readonly usage: Survey;
  readonly time: Survey;
  readonly budget: Budget;
}

/** What the default reading breaks on larger graphs than all readings were tried on. */
function furtherFailures(known: Required<Outcome>, hearing: Hearing): Finding {
  const { violations } = weigh([hearing], hearing.results[0].scope.properties);
  const further = violations.filter(({ property }) => !known.violations.some((other) => other.property === property));
  if (further.length === 0) return { evidence: '' };
  return {
    evidence: `On other graphs the default reading fails ${further.map(({ property }) => property).join(', ')}.`,
    violations: further,
  };
}

export async function theoremOf(algorithm: Algorithm, dossier: Dossier, effort: Effort): Promise<Required<Outcome>> {
  const outcome = weigh(await dossier.problem(effort), problemOf(algorithm));
  const [usage] = await dossier.usage(effort);
  const [time] = await dossier.time(effort);
  const findings = [furtherFailures(outcome, usage), spending(usage, dossier.budget), pace(time)];
  return findings.reduce<Required<Outcome>>(amended, outcome);
}
