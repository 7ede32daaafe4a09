import { describe, expect, test } from 'vitest';
import { edgeCount, isConnected, range } from './adjacency.js';
import { canonicalGraph, familyGraphs, passesFilter } from './families.js';
import { generate } from './generators.js';
import { validateInstance } from './instance.js';
import { hasNauty, nautyGraphs } from './test-support/graphs.js';

const forms = (graphs) => Array.from(graphs, canonicalGraph).sort();
const count = (...args) => [...familyGraphs(...args)].length;

test('the families have their known sizes', () => {
  expect(range(7).map((n) => count('connected', n + 2))).toEqual([1, 2, 6, 21, 112, 853, 11117]);
  expect(range(13).map((n) => count('trees', n + 2))).toEqual([1, 1, 2, 3, 6, 11, 23, 47, 106, 235, 551, 1301, 3159]);
  expect([2, 3, 50].map((n) => count('paths', n))).toEqual([1, 1, 1]);
  expect([2, 3, 50].map((n) => count('cycles', n))).toEqual([0, 1, 1]);
});

test.each(['trees', 'connected', 'paths', 'cycles'])('%s are valid, repeatable and ordered by edges', (family) => {
  const iterable = familyGraphs(family, 7);
  const graphs = [...iterable];
  for (const ports of graphs) validateInstance({ ports, doors: [0] });
  expect(graphs.every((graph) => graph.length === 7 && isConnected(graph))).toBe(true);
  expect(graphs.map(edgeCount)).toEqual(graphs.map(edgeCount).sort((a, b) => a - b));
  expect([...iterable]).toEqual(graphs);
});

test.each(['trees', 'connected', 'paths', 'cycles'])('pruning %s equals filtering afterward', (family) => {
  for (const vertices of [2, 3, 4, 7]) {
    const all = [...familyGraphs(family, vertices)];
    for (const maxDegree of [0, 1, 2, 3, 4, undefined]) {
      for (const minGirth of [undefined, 1, 4, 5, 6, 7, 8]) {
        const filter = { maxDegree, minGirth };
        expect(forms(familyGraphs(family, vertices, filter))).toEqual(
          forms(all.filter((graph) => passesFilter(graph, filter))),
        );
      }
    }
  }
});

test.each([
  ['complete:4', 3],
  ['grid:3x3', 4],
  ['petersen', 5],
  ['cycle:8', 8],
])('%s has girth %i', (spec, girth) => {
  expect([girth, girth + 1].map((minGirth) => passesFilter(generate(spec).ports, { minGirth }))).toEqual([true, false]);
});

test('absurd sizes are refused', () => {
  expect(() => familyGraphs('connected', 11)).toThrow('goes up to 10 vertices, not 11');
  expect(() => familyGraphs('trees', 100)).toThrow('goes up to 24 vertices');
  expect(() => familyGraphs('paths', 1e9)).toThrow('goes up to 10,000 vertices');
  expect(() => familyGraphs('trees', 1)).toThrow('2 or more');
  expect(() => count('connected', 20, { maxDegree: 8 })).toThrow('too many such connected graphs on 20 vertices');
});

describe.skipIf(!hasNauty)('nauty lists the same graphs', () => {
  const expectSame = (ours, theirs) => {
    const expected = forms(theirs);
    expect(new Set(expected).size).toBe(theirs.length);
    expect(forms(ours).join() === expected.join()).toBe(true);
  };

  test.each([2, 3, 4, 5, 6, 7, 8])('connected on %i vertices', (vertices) => {
    expectSame(familyGraphs('connected', vertices), nautyGraphs('geng', '-c', vertices));
  });

  test('connected on 9 vertices, by number of edges', () => {
    const tally = (graphs) => {
      const counts = [];
      for (const graph of graphs) counts[edgeCount(graph)] = (counts[edgeCount(graph)] ?? 0) + 1;
      return counts;
    };
    expect(tally(familyGraphs('connected', 9))).toEqual(tally(nautyGraphs('geng', '-c', 9)));
  });

  test.each(range(13).map((n) => n + 2))('trees on %i vertices', (vertices) => {
    expectSame(familyGraphs('trees', vertices), nautyGraphs('gentreeg', vertices));
  });

  test('with filters', () => {
    expectSame(familyGraphs('connected', 10, { maxDegree: 3 }), nautyGraphs('geng', '-c', '-D3', 10));
    expectSame(familyGraphs('connected', 9, { minGirth: 4 }), nautyGraphs('geng', '-ct', 9));
    expectSame(familyGraphs('connected', 11, { minGirth: 5 }), nautyGraphs('geng', '-ctf', 11));
    expectSame(familyGraphs('trees', 16, { maxDegree: 3 }), nautyGraphs('gentreeg', '-D3', 16));
  });
});
