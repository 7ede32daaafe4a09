import fc from 'fast-check';
import type { Instance } from '../../graph/instance.js';
import type { Program } from '../../model/program.js';
import { membersOf, schedules } from './arbitraries.js';
import { classOf, type InstanceClass, type InstanceOptions, type OneGraph } from './instance-class.js';
import { below, seeded } from './random.js';
import type { Schedule } from './schedule.js';

/** What a search draws its instances from: a family, or one graph with its ports. */
export type Subjects = InstanceOptions | OneGraph;

/** The endless, seeded supply of one search. */
export interface Cases extends Pick<InstanceClass, 'smaller'> {
  next(): readonly [Instance, Schedule];
}

export function casesOf(subjects: Subjects, program: Program, seed: number): Cases {
  const instances = classOf(subjects, program);
  const cases = fc.tuple(membersOf(instances), schedules());
  const seeds = seeded(seed);
  // The fields that a user's `fc.configureGlobal` could set are overridden, so that the seed alone decides.
  const settings = { numRuns: 1, unbiased: true, path: '', randomType: 'xorshift128plus' } as const;
  return {
    next: () => fc.sample(cases, { ...settings, examples: [], seed: below(seeds, 2 ** 31) })[0],
    smaller: instances.smaller,
  };
}
