// The graphs on which the repairs are sampled and timed.
import { below, seeded, shuffled } from '../../dist/src/engines/random/random.js';
import { fromEdges, range } from '../../dist/src/graph/adjacency.js';
import { familyGraphs } from '../../dist/src/graph/families.js';
import { generate } from '../../dist/src/graph/generators.js';

const pathEdges = (vertices) => range(vertices - 1).map((vertex) => [vertex, vertex + 1]);
const chordsOf = (vertices) => range(vertices).flatMap((to) => range(Math.max(to - 1, 0)).map((from) => [from, to]));

/** Uniform among the connected graphs of one size, up to renaming. */
export function sampleOfConnected(count, vertices, seed) {
  return shuffled(seeded(seed), [...familyGraphs('connected', vertices)]).slice(0, count);
}

/** Paths with one to three further edges. */
export function pathsWithChords(count, from, to, seed) {
  const random = seeded(seed);
  return range(count).map(() => {
    const vertices = from + below(random, to - from + 1);
    const chords = shuffled(random, chordsOf(vertices)).slice(0, 1 + below(random, 3));
    return fromEdges(vertices, [...pathEdges(vertices), ...chords]);
  });
}

export function grids() {
  const sizes = ['2x30', '3x20', '4x15', '5x12', '6x10', '7x8', '4x4', '5x5'].map((size) => `grid:${size}`);
  return [...sizes, 'torus:3x20', 'torus:6x10', 'torus:5x5'].map((spec) => generate(spec).ports);
}

/** A path, and each other edge with a chance of 0.3 to 0.8; and two complete bipartite graphs. */
export function denseGraphs(seed) {
  const random = seeded(seed);
  const dense = (vertices, chance) =>
    fromEdges(vertices, [...pathEdges(vertices), ...chordsOf(vertices).filter(() => random() < chance)]);
  return [
    ...[10, 20, 30, 45, 60].flatMap((vertices) => [0.3, 0.5, 0.8].map((chance) => dense(vertices, chance))),
    ...['bipartite:10x10', 'bipartite:5x40'].map((spec) => generate(spec).ports),
  ];
}

/** A path, and a last vertex that is adjacent to every `stride`-th of its vertices. */
function withHub(vertices, stride) {
  const hub = vertices - 1;
  const spokes = range(hub).filter((vertex) => (vertex + 1) % stride === 0);
  return fromEdges(vertices, [...pathEdges(hub), ...spokes.map((vertex) => [vertex, hub])]);
}

/** By name, the graph of a shape with so many vertices, a multiple of 4. In each, vertices 0 and 2 can both be doors. */
export const TREE_SHAPES = {
  path: (vertices) => generate(`path:${vertices}`).ports,
  comb: (vertices) =>
    fromEdges(vertices, [
      ...pathEdges(vertices / 2),
      ...range(vertices / 2).map((tooth) => [tooth, tooth + vertices / 2]),
    ]),
};

/** A hub lets a head see the whole chain move, so waiting for every robot in sight would take quadratic time. */
export const SHAPES = {
  ...TREE_SHAPES,
  fan: (vertices) => withHub(vertices, 1),
  'half fan': (vertices) => withHub(vertices, 2),
  grid: (vertices) => generate(`grid:${vertices / 4}x4`).ports,
};
