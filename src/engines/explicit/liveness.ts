import type { Budget, Task } from '../../base/budget.js';
import { type Refutation, refutationsOf } from '../../model/property/liveness.js';
import { type Digraph, type Hop, NOWHERE, shortestWalk, turnsOf } from '../shared/digraph.js';
import { type Activity, type Demands, findFairCycle } from '../shared/fair-cycle.js';
import type { ConditionTable } from './condition-table.js';

/** Which successor to take at each step. Without a loop, the run stops in an end state. */
export interface Lasso {
  readonly stem: readonly number[];
  readonly loop?: readonly number[];
}

const lengthOf = ({ stem, loop = [] }: Lasso): number => stem.length + loop.length;

/** A fair run that breaks a liveness property: the shortest that ends, if one does, and else a short lasso. */
export function* refuteLiveness(
  graph: Digraph,
  activity: Activity,
  conditions: ConditionTable,
  vertexCount: number,
  budget: Budget,
): Task<Lasso | undefined> {
  const refutations = refutationsOf(conditions.property, vertexCount);
  let best: Lasso | undefined;
  for (const looping of [false, true]) {
    for (const refutation of refutations) {
      if (looping && refutation.mustEnd) continue;
      const lasso = yield* refute(graph, looping ? activity : undefined, conditions, refutation, budget);
      if (lasso && (!best || lengthOf(lasso) < lengthOf(best))) best = lasso;
    }
    if (best) break;
  }
  return best;
}

/** Looks for a fair loop if `activity` is given, and for an end state if not. */
function* refute(
  graph: Digraph,
  activity: Activity | undefined,
  conditions: ConditionTable,
  refutation: Refutation,
  budget: Budget,
): Task<Lasso | undefined> {
  const { vertices, fails } = refutation;
  const failsIn = (state: number): boolean => vertices.every((vertex) => !conditions.holds(state, vertex));
  const reached = fails === 'always' ? yield* reachedWithin(graph, failsIn, budget) : undefined;
  const isOnStem = (state: number): boolean => !reached || reached[state] === 1;
  const stemTo = function* (isLast: (state: number) => boolean): Task<number[]> {
    const target = ([, edge]: Hop): number => graph.targets.items[edge];
    if (isLast(0)) return [];
    return turnsOf(
      graph,
      yield* shortestWalk(
        graph,
        0,
        (hop) => isOnStem(target(hop)),
        (hop) => isLast(target(hop)),
        budget,
      ),
    );
  };
  if (!activity) {
    const isBadEnd = (state: number): boolean => graph.isSink(state) && isOnStem(state) && failsIn(state);
    for (let state = 0; state < graph.size; state++) if (isBadEnd(state)) return { stem: yield* stemTo(isBadEnd) };
    return undefined;
  }
  const demands = reached
    ? { within: isOnStem }
    : demandsOf(refutation, (state, vertex) => conditions.holds(state, vertex));
  const loop = yield* findFairCycle(graph, activity, budget, demands);
  return loop && { stem: yield* stemTo((state) => state === loop.start), loop: loop.turns };
}

/** What a loop must do for a refutation that asks nothing of the way there. */
export function demandsOf({ vertices, fails }: Refutation, holds: (state: number, vertex: number) => boolean): Demands {
  return fails === 'again-and-again'
    ? { visits: vertices.map((vertex) => (state: number) => !holds(state, vertex)) }
    : { within: (state) => vertices.every((vertex) => !holds(state, vertex)) };
}

/** 1 for each state that a run can reach through `allowed` states alone. */
function* reachedWithin(graph: Digraph, allowed: (state: number) => boolean, budget: Budget): Task<Int32Array> {
  const [reached, queue] = [budget.allocate(graph.size), budget.allocate(graph.size)];
  reached[0] = Number(allowed(0));
  for (let taken = 0, queued = reached[0]; taken < queued; taken++) {
    if (taken % 4096 === 0 && budget.due()) yield;
    for (let edge = graph.firstEdge(queue[taken]); edge < graph.firstEdge(queue[taken] + 1); edge++) {
      const target = graph.targets.items[edge];
      if (target === NOWHERE || reached[target] || !allowed(target)) continue;
      reached[target] = 1;
      queue[queued++] = target;
    }
  }
  return reached;
}
