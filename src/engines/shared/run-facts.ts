import type { RunFacts } from '../../model/property/vacuity.js';
import type { LocalStates } from './local-states.js';

/** What the local states that a search has met say of its runs. */
export function runFacts({ robots, world, hasCycle }: LocalStates): RunFacts {
  return {
    mayCollide: world.choices.towers === 'none' && robots.some(({ held }) => held !== null && held.to !== null),
    mayLoop: hasCycle,
  };
}
