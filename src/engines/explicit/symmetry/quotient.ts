// Liveness on a graph of orbits. docs/verdicts.md has the argument.

import type { Task } from '../../../base/budget.js';
import { range } from '../../../graph/adjacency.js';
import { refutationsOf } from '../../../model/property/liveness.js';
import { componentsOf, Digraph, NOWHERE } from '../../shared/digraph.js';
import { type Activity, findFairCycle } from '../../shared/fair-cycle.js';
import type { ConditionTable } from '../condition-table.js';
import { demandsOf } from '../liveness.js';
import type { StateSpace } from '../state-space.js';
import type { CanonicalForm } from './canonical-form.js';
import { IDENTITY } from './group.js';

/** A component of real states: each node is the image of a stored state under an element. */
interface Unfolding {
  readonly graph: Digraph;
  readonly states: readonly number[];
  readonly elements: readonly number[];
  readonly activity: Activity;
}

/** Whether some run breaks termination or a liveness property. */
export function* hasBadRun(space: StateSpace, form: CanonicalForm, graph: Digraph): Task<boolean> {
  const { budget, evaluator, topology, program } = space;
  const mustEnd = program.properties.some(({ kind }) => kind === 'termination');
  for (const table of evaluator.conditions) if (yield* hasBadEnd(space, form, graph, table)) return true;
  if (!mustEnd && evaluator.conditions.length === 0) return false;

  const { of: component, order } = yield* componentsOf(graph, budget);
  for (let first = 0, end = 1; first < order.length; first = end++) {
    while (end < order.length && component[order[end]] === component[order[first]]) end++;
    if (end - first === 1 && !graph.hasLoop(order[first])) continue;
    // A robot's own steps show no cycle when a symmetry turns it back each time.
    space.locals.hasCycle = true;
    const real = yield* unfold(space, form, graph, component, order[first]);
    if (mustEnd && (yield* findFairCycle(real.graph, real.activity, budget))) return true;
    const { images, inverses } = form.group;
    const symmetries = real.elements.filter((_, node) => real.states[node] === order[first]);
    for (const table of evaluator.conditions) {
      const holds = (node: number, vertex: number): boolean =>
        table.holds(real.states[node], images[inverses[real.elements[node]]][vertex]);
      for (const refutation of refutationsOf(table.property, topology.vertexCount)) {
        const [vertex] = refutation.vertices;
        // These map the component to itself, so one vertex of each of their orbits will do.
        if (refutation.mustEnd || symmetries.some((element) => images[element][vertex] < vertex)) continue;
        if (yield* findFairCycle(real.graph, real.activity, budget, demandsOf(refutation, holds))) return true;
      }
    }
  }
  return false;
}

function* hasBadEnd(space: StateSpace, form: CanonicalForm, graph: Digraph, table: ConditionTable): Task<boolean> {
  const { vertexCount } = space.topology;
  const refutations = refutationsOf(table.property, vertexCount);
  if (refutations[0].fails === 'always') return yield* missesVertex(space, form, graph, table);
  for (let state = 0; state < graph.size; state++) {
    if (!graph.isSink(state)) continue;
    if (refutations.some(({ vertices }) => vertices.every((vertex) => !table.holds(state, vertex)))) return true;
  }
  return false;
}

/** Follows each vertex through the twists, for as long as the condition has not held for it. */
function* missesVertex(space: StateSpace, form: CanonicalForm, graph: Digraph, table: ConditionTable): Task<boolean> {
  const { budget, topology } = space;
  const width = Math.ceil(topology.vertexCount / 32);
  const reached = budget.allocate(graph.size * width);
  const waiting: number[] = [];
  const reach = (state: number, vertex: number): void => {
    const word = state * width + (vertex >> 5);
    if (reached[word] & (1 << vertex) || table.holds(state, vertex)) return;
    reached[word] |= 1 << vertex;
    waiting.push(state, vertex);
  };
  for (const vertex of range(topology.vertexCount)) reach(0, vertex);
  for (let work = 1; waiting.length > 0; work++) {
    if (work % 4096 === 0 && budget.due()) yield;
    const [vertex, state] = [waiting.pop() as number, waiting.pop() as number];
    if (graph.isSink(state)) return true;
    for (let edge = graph.firstEdge(state); edge < graph.firstEdge(state + 1); edge++) {
      const target = graph.targets.items[edge];
      if (target !== NOWHERE) reach(target, form.group.images[form.twists.items[edge]][vertex]);
    }
  }
  return false;
}

function* unfold(
  space: StateSpace,
  form: CanonicalForm,
  quotient: Digraph,
  component: Int32Array,
  root: number,
): Task<Unfolding> {
  const { group, twists } = form;
  const graph = new Digraph(space.budget);
  const [states, elements] = [[root], [IDENTITY]];
  const nodes = new Map([[root * group.size + IDENTITY, 0]]);
  for (let node = 0; node < states.length; node++) {
    if (node % 1024 === 1023 && space.budget.due()) yield;
    for (const edge of quotient.edgesOf(states[node])) {
      const target = quotient.targets.items[edge];
      const element = group.after(elements[node], group.inverses[twists.items[edge]]);
      const key = target * group.size + element;
      if (target !== NOWHERE && component[target] === component[root] && !nodes.has(key)) {
        nodes.set(key, states.push(target) - 1);
        elements.push(element);
      }
      // A step that leaves the component is kept, since it shows that a robot could act.
      graph.addEdge(nodes.get(key) ?? NOWHERE, node);
    }
    graph.closeNode();
  }
  const hasTowers = space.program.choices.towers !== 'none';
  const stepping = (edge: number): number[] => {
    const node = graph.labels.items[edge];
    const label = quotient.labels.items[quotient.firstEdge(states[node]) + edge - graph.firstEdge(node)];
    const element = elements[node];
    return space.kindsOf(label).map((kind) => (hasTowers ? form.imageOf(kind, element) : group.images[element][kind]));
  };
  return {
    graph,
    states,
    elements,
    activity: { stepping, enabledAt: (node) => graph.edgesOf(node).flatMap(stepping) },
  };
}
