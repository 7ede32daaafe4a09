import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from './adjacency.js';
import { canonicalGraph } from './canonical.js';
import { familyGraphs } from './families.js';
import { generate } from './generators.js';
import { factorial, symmetryOf } from './symmetry.js';
import { connectedGraph, hasNauty, nautyGraphs, renamed, shuffled } from './test-support/graphs.js';

const symmetric = [
  ['star:200', factorial(199)],
  ['complete:40', factorial(40)],
  ['bipartite:9x9', 2n * factorial(9) ** 2n],
  ['binary-tree:127', 2n ** 63n],
  ['spider:20x3', factorial(20)],
  ['hypercube:6', 64n * factorial(6)],
  ['torus:4x4', 384n],
  ['cycle:101', 202n],
  ['petersen', 120n],
];

const reordered = (graphs) => graphs.chain((graph) => fc.tuple(fc.constant(graph), shuffled(range(graph.length))));

test.each(symmetric)('%s has its known group and one form under any numbering', (spec, groupSize) => {
  const property = fc.property(reordered(fc.constant(generate(spec).ports)), ([graph, images]) => {
    expect(symmetryOf(renamed(graph, images)).groupSize).toBe(groupSize);
    expect(canonicalGraph(renamed(graph, images))).toBe(canonicalGraph(graph));
  });
  fc.assert(property, { numRuns: 3 });
});

test('the canonical form ignores the numbering', () => {
  fc.assert(
    fc.property(reordered(connectedGraph(20)), ([graph, images]) => {
      expect(canonicalGraph(renamed(graph, images))).toBe(canonicalGraph(graph));
    }),
  );
});

// Degrees tell nothing apart here, so all rests on the search.
test.skipIf(!hasNauty)('regular graphs get different forms, each the same under any numbering', () => {
  const graphs = [...nautyGraphs('geng', '-d3', '-D3', 12), ...nautyGraphs('geng', '-d4', '-D4', 10)];
  expect(new Set(graphs.map(canonicalGraph)).size).toBe(graphs.length);
  for (const graph of graphs) {
    for (const images of fc.sample(shuffled(range(graph.length)), 3)) {
      expect(canonicalGraph(renamed(graph, images))).toBe(canonicalGraph(graph));
      expect(symmetryOf(renamed(graph, images)).groupSize).toBe(symmetryOf(graph).groupSize);
    }
  }
});

test('the connected graphs on 7 vertices have 1,866,256 numberings in all', () => {
  const numberings = Array.from(familyGraphs('connected', 7), (graph) => factorial(7) / symmetryOf(graph).groupSize);
  expect(numberings.reduce((sum, count) => sum + count)).toBe(1_866_256n);
});
