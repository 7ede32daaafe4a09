import { expect, test } from 'vitest';
import { builtIn, sweep } from '../../index.js';
import { listSizes, sizeRows } from './sweep-sizes.js';

const rowsOf = async (name, options) =>
  sizeRows(await sweep(builtIn(name), { workers: 1, ...options })).map((line) => line.trim().replace(/ +/g, ' '));

test.each([
  [[2, 9], 30, ['finished: 2 to 6 vertices']],
  [[8, 9], 30, ['finished: no size']],
  [[2, 5], undefined, []],
])('a sweep of the paths on %j vertices, with a limit of %s states, says %j', async (vertices, maxStates, rows) => {
  expect(await rowsOf('tree-single-door', { family: 'paths', vertices, maxStates })).toEqual(rows);
});

test('a sweep over starts that is cut short claims every start for no open size', async () => {
  const rows = await rowsOf('blin:repaired', { family: 'cycles', vertices: [10, 11], robots: 3, maxStates: 10 });
  expect(rows.at(-1)).toBe('unfinished: 10 and 11 vertices');
  expect(rows.join()).not.toContain('every start');
});

test('sizes are listed in runs', () => {
  expect(listSizes([4, 5, 6, 8, 9, 11])).toBe('4 to 6, 8, 9 and 11 vertices');
});
