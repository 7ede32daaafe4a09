import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratch } from '../../test/test-support/cli.js';
import { check } from '../engines/check.js';
import { generate } from '../graph/generators.js';
import { builtIn } from '../load/algorithm.js';
import { defineAlgorithm, FINISH } from '../model/api.js';
import { replay } from '../trace/replay.js';
import { sweep } from './sweep.js';

const tree = builtIn('tree-single-door');
const printed = builtIn('tree-single-door:printed');
const stayer = defineAlgorithm({
  name: 'stayer',
  visibility: 1,
  colors: ['A'],
  initial: { color: 'A' },
  rules: { finish: '', never: '' },
  decide: (view) => ({ rule: 'finish', color: FINISH, memory: view.ports.min() }),
});

// From a separate implementation: vertices, graphs, then instances with one door and with two.
const counts = {
  trees: [
    [2, 1, 1n, 0n],
    [3, 1, 3n, 2n],
    [4, 2, 12n, 18n],
    [5, 3, 55n, 132n],
    [6, 6, 273n, 910n],
    [7, 11, 1428n, 6120n],
  ],
  connected: [
    [2, 1, 1n, 0n],
    [3, 2, 7n, 2n],
    [4, 6, 428n, 146n],
    [5, 21, 632747n, 168716n],
    [6, 112, 45919740065n, 9584020198n],
    [7, 853, 251763427100917032n, 43197357212307096n],
  ],
};

describe.each(['trees', 'connected'])('the %s up to 7 vertices', (family) => {
  it.each([1, 2])('have the known counts with %i doors', async (doors) => {
    const idler = { ...stayer, decide: () => ({ rule: 'finish', color: FINISH }) };
    const { sizes } = await sweep(idler, { family, vertices: [2, 7], doors, properties: ['collision-free'] });
    expect(sizes).toEqual(
      counts[family].map(([vertices, graphs, ...instances]) => ({ vertices, graphs, instances: instances[doors - 1] })),
    );
  });
});

it('counts the instances on which the printed reading collides', async () => {
  const result = await sweep(printed, {
    family: 'trees',
    vertices: [2, 6],
    keepGoing: true,
    properties: ['collision-free'],
    workers: 1,
  });
  expect(result.sizes.map((size) => size.violatingInstances)).toEqual([0n, 0n, 4n, 32n, 195n]);
  expect(result).toMatchObject({ verdict: 'violated', violatingInstances: 231n, violations: [{ steps: 10 }] });
  expect(replay(result.violations[0].trace, printed).verdict).toBe('violated');
});

it('tree-single-door fills a minimum cover of every tree up to 10 vertices, within its budget', async () => {
  const result = await sweep(tree, { family: 'trees', vertices: [2, 10], workers: 1 });
  expect(result).toMatchObject({
    verdict: 'holds',
    graphs: 200,
    unfiredRules: [],
    farthestHop: 2,
    mostPortsRemembered: 0,
  });
  expect(result.colorsUsed).toHaveLength(4);
  expect(result.scope.properties).toContain('minimum');
});

it('reports only what was used', async () => {
  const result = await sweep({ ...stayer, colors: ['A', 'B'], visibility: 3 }, { family: 'paths', vertices: [2, 2] });
  expect(result).toMatchObject({
    unfiredRules: ['never'],
    colorsUsed: ['A', FINISH],
    farthestHop: 1,
    mostPortsRemembered: 1,
  });
});

it.each([{}, { keepGoing: true }, { keepGoing: true, epochs: true }])(
  'gives one answer for any number of workers, with %o',
  async (options) => {
    const run = (workers) => sweep(tree, { family: 'connected', vertices: [2, 5], workers, ...options });
    const alone = await run(1);
    expect(alone.violations[0].instance.ports).toHaveLength(4);
    expect(await run(3)).toEqual(alone);
  },
);

it('finds the same smallest counterexamples without reductions', async () => {
  const run = async (reduction) => {
    const { violations, sizes } = await sweep(tree, {
      family: 'connected',
      vertices: [2, 5],
      keepGoing: true,
      reduction,
      workers: 1,
    });
    return { sizes, lengths: violations.map(({ property, steps, trace }) => [property, trace.loopStart ?? steps]) };
  };
  expect(await run('default')).toEqual(await run('none'));
});

it('gives the worst epochs for each number of edges, with an instance that attains them', async () => {
  const { epochs } = await sweep(tree, { family: 'trees', vertices: [2, 7], epochs: true, workers: 1 });
  expect(epochs.map(({ edges }) => edges)).toEqual([1, 2, 3, 4, 5, 6]);
  for (const { edges, worst, ratio, instance } of epochs) {
    expect((await check(tree, instance, { epochs: true })).worstEpochs).toBe(worst);
    expect((await check(tree, generate(`path:${edges + 1}`), { epochs: true })).worstEpochs).toBeLessThanOrEqual(worst);
    expect(ratio).toBe(worst / edges);
  }
});

it('takes a list in any order, and counts isomorphic graphs once', async () => {
  const family = [generate('path:5').ports, [[1, 2], [0], [0]], generate('path:3').ports];
  const { sizes } = await sweep(tree, { family, workers: 1 });
  expect(sizes).toEqual([
    { vertices: 3, graphs: 1, instances: 3n },
    { vertices: 5, graphs: 1, instances: 20n },
  ]);
});

it('applies the filters', async () => {
  const { graphs } = await sweep(stayer, {
    family: 'connected',
    vertices: [5, 5],
    maxDegree: 3,
    minGirth: 5,
    properties: ['terminates'],
  });
  expect(graphs).toBe(3);
});

it.each([
  ['states', { maxStates: 30 }],
  ['memory', { maxMemory: 1 }],
  ['time', { timeout: 0.2, vertices: [2, 20] }],
  ['time', { timeout: 0.5, vertices: [2, 20], workers: 2 }],
  ['interrupted', { signal: AbortSignal.abort() }],
])('a sweep cut short by %s is incomplete', async (cut, options) => {
  expect(await sweep(tree, { family: 'trees', vertices: [2, 8], workers: 1, ...options })).toMatchObject({
    verdict: 'incomplete',
    cut,
  });
});

it('shares add up to the whole, and a missing one leaves it incomplete', async () => {
  const options = { family: 'trees', vertices: [2, 9], workers: 1 };
  const journals = [1, 2, 3].map(() => join(scratch(), 'journal'));
  for (const [index, journal] of journals.entries()) await sweep(tree, { ...options, journal, shard: [index + 1, 3] });
  expect(await sweep(tree, { ...options, merge: [...journals, journals[0]] })).toEqual(await sweep(tree, options));
  const partial = await sweep(tree, { ...options, merge: journals.slice(1) });
  expect(partial).toMatchObject({ verdict: 'incomplete', cut: null });
  expect(partial.gaps[0].cause).toBe('missing');
});

it('shares that each stop at a violation merge to the smallest', async () => {
  const options = { family: 'connected', vertices: [2, 6], workers: 1 };
  const journals = [1, 2, 3, 4].map(() => join(scratch(), 'journal'));
  for (const [index, journal] of journals.entries()) await sweep(tree, { ...options, journal, shard: [index + 1, 4] });
  expect(await sweep(tree, { ...options, merge: journals })).toEqual(await sweep(tree, options));
});

it.each([
  [{ family: 'forests', vertices: [2, 3] }, /unknown family "forests"/],
  [{ family: 'trees' }, /needs a range of vertices/],
  [{ family: 'trees', vertices: [5, 3] }, /range such as/],
  [{ family: 'connected', vertices: [2, 11] }, /goes up to 10/],
  [{ family: 'trees', vertices: [2, 3], doors: 0 }, /number of doors/],
  [{ family: 'trees', vertices: [2, 3], shard: [0, 2] }, /from 1 to n/],
  [{ family: [[[1], [0], []]] }, /graph 1 of the list/],
  [{ family: 'trees', vertices: [2, 3], journal: 'unused' }, /journal needs a built-in/],
])('refuses %o', (options, message) => expect(sweep(stayer, options)).rejects.toThrow(message));
