import fc from 'fast-check';
import { expect, test } from 'vitest';
import { edgeCount, edgesOf } from '../../graph/adjacency.js';
import { canonicalGraph, familyGraphs, passesFilter } from '../../graph/families.js';
import { generate } from '../../graph/generators.js';
import { validateInstance } from '../../graph/instance.js';
import { connectedGraphs, doors, instances, labelings, schedules, trees } from './arbitraries.js';

const smallestFailure = (arbitrary, holds) => fc.check(fc.property(arbitrary, holds)).counterexample[0];
const distinct = (values) => new Set(values.map((value) => JSON.stringify(value)));
const maxDegreeOf = (graph) => Math.max(...graph.map((neighbors) => neighbors.length));

test.each([
  { family: 'trees', maxDegree: 3, doors: 3 },
  { family: 'connected', maxDegree: 4, minGirth: 5, doors: 2 },
  { family: 'connected', doors: 1 },
  { family: 'paths', doors: 2 },
  { family: 'cycles', minGirth: 6, doors: 1 },
])('what is drawn and what it shrinks to stay within %j', (options) => {
  const arbitrary = instances({ ...options, vertices: [8, 16] });
  for (const drawn of fc.sample(arbitrary, 15)) {
    expect(drawn.ports.length).toBeGreaterThanOrEqual(8);
    expect(drawn.ports.length).toBeLessThanOrEqual(16);
    const smaller = [...arbitrary.shrink(drawn)].map(({ value }) => value);
    for (const { ports } of smaller) expect(edgeCount(ports)).toBeLessThan(edgeCount(drawn.ports));
    for (const instance of [drawn, ...smaller]) {
      const { ports } = validateInstance(instance);
      expect(instance.doors).toHaveLength(options.doors);
      expect(passesFilter(ports, options)).toBe(true);
      if (options.family === 'connected') continue;
      expect(edgeCount(ports)).toBe(ports.length - (options.family === 'cycles' ? 0 : 1));
      if (options.family !== 'trees') expect(maxDegreeOf(ports)).toBeLessThanOrEqual(2);
    }
  }
});

test.each([
  ['trees', trees, 6],
  ['connected', connectedGraphs, 5],
])('all %s of a small size come up', (family, arbitrary, size) => {
  const drawn = fc.sample(arbitrary({ vertices: [size, size] }), 2000);
  expect(distinct(drawn.map(canonicalGraph))).toEqual(distinct([...familyGraphs(family, size)].map(canonicalGraph)));
});

test('all labelings and all door choices of a small graph come up', () => {
  const { ports } = generate('star:4');
  const drawn = fc.sample(labelings(ports), 200);
  expect(distinct(drawn).size).toBe(6);
  expect(distinct(drawn.map(edgesOf))).toEqual(distinct([edgesOf(ports)]));
  expect(distinct(fc.sample(doors(ports, 2), 200)).size).toBe(6);
});

test('fast-check shrinks a failure to the smallest graph, the plainest labeling and the mildest style', () => {
  expect(smallestFailure(trees({ vertices: [30, 40] }), (tree) => maxDegreeOf(tree) < 3)).toHaveLength(4);
  const isTree = (graph) => edgeCount(graph) < graph.length;
  expect(smallestFailure(connectedGraphs({ vertices: [30, 40] }), isTree)).toHaveLength(3);
  const { ports } = generate('complete:5');
  expect(smallestFailure(labelings(ports), () => false)).toEqual(ports);
  expect(smallestFailure(schedules(), () => false)).toEqual({ style: 'sequential', seed: 0 });
});

test.each([
  [{ family: 'forests', vertices: [2, 3] }, /unknown family "forests"/],
  [{ vertices: [2, 3] }, /"family" must be/],
  [{ family: 'trees', vertices: [5, 3] }, /"vertices" must be a range/],
  [{ family: 'trees' }, /"vertices" must be a range/],
  [{ family: 'trees', vertices: [2, 1e9] }, /over the limit/],
  [{ family: 'trees', vertices: [5, 9], maxDegree: 1 }, /no graph/],
  [{ family: 'paths', vertices: [3, 4], doors: 3 }, /no room for 3 doors/],
  [{ family: [[[1], [0]]], vertices: [5, 9] }, /none of the given graphs/],
])('refuses %j', (options, message) => {
  expect(() => fc.sample(instances(options), 1)).toThrow(message);
});
