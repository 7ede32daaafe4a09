import type { Algorithm } from '../src/model/algorithm/algorithm.js';
import { describeFamily } from '../src/proof/instances.js';
import { type ProveOptions, type ProveResult, prove } from '../src/proof/prove.js';
import { type Effort, unlessStopped } from './claim.js';

/** The families on which some properties are all proved for every size. */
export type Proofs = (effort: Effort, properties: readonly string[]) => Promise<string[]>;

const PATHS: ProveOptions = { family: 'paths' };
const TREES: ProveOptions = { family: 'trees', maxDegree: 3 };

/** Proves an algorithm's problem once for all the claims that rest on it. Trees take half a minute. */
export function proofsOf(algorithm: Algorithm): Proofs {
  const known = new Map<ProveOptions, ProveResult>();
  return async (effort, properties) => {
    const families: string[] = [];
    for (const options of effort.thorough ? [PATHS, TREES] : [PATHS]) {
      const result =
        known.get(options) ?? (await unlessStopped(effort, prove(algorithm, { ...options, signal: effort.signal })));
      known.set(options, result);
      if (properties.every((name) => result.proved.includes(name))) families.push(describeFamily(result.scope));
    }
    return families;
  };
}
