import { type Budget, type Cut, cutOf, type Task } from '../../../base/budget.js';
import { range } from '../../../graph/adjacency.js';
import type { Topology } from '../../../graph/topology.js';
import type { Program } from '../../../model/program.js';
import { builtInProperties } from '../../../model/property/problems.js';
import type { Property } from '../../../model/property/property.js';
import type { PortOrder } from '../../../model/view/port-order.js';
import type { Search, SearchResult } from '../../engine.js';
import { symmetriesOf } from '../../shared/symmetries.js';
import { usageOf } from '../../shared/usage.js';
import type { BreadthFirst } from '../breadth-first.js';
import { StateSpace } from '../state-space.js';
import type { CanonicalForm } from './canonical-form.js';
import { Group } from './group.js';
import { hasBadRun } from './quotient.js';

/** The group of a larger ring costs more to list than it is likely to save. */
const MOST_VERTICES = 256;

/** A property that is given vertex numbers might single one out. The built-in ones do not. */
const isSymmetric = (property: Property): boolean => property.kind === 'local' || builtInProperties.includes(property);

/** The symmetries of a ring or grid that neither robots nor properties can notice, if there are any. */
export function groupFor({ choices, properties }: Program, topology: Topology): Group | undefined {
  const { start, vertexCount } = topology;
  if (!start || choices.orientation === 'ports' || choices.shape === 'any') return undefined;
  if (vertexCount > MOST_VERTICES || !properties.every(isSymmetric)) return undefined;
  const graph = range(vertexCount).map((vertex) => topology.neighbors(vertex));
  const group = new Group(topology, symmetriesOf(graph, choices));
  return group.size > 1 ? group : undefined;
}

/**
 * Searches one state of each orbit. That can only show that all is well: where a run has to be told in the vertices of
 * the instance, for a counterexample or a cover, the `plain` search takes over.
 */
export function symmetricSearch(
  program: Program,
  topology: Topology,
  group: Group,
  walker: BreadthFirst,
  budget: Budget,
  plain: () => Search,
): Search {
  const space = new StateSpace(program, topology, group, budget);
  let fallback: Search | undefined;
  return {
    get reduced() {
      return !fallback;
    },
    *run(order, goal) {
      const result = fallback ? undefined : yield* searchOrbits(space, order, walker);
      if (result) return result;
      fallback ??= plain();
      return yield* fallback.run(order, goal);
    },
    progress: () => walker,
    usage: () => fallback?.usage() ?? usageOf(space.locals, space.decisions),
  };
}

function* searchOrbits(space: StateSpace, order: PortOrder, walker: BreadthFirst): Task<SearchResult | undefined> {
  const needsEdges = space.program.properties.some(({ kind }) => kind === 'termination' || kind === 'liveness');
  const needsPlain = (): boolean => walker.marks.size > 0 || [...walker.covers.keys()].some(({ length }) => length > 0);
  let cut: Cut | undefined;
  try {
    yield* walker.run(space, order, 'first', needsEdges);
    if (!needsPlain() && needsEdges && (yield* hasBadRun(space, space.form as CanonicalForm, walker.graph)))
      return undefined;
  } catch (error) {
    cut = cutOf(error);
  }
  if (needsPlain()) return undefined;
  const { states, transitions, collisions } = walker;
  const [covers, untested] = [walker.covers.keys(), space.evaluator.untested()];
  return { states, transitions, collisions, exhausted: !cut, covers, findings: [], untested, cut };
}
