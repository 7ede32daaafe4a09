import fc from 'fast-check';
import type { Adjacency, Instance } from '../../graph/instance.js';
import { admittedBy, type InstanceOptions, instances, schedules } from './arbitraries.js';
import { below, seeded } from './random.js';
import type { Schedule } from './schedule.js';

/** What a search draws its instances from: a family, or one instance with its ports. */
export type Subjects = InstanceOptions | { readonly instance: Instance };

/** The endless, seeded supply of one search. */
export interface Cases {
  next(): readonly [Instance, Schedule];
  /** Whether a failure may shrink to this graph. */
  admits(graph: Adjacency): boolean;
}

export function casesOf(subjects: Subjects, seed: number): Cases {
  const given = 'instance' in subjects;
  const cases = fc.tuple(given ? fc.constant(subjects.instance) : instances(subjects), schedules());
  const seeds = seeded(seed);
  // The fields that a user's `fc.configureGlobal` could set are overridden, so that the seed alone decides.
  const settings = { numRuns: 1, unbiased: true, path: '', randomType: 'xorshift128plus' } as const;
  return {
    next: () => fc.sample(cases, { ...settings, examples: [], seed: below(seeds, 2 ** 31) })[0],
    admits: given ? () => false : admittedBy(subjects),
  };
}
