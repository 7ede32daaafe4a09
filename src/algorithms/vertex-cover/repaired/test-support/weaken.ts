import type { Algorithm, Decision, View } from '../../../../model/api.js';
import { type SweepOptions, sweep } from '../../../../sweep/sweep.js';

/** An algorithm that decides otherwise wherever `change` gives a decision. */
export function weakened<Memory>(
  algorithm: Algorithm<Memory>,
  change: (decision: Decision<Memory>, view: View<Memory>) => Decision<Memory> | undefined,
): Algorithm<Memory> {
  return {
    ...algorithm,
    name: `weakened ${algorithm.name}`,
    decide(view, options) {
      const decision = algorithm.decide(view, options);
      return change(decision, view) ?? decision;
    },
  };
}

/** The property that fails first in a sweep, and the number of vertices that this takes. */
export async function smallestFailure(algorithm: Algorithm, options: SweepOptions): Promise<string> {
  const { verdict, violations } = await sweep(algorithm, { ...options, workers: 1 });
  const [first] = violations;
  return first ? `${first.property} on ${first.instance.ports.length} vertices` : verdict;
}
