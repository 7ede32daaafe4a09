import { expect, test } from 'vitest';
import { check } from '../engines/check.js';
import { atEnd } from '../model/api.js';
import { sweep } from '../sweep/sweep.js';
import { defineTable } from './compile.js';
import { HEADER, placed } from './test-support/tables.js';

/** The vertices on which a robot may end in the color FINISH. */
async function destinations(text, graph, start) {
  const found = new Set();
  const holds = ({ finished }) => finished.every((vertex) => found.add(vertex));
  const table = defineTable(`colors: G W X FINISH\nsees: counts\nproblem: gathering\n${text}`);
  await check(table, placed(graph, start), { properties: [atEnd({ name: 'noted', holds })], reduction: 'none' });
  return [...found].sort();
}

const RING_STOP = 'stop: X sees * * * -> FINISH stay';
const GRID_STOP = 'graph: grid\nstop: X sees * ; * * * ; * -> FINISH stay';

test.each([
  ['none', '. G . -> X right', '. . G', [1, 3]],
  ['chirality', '. G . -> X right', '. . G', [3]],
  ['chirality', '. G . -> X left/right', '. . G', [1, 3]],
  ['none', '. G W -> X left', '. W G', [3]],
  ['chirality', '. G W -> X left', '. W G', []],
  ['none', 'W G + -> X right', '. W G W,W', [3]],
  ['none', '!W G W* -> X right', '. W G W,W', [1]],
  ['none', '. G W/W,W -> X left', '. . G W,W', [1]],
])('on a ring with orientation %s, "%s" from "%s" leads to %j', async (orientation, rule, start, expected) => {
  const text = `orientation: ${orientation}\n${RING_STOP}\ngo: G sees ${rule}`;
  expect(await destinations(text, 'cycle:6', start)).toEqual(expected);
});

test.each([
  ['none', '. W . . G', [3, 5]],
  ['chirality', '. W . . G', [5]],
  ['chirality', '. . . W G', [1]],
  ['compass', '. W . . G', [5]],
  ['compass', '. . . W G', []],
])('on a grid with orientation %s, a turn from "%s" leads to %j', async (orientation, start, expected) => {
  const text = `orientation: ${orientation}\n${GRID_STOP}\ngo: G sees W ; . G . ; . -> X right`;
  expect(await destinations(text, 'grid:3x3', start)).toEqual(expected);
});

test('the end of a line is a wall, and no empty vertex', async () => {
  expect(await destinations(`${RING_STOP}\ngo: G sees | G . -> X right`, 'path:3', '. . G')).toEqual([1]);
  expect(await destinations(`${RING_STOP}\ngo: G sees . G . -> X right`, 'path:3', '. . G')).toEqual([]);
  await expect(destinations('go: G sees . G * -> right', 'path:3', 'G')).rejects.toThrow(
    'rule go on line 4 moves right, into a wall',
  );
});

test('on a small ring the view wraps', async () => {
  const text = 'visibility: 2\ngo: G sees W . G W . -> FINISH stay';
  expect(await destinations(text, 'cycle:3', 'G W')).toEqual([0]);
});

test('a table is refused on a graph that its header rules out', async () => {
  const text = `graph: line\n${RING_STOP}`;
  await expect(destinations(text, 'cycle:4', 'G')).rejects.toThrow('is for lines, such as path:8');
});

test.each(
  [
    ['', 4],
    ['starts: towers', 10],
    ['starts: connected', 1],
    ['starts: towers, occupied <= 2', 6],
    ['starts: aperiodic', 3],
    ['starts: rigid', 2],
    ['starts: connected\nstart colors: G W', 8],
    ['start: G W W\nstart: G,G . W\nstart: G', 2],
  ].map(([lines, count]) => [lines, BigInt(count)]),
)('%j admits %s starts of 3 robots on 6 vertices, up to rotation', async (lines, instances) => {
  const table = defineTable(`${HEADER}orientation: chirality\n${lines}\nrest: * sees * * * -> stay`);
  const result = await sweep(table, { family: 'cycles', vertices: [6, 6], robots: 3, workers: 1, keepGoing: true });
  expect(result.instances).toBe(instances);
});
