import { InputError, unknownName } from '../base/errors.js';
import { counted } from '../base/text.js';
import { MAX_BIT_VERTICES } from './bit-graph.js';
import { connectedGraphs } from './connected.js';
import { type GraphFilter, passesFilter } from './filter.js';
import { generate } from './generators.js';
import { gridSpecs } from './grids.js';
import type { Adjacency } from './instance.js';
import { trees } from './trees.js';

export { canonicalGraph } from './canonical.js';
export { type GraphFilter, passesFilter } from './filter.js';
export { readGraph6Lines } from './graph6-lines.js';

export const familyNames = ['trees', 'connected', 'paths', 'cycles', 'grids'] as const;

export type FamilyName = (typeof familyNames)[number];

const MAX_THIN_VERTICES = 10_000;

/**
 * The graphs of a family on so many vertices, one of each isomorphism class, always in the same order, fewest edges
 * first. The call itself is cheap and refuses a size beyond the family's limit; the work is done while iterating.
 */
export function familyGraphs(family: FamilyName, vertices: number, filter: GraphFilter = {}): Iterable<Adjacency> {
  if (!familyNames.includes(family)) throw unknownName('family', family, familyNames);
  if (!Number.isInteger(vertices) || vertices < 2) {
    throw new InputError(`the number of vertices must be a whole number, 2 or more, not ${vertices}`);
  }
  const { maxDegree = Infinity, minGirth = 3 } = filter;
  const within = (limit: number, graphs: () => Iterator<Adjacency>, advice = ''): Iterable<Adjacency> => {
    if (vertices <= limit) return { [Symbol.iterator]: graphs };
    const most = counted(limit, 'vertex', 'vertices');
    throw new InputError(`the family "${family}" goes up to ${most}, not ${vertices}${advice}`);
  };

  if (family === 'grids') {
    return within(MAX_THIN_VERTICES, function* () {
      yield* gridSpecs(vertices)
        .map((spec) => generate(spec).ports)
        .filter((grid) => passesFilter(grid, filter));
    });
  }
  if (family === 'paths' || family === 'cycles' || maxDegree <= 2) {
    return within(MAX_THIN_VERTICES, function* () {
      if (maxDegree < Math.min(2, vertices - 1)) return;
      if (family !== 'cycles') yield generate(`path:${vertices}`).ports;
      const wantsCycle = family === 'cycles' || family === 'connected';
      if (wantsCycle && vertices >= Math.max(3, minGirth)) yield generate(`cycle:${vertices}`).ports;
    });
  }
  if (family === 'trees' || minGirth > vertices) {
    return within(maxDegree <= 3 ? 30 : 24, () => trees(vertices, maxDegree));
  }
  const graphs = (): Iterator<Adjacency> => connectedGraphs(vertices, { maxDegree, minGirth });
  if (maxDegree < vertices - 1 || minGirth > 3) return within(MAX_BIT_VERTICES, graphs);
  return within(10, graphs, ': 11 vertices give a billion graphs; bound the degree or the girth to go further');
}
