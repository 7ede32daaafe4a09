import { expect, test } from 'vitest';
import { range } from './adjacency.js';
import { doorChoices, labelingCount } from './doors.js';
import { familyGraphs } from './families.js';
import { generate } from './generators.js';
import { permutations } from './test-support/graphs.js';

function instances(family, vertices, doors) {
  let total = 0n;
  for (const graph of familyGraphs(family, vertices)) {
    for (const { symmetries } of doorChoices(graph, doors)) total += labelingCount(graph) / symmetries;
  }
  return total;
}

// From a separate, plain implementation: trees and connected graphs with one door, then with two.
test.each([
  [2, [1n, 1n, 0n, 0n]],
  [3, [3n, 7n, 2n, 2n]],
  [4, [12n, 428n, 18n, 146n]],
  [5, [55n, 632747n, 132n, 168716n]],
  [6, [273n, 45919740065n, 910n, 9584020198n]],
  [7, [1428n, 251763427100917032n, 6120n, 43197357212307096n]],
])('the instances on %i vertices add up to the known counts', (vertices, expected) => {
  const counts = [1, 2].flatMap((doors) => ['trees', 'connected'].map((family) => instances(family, vertices, doors)));
  expect(counts).toEqual(expected);
});

test('the instances on trees of 14 vertices are the ternary trees of 13 nodes', () => {
  expect(instances('trees', 14, 1)).toBe(300830572n);
});

test('three doors agree with a search through all permutations', () => {
  const all = permutations(range(6));
  const triples = all.map((order) => order.slice(0, 3)).filter((_, index) => index % 6 === 0);
  for (const graph of familyGraphs('connected', 6)) {
    const group = all.filter((image) => graph.every((ns, v) => ns.every((n) => graph[image[v]].includes(image[n]))));
    const expected = triples
      .filter((doors) => doors.every((door) => !graph[door].some((neighbor) => doors.includes(neighbor))))
      .filter((doors) => group.every((image) => doors.map((door) => image[door]).join() >= doors.join()))
      .map((doors) => ({
        doors,
        symmetries: BigInt(group.filter((image) => doors.every((d) => image[d] === d)).length),
      }));
    expect(doorChoices(graph, 3)).toEqual(expected);
  }
});

test('a star has two choices, however large its group', () => {
  expect(doorChoices(generate('star:14').ports, 1)).toEqual([
    { doors: [0], symmetries: 6227020800n },
    { doors: [1], symmetries: 479001600n },
  ]);
});

test('too many doors leave no choice, and none is an error', () => {
  expect(doorChoices(generate('complete:5').ports, 2)).toEqual([]);
  expect(() => doorChoices(generate('path:3').ports, 0)).toThrow('1 or more');
});
