import { componentsOf, Digraph } from '../shared/digraph.js';
import type { LocalStep } from './actions.js';
import type { Space } from './space.js';

/** Those of some steps after which their robot can come back to what it was. No other lies on a cycle of states. */
export function cyclicSteps({ locals, budget }: Space, steps: readonly LocalStep[]): Set<LocalStep> {
  if (!locals.hasCycle) return new Set();
  const taken = steps.filter(({ written }) => written);
  const becomes = locals.members.map((): number[] => []);
  for (const { robot, after } of taken) becomes[robot].push(after);
  const graph = new Digraph(budget);
  for (const later of becomes) {
    for (const after of later) graph.addEdge(after, 0);
    graph.closeNode();
  }
  // It pauses by the clock, and this engine only by its work.
  const search = componentsOf(graph, budget);
  let progress = search.next();
  while (!progress.done) progress = search.next();
  const { of: component } = progress.value;
  return new Set(taken.filter(({ robot, after }) => component[robot] === component[after]));
}
