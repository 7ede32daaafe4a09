import { expect, test } from 'vitest';
import { check } from '../../../engines/check.js';
import { generate } from '../../../graph/generators.js';
import { prove } from '../../../proof/prove.js';
import { sweep } from '../../../sweep/sweep.js';
import { smallestFailure, weakened } from '../repaired/test-support/weaken.js';
import { oneHopTree } from './tree.js';
import { isClear } from './walk.js';

const TREES = { family: 'trees', vertices: [2, 7] };

test('1 hop, 3 colors and 2 remembered ports fill all small trees', async () => {
  const result = await sweep(oneHopTree, { ...TREES, workers: 1 });
  expect(result).toMatchObject({ verdict: 'holds', farthestHop: 1, mostPortsRemembered: 2, unfiredRules: [] });
  expect(result.colorsUsed).toHaveLength(3);
});

test('it fills the vertices at odd depth, with no reduction', async () => {
  const result = await check(oneHopTree, generate('path:8'), { reduction: 'none' });
  expect(result).toMatchObject({ verdict: 'holds', covers: [[1, 3, 5, 7]] });
});

// Its robots move both ways, which the prover's ranking does not cover.
test('all but termination is proved on every path with the door at an end', { timeout: 120_000 }, async () => {
  const { proved } = await prove(oneHopTree, { family: 'paths', doorDegree: 1 });
  expect(proved).toEqual(['collision-free', 'deadlock-free', 'cover', 'minimal']);
});

test('robots collide if the door follows a robot that is only on a probe', async () => {
  const hasty = weakened(oneHopTree, (_, { onDoor, memory, here }) => {
    const move = onDoor && here.port(memory.held);
    return move && isClear(move) ? { rule: 'room', memory: { ...memory, phase: 'pass', held: null } } : undefined;
  });
  expect(await smallestFailure(hasty, TREES)).toBe('collision-free on 3 vertices');
});
