import type { OptionValues } from '../src/model/algorithm/algorithm.js';
import type { Violation } from '../src/trace/trace.js';
import type { ClaimStatus, Outcome } from './claim.js';
import { capitalized, describeViolation, failureOf } from './wording.js';

/** What the searches under one reading of the paper came to. */
export interface Reading {
  readonly options: OptionValues;
  readonly violations: readonly Violation[];
  readonly isComplete: boolean;
  /** How many were searched, in words. */
  readonly instances: string;
}

function bySize(one: Violation, other: Violation): number {
  return one.instance.ports.length - other.instance.ports.length || one.steps - other.steps;
}

function named(readings: readonly Reading[]): string {
  const settings = ({ options }: Reading): string[] => Object.entries(options).map((setting) => setting.join('='));
  return readings.map((reading) => settings(reading).join(' ')).join(', ');
}

/** `all 48 readings`, `32 of 48 readings`, or the one by name. */
function shareOf(some: readonly Reading[], all: readonly Reading[]): string {
  if (some.length === all.length) return `all ${all.length} readings`;
  return some.length === 1 ? `the reading ${named(some)}` : `${some.length} of ${all.length} readings`;
}

/**
 * A statement that asserts `properties` is refuted only if each reading has a run that violates one of them.
 * `searched` names the graphs, in full and in a few words.
 */
export function judge(
  readings: readonly Reading[],
  properties: readonly string[],
  searched: Pick<Outcome, 'scope' | 'summary'>,
): Required<Outcome> {
  const failuresOf = ({ violations }: Reading): Violation[] =>
    violations.filter(({ property }) => properties.includes(property)).sort(bySize);
  const breaking = (name: string): Reading[] =>
    readings.filter(({ violations }) => violations.some(({ property }) => property === name));
  const unrefuted = readings.filter((reading) => failuresOf(reading).length === 0);
  const surviving = unrefuted.filter(({ isComplete }) => isComplete);
  const status = unrefuted.length === 0 ? 'refuted' : surviving.length > 0 ? 'holds-up-to-bound' : 'not-decided';

  // For each property that fails, the run comes from the first reading that has one.
  const failures = readings.flatMap(failuresOf);
  const violations = failures.filter(
    (one, index) => failures.findIndex(({ property }) => property === one.property) === index,
  );
  const alwaysFails = violations.find(({ property }) => breaking(property).length === readings.length);
  const several = readings.length > 1;

  const sentences: string[] = [];
  if (status === 'not-decided') sentences.push('A search was cut short before it found a violation.');
  else if (violations.length === 0) sentences.push(`No violation on ${surviving[0].instances} instances.`);
  else if (status === 'holds-up-to-bound') sentences.push(`Survives under ${named(surviving)}.`);
  else if (!alwaysFails) sentences.push('Each reading fails, though not all in the same way.');
  for (const [index, violation] of violations.entries()) {
    const under = several ? ` under ${shareOf(breaking(violation.property), readings)}` : '';
    const example = index === 0 ? `: ${describeViolation(violation)}` : '';
    sentences.push(`${capitalized(failureOf(violation.property))}${under}${example}.`);
  }
  const intact = properties.filter((property) => breaking(property).length === 0);
  if (violations.length > 0 && intact.length > 0 && readings.every(({ isComplete }) => isComplete))
    sentences.push(`Not found in this scope: ${intact.map(failureOf).join('; ')}.`);

  const isPartial = status === 'holds-up-to-bound' && surviving.length < readings.length;
  const summaries: Record<ClaimStatus, string> = {
    'holds-up-to-bound': searched.summary + (isPartial ? `; under ${shareOf(surviving, readings)}` : ''),
    refuted: alwaysFails ? failureOf(alwaysFails.property) : 'each reading breaks some part of it',
    'not-decided': 'a search was cut short',
  };
  return {
    status,
    summary: summaries[status],
    scope: searched.scope + (several ? `; ${isPartial ? named(surviving) : shareOf(readings, readings)}` : ''),
    evidence: sentences.join(' '),
    proved: [],
    violations,
    timings: [],
  };
}

/** Its `summary` is a caveat, for a statement that holds. */
export type Finding = Pick<Outcome, 'evidence'> & Partial<Omit<Outcome, 'scope'>>;

const SEVERITY: readonly ClaimStatus[] = ['holds-up-to-bound', 'not-decided', 'refuted'];

/** An outcome with a further finding, which can only make its status worse. */
export function amended(outcome: Required<Outcome>, further: Finding): Required<Outcome> {
  const { status = outcome.status, summary, evidence } = further;
  const isWorse = SEVERITY.indexOf(status) > SEVERITY.indexOf(outcome.status);
  const caveat = summary && outcome.status === 'holds-up-to-bound' ? `; ${summary}` : '';
  return {
    status: isWorse ? status : outcome.status,
    summary: isWorse ? evidence : outcome.summary + caveat,
    scope: outcome.scope,
    evidence: `${outcome.evidence} ${evidence}`.trim(),
    proved: further.proved ?? outcome.proved,
    violations: [...outcome.violations, ...(further.violations ?? [])],
    timings: [...outcome.timings, ...(further.timings ?? [])],
  };
}
