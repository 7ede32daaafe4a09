import { portsIn } from '../../model/view/stored.js';
import type { DecisionTrees } from './decision-trees.js';
import type { LocalStates } from './local-states.js';

/** What an algorithm really used in the states that were searched. */
export interface Usage {
  readonly rulesFired: readonly string[];
  readonly colorsUsed: readonly string[];
  /** The most hops that a look asked about. */
  readonly farthestHop: number;
  /** The most ports in one robot's memory at once. */
  readonly mostPortsRemembered: number;
  /** The most ports on one robot's light at once. */
  readonly mostPortsShown: number;
}

export const NO_USAGE: Usage = {
  rulesFired: [],
  colorsUsed: [],
  farthestHop: 0,
  mostPortsRemembered: 0,
  mostPortsShown: 0,
};

export function usageOf(locals: LocalStates, decisions: DecisionTrees): Usage {
  const colors = new Set<string>();
  let mostPortsRemembered = 0;
  let mostPortsShown = 0;
  for (const { color, memory, points } of locals.robots.filter(Boolean)) {
    colors.add(color);
    mostPortsRemembered = Math.max(mostPortsRemembered, portsIn(memory));
    mostPortsShown = Math.max(mostPortsShown, portsIn(points));
  }
  const { farthestHop } = decisions.decider;
  return {
    rulesFired: [...decisions.rulesFired],
    colorsUsed: [...colors],
    farthestHop,
    mostPortsRemembered,
    mostPortsShown,
  };
}

export function jointUsage(one: Usage, other: Usage): Usage {
  return {
    rulesFired: [...new Set([...one.rulesFired, ...other.rulesFired])].sort(),
    colorsUsed: [...new Set([...one.colorsUsed, ...other.colorsUsed])].sort(),
    farthestHop: Math.max(one.farthestHop, other.farthestHop),
    mostPortsRemembered: Math.max(one.mostPortsRemembered, other.mostPortsRemembered),
    mostPortsShown: Math.max(one.mostPortsShown, other.mostPortsShown),
  };
}
