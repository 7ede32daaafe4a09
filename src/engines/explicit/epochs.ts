import type { Task } from '../../base/budget.js';
import { EpochObligations, type Stride, strideOf } from '../../model/semantics/epoch-obligations.js';
import { canAct } from '../../model/semantics/robot.js';
import { initialRobots } from '../../model/semantics/transitions.js';
import type { Epochs } from '../engine.js';
import { componentsOf, Digraph, NOWHERE, shortestWalk, turnsOf } from '../shared/digraph.js';
import type { StateSpace } from './state-space.js';

/**
 * An epoch that ends sooner never lowers the count. So the slowest run takes every empty look as soon as it can and the
 * fastest takes none, and each is a longest or shortest path in the product of the states and the robots' epoch obligations.
 */
export function* measureEpochs(space: StateSpace, states: Digraph): Task<Epochs> {
  const hasty = yield* clockedGraph(space, states, true);
  const lazy = space.program.scheduler === 'fsync' ? hasty : yield* clockedGraph(space, states, false);
  return { ...(yield* longestRun(space, hasty)), best: yield* shortestRun(space, lazy) };
}

/** The product graph. Each node has the edges of its state, labeled with the number of epochs that they begin. */
function* clockedGraph(space: StateSpace, states: Digraph, withEmptyLooks: boolean): Task<Digraph> {
  const { topology, budget } = space;
  const product = new Digraph(budget);
  const strides = new Map<number, readonly Stride[]>();
  const stridesOf = (label: number): readonly Stride[] => {
    if (!strides.has(label))
      strides.set(
        label,
        space.successors.transitions(label).map((transition) => strideOf(topology, transition)),
      );
    return strides.get(label) as readonly Stride[];
  };
  // By state, the number of its node for each key of obligations.
  const nodes: Map<EpochObligations['key'], number>[] = [];
  const queue = new Map<number, { state: number; obligations: EpochObligations }>();
  let count = 0;
  const nodeOf = (state: number, obligations: EpochObligations): number => {
    const { key } = obligations;
    nodes[state] ??= new Map();
    const known = nodes[state].get(key);
    if (known !== undefined) return known;
    nodes[state].set(key, count);
    queue.set(count, { state, obligations });
    return count++;
  };
  nodeOf(
    0,
    EpochObligations.atStart(
      initialRobots(space.locals.world)
        .filter(canAct)
        .map(({ vertex }) => vertex),
    ),
  );
  for (const [node, { state, obligations }] of queue) {
    if (node % 64 === 0 && budget.due()) yield;
    queue.delete(node);
    const [first, end] = [states.firstEdge(state), states.firstEdge(state + 1)];
    let begun = obligations.open();
    if (withEmptyLooks && end > first) {
      const busy: number[] = [];
      for (let edge = first; edge < end; edge++) busy.push(...space.kindsOf(states.labels.items[edge]));
      obligations.clearExcept(busy);
      begun += obligations.open();
      obligations.clearExcept(busy);
    }
    for (let edge = first; edge < end; edge++) {
      const target = states.targets.items[edge];
      if (target === NOWHERE) {
        product.addEdge(NOWHERE, begun);
        continue;
      }
      const next = obligations.copy();
      next.record(stridesOf(states.labels.items[edge]));
      product.addEdge(nodeOf(target, next), begun);
    }
    product.closeNode();
  }
  return product;
}

function* longestRun(space: StateSpace, graph: Digraph): Task<Omit<Epochs, 'best'>> {
  const { budget } = space;
  const { of: component, order } = yield* componentsOf(graph, budget);
  const [targets, weights] = [graph.targets.items, graph.labels.items];
  // By component, the most epochs that can still begin; -1 if no end state can be reached.
  const ahead = budget.allocate(graph.size).fill(-1);
  for (const node of order) {
    const here = component[node];
    if (graph.isSink(node)) ahead[here] = 0;
    for (let edge = graph.firstEdge(node); edge < graph.firstEdge(node + 1); edge++) {
      if (targets[edge] === NOWHERE) continue;
      const there = component[targets[edge]];
      if (there === here && weights[edge] > 0) return { worst: 'unbounded' };
      if (ahead[there] >= 0) ahead[here] = Math.max(ahead[here], weights[edge] + ahead[there]);
    }
  }
  const left = (node: number): number => ahead[component[node]];
  if (left(0) < 0) return { worst: null };
  if (graph.isSink(0)) return { worst: 0, slowest: () => [] };
  const walk = yield* shortestWalk(
    graph,
    0,
    ([node, edge]) => left(targets[edge]) >= 0 && left(node) === weights[edge] + left(targets[edge]),
    ([, edge]) => graph.isSink(targets[edge]),
    budget,
  );
  const turns = turnsOf(graph, walk);
  return { worst: left(0), slowest: (order) => space.retrace(turns, order).flat() };
}

/** Breadth-first by epochs: an edge begins one or none. */
function* shortestRun({ budget }: StateSpace, graph: Digraph): Task<number | null> {
  const seen = budget.allocate(graph.size);
  let level = [0];
  for (let epochs = 0; level.length > 0; epochs++) {
    if (budget.due()) yield;
    const later: number[] = [];
    for (const node of level) {
      if (seen[node]++ > 0) continue;
      if (graph.isSink(node)) return epochs;
      for (let edge = graph.firstEdge(node); edge < graph.firstEdge(node + 1); edge++) {
        const target = graph.targets.items[edge];
        if (target !== NOWHERE) (graph.labels.items[edge] > 0 ? later : level).push(target);
      }
    }
    level = later;
  }
  return null;
}
