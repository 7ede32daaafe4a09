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

/** What a cycle must do besides being fair. */
export interface Demands {
  readonly within?: (node: number) => boolean;
  /** It must pass a node of each kind. */
  readonly visits?: readonly ((node: number) => boolean)[];
}

/**
 * Finds the fair cycle nearest to the initial state. A strongly connected component holds one exactly if a tour of all its
 * edges is fair.
 */
export function* findFairCycle(
  graph: Digraph,
  { stepping, enabledAt }: Activity,
  budget: Budget,
  { within, visits = [] }: Demands = {},
): Task<Loop | undefined> {
  if (!graph.hasBackEdge()) return undefined;
  const { of: component, order } = yield* componentsOf(graph, budget, within);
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
    const nodes = order.subarray(first, end);
    const nearest = nodes.reduce((a, b) => Math.min(a, b));
    if (nearest > start || !visits.every((isWanted) => nodes.some(isWanted))) continue;
    for (const node of nodes) {
      if (budget.due()) yield;
      if (starvation.count === 0) break;
      for (const edge of graph.edgesOf(node))
        if (starvation.count > 0 && isInside(node, edge)) starvation.note(stepping(edge), isEnabledAfter(edge));
    }
    if (starvation.count === 0) start = nearest;
  }
  if (start === Infinity) return undefined;

  let loop: Hop[] = [];
  let here = start;
  let unvisited = visits.filter((isWanted) => !isWanted(start));
  const starvation = new Starvation(enabledAt(start));
  while (starvation.count + unvisited.length > 0 || here !== start) {
    const wanted = ([, edge]: Hop): boolean => {
      if (starvation.count > 0) return starvation.servedBy(stepping(edge), isEnabledAfter(edge)).length > 0;
      return unvisited.length > 0 ? unvisited[0](targets[edge]) : targets[edge] === start;
    };
    const walk = yield* shortestWalk(graph, here, (hop) => isInside(...hop), wanted, budget);
    const [, last] = walk[walk.length - 1];
    loop = loop.concat(walk);
    starvation.note(stepping(last), isEnabledAfter(last));
    unvisited = unvisited.filter((isWanted) => !walk.some(([, edge]) => isWanted(targets[edge])));
    here = targets[last];
  }
  return { start, turns: turnsOf(graph, loop) };
}
