import { counted } from '../src/base/text.js';
import type { OptionValues } from '../src/model/algorithm/algorithm.js';
import type { Violation } from '../src/trace/trace.js';
import type { Outcome } from './claim.js';
import { describeRanges, isComplete, type ReadingSweeps } from './sweeps.js';

/** Whether a property is one of `names`, or a part of one. */
function isAmong(property: string, names: readonly string[]): boolean {
  return names.some((name) => property === name || property.startsWith(`${name}/`));
}

function bySize(one: Violation, other: Violation): number {
  return one.instance.ports.length - other.instance.ports.length || one.steps - other.steps;
}

export function describeViolation({ instance, steps, message }: Violation): string {
  return `on ${counted(instance.ports.length, 'vertex', 'vertices')} in ${counted(steps, 'step')}, ${message}`;
}

function describeReading(options: OptionValues): string {
  return Object.entries(options)
    .map(([name, value]) => `${name}=${value}`)
    .join(' ');
}

/** A statement that asserts the properties `names` is refuted only if one of them fails under each reading. */
export function weigh(byReading: readonly ReadingSweeps[], names: readonly string[]): Required<Outcome> {
  const properties = byReading[0].results[0].scope.properties.filter((property) => isAmong(property, names));
  if (properties.length === 0) throw new Error(`the search does not check ${names.join(', ')}`);
  const failuresOf = ({ results }: ReadingSweeps): Violation[] =>
    results
      .flatMap(({ violations }) => violations.filter(({ property }) => properties.includes(property)))
      .sort(bySize);
  const unrefuted = byReading.filter((swept) => failuresOf(swept).length === 0);
  const surviving = unrefuted.filter(isComplete);
  const status = unrefuted.length === 0 ? 'refuted' : surviving.length > 0 ? 'holds-up-to-bound' : 'not-decided';

  // For each property that fails, the run comes from the first reading that has one.
  const failures = byReading.flatMap(failuresOf);
  const violations = failures.filter(
    (one, index) => failures.findIndex(({ property }) => property === one.property) === index,
  );
  const failsUnder = (name: string): number =>
    byReading.filter((swept) => failuresOf(swept).some(({ property }) => property === name)).length;

  const several = byReading.length > 1;
  const readingsNamed = (some: readonly ReadingSweeps[]): string =>
    some.map(({ options }) => describeReading(options)).join(', ');
  const sentences: string[] = [];
  if (status === 'not-decided') sentences.push('A search was cut short before it found a violation.');
  else if (violations.length === 0) {
    const instances = surviving[0].results.map((result) => result.instances.toLocaleString('en-US'));
    sentences.push(`No violation on ${instances.join(' and ')} instances.`);
  } else if (status === 'holds-up-to-bound') sentences.push(`Survives under ${readingsNamed(surviving)}.`);
  for (const [index, violation] of violations.entries()) {
    const { property, trace } = violation;
    const count = failsUnder(property);
    const share =
      count === byReading.length
        ? `all ${count} readings`
        : count === 1
          ? describeReading(trace.algorithm.options)
          : `${count} of ${byReading.length} readings`;
    sentences.push(
      `${property} fails${several ? ` under ${share}` : ''}${index === 0 ? `: ${describeViolation(violation)}` : ''}.`,
    );
  }
  const intact = properties.filter((property) => failsUnder(property) === 0);
  if (violations.length > 0 && intact.length > 0 && byReading.every(isComplete))
    sentences.push(`In this scope, nothing violates ${intact.join(', ')}.`);

  const counting = status === 'holds-up-to-bound' ? surviving : byReading;
  const readings = counting.length === byReading.length ? `all ${byReading.length} readings` : readingsNamed(counting);
  return {
    status,
    scope: describeRanges(byReading[0]) + (several ? `; ${readings}` : ''),
    evidence: sentences.join(' '),
    violations,
    timings: [],
  };
}

export type Finding = Pick<Outcome, 'evidence'> & Partial<Pick<Outcome, 'status' | 'violations' | 'timings'>>;

/** An outcome with a further finding, which can only make its status worse. */
export function amended(outcome: Required<Outcome>, further: Finding): Required<Outcome> {
  const statuses = [outcome.status, further.status];
  return {
    status: statuses.includes('refuted')
      ? 'refuted'
      : statuses.includes('not-decided')
        ? 'not-decided'
        : outcome.status,
    scope: outcome.scope,
    evidence: `${outcome.evidence} ${further.evidence}`.trim(),
    violations: [...outcome.violations, ...(further.violations ?? [])],
    timings: [...outcome.timings, ...(further.timings ?? [])],
  };
}
