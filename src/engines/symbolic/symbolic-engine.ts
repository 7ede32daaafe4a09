import type { Budget, Task } from '../../base/budget.js';
import type { Topology } from '../../graph/topology.js';
import { Decider } from '../../model/algorithm/decider.js';
import type { Program } from '../../model/program.js';
import { type Property, readsWholeStates } from '../../model/property/property.js';
import { Vacuity } from '../../model/property/vacuity.js';
import { type Engine, nearestNumber, Refusal, type Search, type SearchResult } from '../engine.js';
import { followingRobots } from '../followed-robots.js';
import { DecisionTrees } from '../shared/decision-trees.js';
import { LocalStates } from '../shared/local-states.js';
import { usageOf } from '../shared/usage.js';
import { Sets, type Sizes } from './diagrams/sets.js';
import { Judge } from './judge.js';
import { Reachable } from './reachable.js';
import { Space } from './space.js';

/** The work, of about a second, that the search for shorter counterexamples may take, besides that of the first search. */
const SHORTENING_WORK = 2_000_000;
/** Short infinite counterexamples take the explicit engine, which is asked only if there are no more states than this. */
const MOST_STATES_FOR_LASSOS = 1_000_000;

const isOfFiniteRuns = ({ kind }: Property): boolean => kind !== 'termination' && kind !== 'liveness';

/** Holds sets of states as decision diagrams. `plain` is an explicit engine without reductions. */
export function symbolicEngine(budget: Budget, plain: Engine, sizes?: Sizes): Engine {
  return (program, topology) => {
    const refused = program.properties.filter(readsWholeStates).map(({ name }) => name);
    if (refused.length > 0)
      throw new Refusal(
        `the symbolic engine cannot judge what may read any part of any state: ${refused.join(', ')}; use the explicit engine, or a localInvariant`,
      );
    const meter = { work: 0 };
    const search = followingRobots((part) => open(part, topology, budget, meter, { sizes }))(program, topology);
    const failed = new Set<Property>();
    let mostStates = 0;
    return {
      ...search,
      *run(order, goal): Task<SearchResult> {
        const result = yield* search.run(order, goal);
        for (const { property } of result.findings) failed.add(property);
        mostStates = Math.max(mostStates, result.exhausted ? result.states : Infinity);
        return result;
      },
      shortest(wanted): Search {
        const areAllFinite = [...failed].every(isOfFiniteRuns);
        if (!areAllFinite && mostStates <= MOST_STATES_FOR_LASSOS)
          return plain({ ...program, properties: wanted }, topology);
        const part = { ...program, properties: wanted.filter(isOfFiniteRuns) };
        const mostWork = areAllFinite || [...failed].some(isOfFiniteRuns) ? 2 * meter.work + SHORTENING_WORK : 0;
        const byDepth = open(part, topology, budget, meter, { sizes, byDepth: true, mostWork });
        // A search that could go on to another is not known to give the shortest.
        return areAllFinite ? byDepth : { ...byDepth, shortest: () => byDepth };
      },
    };
  };
}

interface Manner {
  readonly sizes: Sizes | undefined;
  readonly byDepth?: boolean;
  /** In terms of the meter. */
  readonly mostWork?: number;
}

/** `meter` adds up the work of the searches that are over. */
function open(
  program: Program,
  topology: Topology,
  budget: Budget,
  meter: { work: number; running?: Reachable },
  { sizes, byDepth = false, mostWork = Infinity }: Manner,
): Search {
  const decider = new Decider(program, topology);
  const locals = new LocalStates(decider, false);
  const decisions = new DecisionTrees(decider, locals, budget);
  const vacuity = new Vacuity(program.properties);
  return {
    reduced: false,
    *run(order, goal): Task<SearchResult> {
      decisions.questions.answerFrom(order);
      // Events remember their effects, which depend on the labeling, so each search has its own.
      const space = new Space(locals, decisions, budget, new Sets(budget, sizes));
      space.mostWork = mostWork - meter.work;
      try {
        meter.running = new Reachable(space);
        return yield* new Judge(meter.running, vacuity, goal).run(byDepth);
      } finally {
        meter.work += space.work;
        meter.running = undefined;
      }
    },
    progress: () => ({
      states: nearestNumber(meter.running?.space.statesFound ?? 0),
      transitions: 0,
      depth: meter.running?.depth ?? 0,
      nodes: meter.running?.space.sets.nodes.size ?? 0,
    }),
    work: () => meter.work + (meter.running?.space.work ?? 0),
    usage: () => usageOf(locals, decisions),
  };
}
