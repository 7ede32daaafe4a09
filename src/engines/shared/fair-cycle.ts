import type { Budget, Task } from '../../base/budget.js';
import { Starvation } from '../../model/semantics/fairness.js';
import { componentsOf, type Digraph, type Hop, NOWHERE, shortestWalk, turnsOf } from './digraph.js';

/** A fair cycle: the state it starts from, and which successor to take at each step. */
export interface Loop {
  readonly start: number;
  readonly turns: readonly number[];
}

/** Who does what in a graph of states. Robots are numbered as {@link Starvation} needs. */
export interface Activity {
  stepping(edge: number): readonly number[];
  enabledAt(node: number): readonly number[];
}

/**
 * Finds the fair cycle nearest to the initial state. A strongly connected component holds one exactly if a tour of all its
 * edges is fair.
 */
export function* findFairCycle(
  graph: Digraph,
  { stepping, enabledAt }: Activity,
  budget: Budget,
): Task<Loop | undefined> {
  const { of: component, order } = yield* componentsOf(graph, budget);
  const targets = graph.targets.items;
  const isInside = (node: number, edge: number): boolean =>
    targets[edge] !== NOWHERE && component[targets[edge]] === component[node];
  const isEnabledAfter = (edge: number): ((robot: number) => boolean) => {
    const enabled = enabledAt(targets[edge]);
    return (robot) => enabled.includes(robot);
  };

  let start = Infinity;
  for (let first = 0, end = 1; first < order.length; first = end++) {
    while (end < order.length && component[order[end]] === component[order[first]]) end++;
    // Robots that rotate in one round can leave the state as it was.
    if (end - first === 1 && !graph.hasLoop(order[first])) continue;
    const starvation = new Starvation(enabledAt(order[first]));
    let nearest = Infinity;
    for (const node of order.subarray(first, end)) {
      if (budget.due()) yield;
      nearest = Math.min(nearest, node);
      for (const edge of graph.edgesOf(node))
        if (starvation.count > 0 && isInside(node, edge)) starvation.note(stepping(edge), isEnabledAfter(edge));
    }
    if (starvation.count === 0) start = Math.min(start, nearest);
  }
  if (start === Infinity) return undefined;

  let loop: Hop[] = [];
  let here = start;
  for (const starvation = new Starvation(enabledAt(start)); starvation.count > 0 || here !== start; ) {
    const wanted = ([, edge]: Hop): boolean =>
      starvation.count > 0
        ? starvation.servedBy(stepping(edge), isEnabledAfter(edge)).length > 0
        : targets[edge] === start;
    const walk = yield* shortestWalk(graph, here, (hop) => isInside(...hop), wanted, budget);
    const [, last] = walk[walk.length - 1];
    loop = loop.concat(walk);
    starvation.note(stepping(last), isEnabledAfter(last));
    here = targets[last];
  }
  return { start, turns: turnsOf(graph, loop) };
}
