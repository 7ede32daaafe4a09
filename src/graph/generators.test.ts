import { expect, test } from 'vitest';
import { edgesOf } from './adjacency.js';
import { generate, generators } from './generators.js';

const edges = {
  'path:5': '01 12 23 34',
  'cycle:6': '01 05 12 23 34 45',
  'star:5': '01 02 03 04',
  'complete:4': '01 02 03 12 13 23',
  'grid:2x3': '01 03 12 14 25 34 45',
  'torus:3x3': '01 02 03 06 12 14 17 25 28 34 35 36 45 47 58 67 68 78',
  'bipartite:2x3': '02 03 04 12 13 14',
  'wheel:5': '01 02 03 04 12 14 23 34',
  'hypercube:3': '01 02 04 13 15 23 26 37 45 46 57 67',
  'binary-tree:6': '01 02 13 14 25',
  'spider:3x2': '01 03 05 12 34 56',
  'caterpillar:2x2': '01 02 03 14 15',
  petersen: '01 04 05 12 16 23 27 34 38 49 57 58 68 69 79',
  'g6:Cr': '01 02 13 23',
};

test.each(Object.entries(edges))('%s has the edges %s', (spec, expected) => {
  expect(edgesOf(generate(spec).ports).map((edge) => edge.join(''))).toEqual(expected.split(' '));
});

test.each(generators)('$example has ascending ports and door 0', ({ example }) => {
  const instance = generate(example);
  expect(instance).toEqual({ ports: instance.ports.map((ports) => ports.toSorted((a, b) => a - b)), doors: [0] });
});

test.each([
  ['pth:3', 'unknown graph generator "pth"; known: path:5'],
  ['path:x', 'path:x: this generator takes one whole number'],
  ['grid:3', 'two whole numbers'],
  ['cycle:2', 'the least is 3'],
  ['grid:1x1', 'at least two vertices'],
  ['hypercube:99', 'over the limit of 250,000 vertices'],
  ['complete:50000', 'over the limit of 1,000,000 edges'],
  ['g6:C?', 'disconnected'],
])('%s is refused', (spec, message) => {
  expect(() => generate(spec)).toThrow(message);
});
