import { describe, expect, it } from 'vitest';
import { check } from '../../../engines/check.js';
import { fuzz } from '../../../engines/random/fuzz.js';
import { generate } from '../../../graph/generators.js';
import { paletteOf } from '../../../model/algorithm/algorithm.js';
import { FINISH } from '../../../model/api.js';
import { sweep } from '../../../sweep/sweep.js';
import { smallestFailure, weakened } from './test-support/weaken.js';
import { treeMultiDoorRepaired as repaired } from './tree-multi-door.js';

describe('tree-multi-door:repaired', () => {
  it.each([
    { doors: 2, vertices: 8 },
    { doors: 3, vertices: 7 },
  ])(
    "holds on trees to $vertices vertices with $doors doors, within the paper's budget",
    async ({ doors, vertices }) => {
      const result = await sweep(repaired, { family: 'trees', vertices: [3, vertices], doors, workers: 1 });
      expect(result).toMatchObject({
        verdict: 'holds',
        unfiredRules: [],
        farthestHop: 4,
        mostPortsRemembered: 0,
        mostPortsShown: 0,
      });
      expect(paletteOf(repaired, doors)).toHaveLength(6 * doors + 1);
    },
  );

  it('holds with one door', async () => {
    expect(await sweep(repaired, { family: 'trees', vertices: [2, 7], workers: 1 })).toMatchObject({
      verdict: 'holds',
      graphs: 24,
    });
  });

  it('holds with no reduction where two chains meet', async () => {
    const result = await check(repaired, { ...generate('binary-tree:11'), doors: [7, 5] }, { reduction: 'none' });
    expect(result.verdict).toBe('holds');
  });

  it.each([2, 6])('survives random schedules on larger trees with %i doors', async (doors) => {
    const result = await fuzz(repaired, { family: 'trees', vertices: [15, 60], doors, runs: 40, seed: 2026 });
    expect(result).toMatchObject({ verdict: 'no-violation-found', runs: 40 });
  });

  it('needs 4 more epochs at worst for each further edge of a path', async () => {
    for (const edges of [5, 7, 9]) {
      const { worstEpochs } = await check(
        repaired,
        { ...generate(`path:${edges + 1}`), doors: [0, 2] },
        { epochs: true },
      );
      expect(worstEpochs).toBe(4 * edges - 11);
    }
  });
});

describe('tree-multi-door:repaired fails', () => {
  const trees = { family: 'trees', vertices: [3, 8], doors: 2 } as const;

  it('if a head finishes without calling its follower', async () => {
    const silent = weakened(repaired, ({ rule }) => (rule === 'call' ? { rule, color: FINISH } : undefined));
    expect(await smallestFailure(silent, trees)).toBe('cover on 6 vertices');
  });

  it('with 3 hops of visibility', async () => {
    expect(await smallestFailure(repaired, { ...trees, visibility: 3 })).toBe('deadlock-free on 6 vertices');
  });
});
