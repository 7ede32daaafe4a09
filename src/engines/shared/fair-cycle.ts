import type { Budget, Task } from '../../base/budget.js';
import { componentsOf, type Digraph, type Hop, NOWHERE, shortestWalk, turnsOf } from './digraph.js';

/** A fair cycle: the state it starts from, and which successor to take at each step. */
export interface Loop {
  readonly start: number;
  readonly turns: readonly number[];
}

/**
 * Finds the fair cycle nearest to the initial state. A robot that never steps never leaves its place, so a strongly
 * connected component holds a fair cycle unless some place can step in all its states and does so on none of its edges.
 */
export function* findFairCycle(
  graph: Digraph,
  placesOf: (label: number) => readonly number[],
  budget: Budget,
): Task<Loop | undefined> {
  const { of: component, order } = yield* componentsOf(graph, budget);
  const targets = graph.targets.items;
  const steppers = (edge: number): readonly number[] => placesOf(graph.labels.items[edge]);
  const isInside = (node: number, edge: number): boolean =>
    targets[edge] !== NOWHERE && component[targets[edge]] === component[node];
  const edgesOf = (node: number): number[] =>
    Array.from(
      { length: graph.firstEdge(node + 1) - graph.firstEdge(node) },
      (_, turn) => graph.firstEdge(node) + turn,
    );
  const enabledAt = (node: number): number[] => [...new Set(edgesOf(node).flatMap(steppers))];
  const stillStarved = (starved: readonly number[], edge: number): number[] => {
    const enabled = enabledAt(targets[edge]);
    return starved.filter((place) => enabled.includes(place) && !steppers(edge).includes(place));
  };

  let start = Infinity;
  for (let first = 0, end = 1; first < order.length; first = end++) {
    while (end < order.length && component[order[end]] === component[order[first]]) end++;
    // Robots that rotate in one round can leave the state as it was.
    if (end - first === 1 && !graph.hasLoop(order[first])) continue;
    let starved = enabledAt(order[first]);
    let nearest = Infinity;
    for (const node of order.subarray(first, end)) {
      if (budget.due()) yield;
      nearest = Math.min(nearest, node);
      for (const edge of edgesOf(node))
        if (starved.length > 0 && isInside(node, edge)) starved = stillStarved(starved, edge);
    }
    if (starved.length === 0) start = Math.min(start, nearest);
  }
  if (start === Infinity) return undefined;

  let loop: Hop[] = [];
  let here = start;
  for (let starved = enabledAt(start); starved.length > 0 || here !== start; ) {
    const wanted = ([, edge]: Hop): boolean =>
      starved.length > 0 ? stillStarved(starved, edge).length < starved.length : targets[edge] === start;
    const walk = yield* shortestWalk(graph, here, (hop) => isInside(...hop), wanted, budget);
    const [, last] = walk[walk.length - 1];
    loop = loop.concat(walk);
    starved = stillStarved(starved, last);
    here = targets[last];
  }
  return { start, turns: turnsOf(graph, loop) };
}
