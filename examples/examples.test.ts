import { fileURLToPath } from 'node:url';
import { FINISH } from 'myopic';
import { assertCheck, assertFuzz, assertSweep } from 'myopic/testing';
import { expect, test } from 'vitest';
import fillTree from './fill-tree.js';
import { oneWay } from './one-way.js';

const file = (name) => fileURLToPath(new URL(name, import.meta.url));
const smallTrees = { family: 'trees', vertices: [2, 6] };
const largerTrees = { family: 'trees', vertices: [30, 60], runs: 10 };

test('fill-tree fills every tree, and gets stuck on a cycle', async () => {
  expect((await assertSweep(file('fill-tree.ts'), smallTrees)).unfiredRules).toEqual([]);
  await assertFuzz(file('fill-tree.ts'), largerTrees);
  await assertCheck(file('fill-tree.ts'), 'cycle:3', { violates: 'deadlock-free' });
});

test('march is correct under FSYNC', async () => {
  await assertSweep(file('march.ts'), { ...smallTrees, scheduler: 'fsync' });
  await assertFuzz(file('march.ts'), { ...largerTrees, scheduler: 'fsync' });
});

test.each(['ssync', 'async'])('march collides under %s', async (scheduler) => {
  await assertCheck(file('march.ts'), 'path:2', { scheduler, violates: 'collision-free' });
});

test.each(['async', 'ssync', 'fsync'])('under %s, one-way holds, and fails if robots turn back', async (scheduler) => {
  await assertSweep(file('one-way.ts'), { family: 'trees', vertices: [2, 6], scheduler, properties: ['one-way'] });
  // The first robot goes back and forth between 1 and 2.
  const instance = { ports: [[1], [2, 0], [1]], doors: [0] };
  const decide = ({ onDoor, ports }) =>
    onDoor && ports.min().to.occupied() ? { rule: 'settle', color: FINISH } : { rule: 'descend', move: ports.min() };
  await assertCheck({ ...fillTree, decide }, instance, { scheduler, properties: [oneWay], violates: 'one-way' });
});
