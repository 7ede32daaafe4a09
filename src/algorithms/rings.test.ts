import { describe, expect, test } from 'vitest';
import { check } from '../engines/check.js';
import { builtIn } from '../load/algorithm.js';
import { sweep } from '../sweep/sweep.js';
import { defineTable } from '../tables/compile.js';
import { placed } from '../tables/test-support/tables.js';

const probe = (colors, ...rules) =>
  defineTable([`colors: ${colors}`, 'sees: counts', 'problem: gathering', ...rules].join('\n'));
const blinkBeside = (idle, busy) => [`on: A sees * ${idle} * -> B stay`, `off: B sees * ${busy} * -> A stay`];
const GIVE_UP = 'rest: * sees * * * -> C stay';

/** Tables that test fairness in towers. */
const PROBES = {
  // One twin sits out each round, yet the loop is fair, since they can trade roles.
  'twins take turns': probe('A B C', ...blinkBeside('A,A', 'A,B'), GIVE_UP),
  // The only loop never lets D act.
  'starved mate': probe('A B C D', ...blinkBeside('A,D', 'B,D'), GIVE_UP),
  // A real step from a state to itself.
  'twins swap': probe('A', 'swap: A sees . A A -> right'),
};

const PERPETUAL = 'explores-forever each-explores-forever tower-free';

// The plain counts and verdicts of an independent implementation, with named robots.
test.each([
  ['ooshita-tixeuil', 6, 'W W W', 'fsync', 8, 'terminates explored'],
  ['ooshita-tixeuil', 12, 'W W W', 'fsync', 20, 'terminates explored'],
  ['ooshita-tixeuil', 9, 'G W G', 'fsync', 13, 'terminates explored'],
  ['ooshita-tixeuil', 12, 'W W W', 'ssync', 191, ''],
  ['ooshita-tixeuil', 12, 'W W W', 'async', 32896, ''],
  ['kamei', 5, 'W W W', 'async', 182, 'terminates gathers'],
  ['kamei', 7, 'W,W W W,W', 'async', 893, 'terminates gathers'],
  ['kamei', 8, 'W W W W W', 'async', 1589, 'terminates gathers'],
  ['kamei', 8, 'W W W W', 'async', 482, 'terminates'],
  ['blin', 10, 'W W W', 'async', 362, ''],
  ['blin', 10, 'W W W', 'ssync', 64, PERPETUAL],
  ['blin', 11, 'W W W', 'async', 322, PERPETUAL],
  ['blin:repaired', 10, 'W W W', 'async', 200, PERPETUAL],
  ['millet', 10, 'W . W . . W', 'fsync', 4, 'terminates gathers'],
  ['millet', 10, 'W . W . . W', 'async', 70, 'terminates gathers'],
  ['twins take turns', 4, 'A,A', 'ssync', 6, 'gathers'],
  ['starved mate', 4, 'A,D', 'ssync', 5, 'terminates gathers'],
  ['twins swap', 4, 'A A', 'fsync', 1, 'tower-free'],
])('%s on %i vertices from %s under %s has %i states', async (name, size, start, scheduler, states, holding) => {
  const properties = ['terminates', 'explored', 'explores-forever', 'each-explores-forever', 'gathers', 'tower-free'];
  const options = { scheduler, properties, reduction: 'none', keepGoing: true };
  const result = await check(PROBES[name] ?? builtIn(name), placed(`cycle:${size}`, start), options);
  const holds = (property) => !result.violations.some((violation) => violation.property === property);
  // "explored" speaks of the runs that end, so it is listed only where all do.
  const listed = properties.filter((property) => holds(property) && (property !== 'explored' || holds('terminates')));
  expect([result.states, listed.join(' ')]).toEqual([states, holding]);
});

const swept = (name, vertices, robots, options = {}) =>
  sweep(builtIn(name), { family: 'cycles', vertices, robots, workers: 1, ...options });

const HOLDS = { verdict: 'holds', vacuous: [] };

describe('the claims', () => {
  test('ooshita-tixeuil explores and stops under FSYNC, from its three starts up to symmetry', async () => {
    const result = await swept('ooshita-tixeuil', [3, 10], 3, { scheduler: 'fsync' });
    expect(result).toMatchObject({ ...HOLDS, instances: 8n * 3n, unfiredRules: [] });
  });

  test('kamei gathers an odd block under ASYNC, towers included', async () => {
    // The blocks of 5 robots: 1 1 1 1 1, 3 1 1, 1 3 1, 2 2 1 and 2 1 2.
    expect(await swept('kamei', [7, 7], 5)).toMatchObject({ ...HOLDS, instances: 5n, unfiredRules: [] });
  });

  test('kamei gathers 7 robots in a row under ASYNC, and not 6', async () => {
    expect(await check(builtIn('kamei'), placed('cycle:9', 'W W W W W W W'))).toMatchObject(HOLDS);
    const { violations } = await check(builtIn('kamei'), placed('cycle:9', 'W W W W W W'));
    expect(violations).toMatchObject([{ property: 'gathers' }]);
  });

  test.each([
    ['blin', { 10: ['W W W'], 12: ['W . . . W . . . W'] }],
    ['blin:repaired', { 12: ['W . . . W . . . W'] }],
  ])('on 10 to 13 vertices under ASYNC, %s fails only from %j', async (name, expected) => {
    const { sizes } = await swept(name, [10, 13], 3, { keepGoing: true });
    const failing = sizes.map(({ vertices, starts }) => [vertices, starts.filter(({ fails }) => fails.length > 0)]);
    const starts = failing.flatMap(([size, list]) => (list.length > 0 ? [[size, list.map(({ start }) => start)]] : []));
    expect(Object.fromEntries(starts)).toEqual(expected);
  });

  test('a sweep of blin finds the published failure: two robots meet on 10 vertices, after 24 steps', async () => {
    const { violations } = await swept('blin', [10, 16], 3);
    expect(violations).toMatchObject([{ property: 'tower-free', steps: 24, instance: placed('cycle:10', 'W W W') }]);
  });

  test('the repair of blin still needs 10 vertices', async () => {
    const { sizes } = await swept('blin:repaired', [8, 9], 3, { keepGoing: true });
    expect(sizes.map(({ violatingInstances }) => violatingInstances > 0n)).toEqual([true, true]);
  });

  test.each(['fsync', 'async'])('millet gathers from every start that is not periodic, under %s', async (scheduler) => {
    expect(await swept('millet', [3, 12], 3, { scheduler })).toMatchObject({ ...HOLDS, unfiredRules: [] });
    expect((await check(builtIn('millet'), placed('cycle:6', 'W . W . W'), { scheduler })).verdict).toBe('violated');
  });

  test('grid-snake explores every grid from a corner under FSYNC, and not under SSYNC', async () => {
    const options = { family: 'grids', scheduler: 'fsync' };
    expect(await swept('grid-snake', [4, 20], 2, options)).toMatchObject({ ...HOLDS, unfiredRules: [] });
    expect((await swept('grid-snake', [9, 9], 2, { ...options, scheduler: 'ssync' })).verdict).toBe('violated');
  });

  test('ranked-dispersion disperses robots of distinct colors under ASYNC, and no twins', async () => {
    expect(await swept('ranked-dispersion', [4, 5], 4)).toMatchObject({ ...HOLDS, unfiredRules: [] });
    const { violations } = await check(builtIn('ranked-dispersion'), placed('cycle:4', 'B,B'));
    expect(violations).toMatchObject([{ property: 'dispersed' }]);
  });
});

test.each([
  ['blin', 'path:10', 'W W W', 'blin is for rings, such as cycle:8, and this graph is a line'],
  ['millet', 'cycle:10', 'W W', 'millet is for 3 robots, and the start has 2'],
  ['kamei', 'star:5', 'W W W', 'the graph must be a ring or a line'],
  ['grid-snake', 'cycle:6', 'F R', 'the graph must be a grid'],
])('%s is refused on %s from %s', async (name, graph, start, message) => {
  await expect(check(builtIn(name), placed(graph, start))).rejects.toThrow(message);
});
