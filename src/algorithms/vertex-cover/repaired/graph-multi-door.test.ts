import { describe, expect, it } from 'vitest';
import { check } from '../../../engines/check.js';
import { fuzz } from '../../../engines/random/fuzz.js';
import { generate } from '../../../graph/generators.js';
import { FINISH } from '../../../model/api.js';
import { sweep } from '../../../sweep/sweep.js';
import { graphMultiDoorRepaired as repaired } from './graph-multi-door.js';
import { contest } from './lock.js';
import { ASK, seemsFree } from './pointers.js';
import { playing } from './roles.js';
import { smallestFailure, weakened } from './test-support/weaken.js';

describe('graph-multi-door:repaired', () => {
  it.each([1, 2, 3])('holds on connected graphs to 5 vertices with %i doors', async (doors) => {
    const result = await sweep(repaired, { family: 'connected', vertices: [4, 5], doors, workers: 1 });
    expect(result.verdict).toBe('holds');
    expect(result.instances).toBeGreaterThan(1000n);
  });

  it('holds on cycles to 9 vertices, where every rule fires, within its budget', async () => {
    expect(await sweep(repaired, { family: 'cycles', vertices: [4, 9], doors: 2, workers: 1 })).toMatchObject({
      verdict: 'holds',
      unfiredRules: [],
      farthestHop: 4,
      mostPortsRemembered: 2,
      mostPortsShown: 2,
    });
  });

  it('holds on a grid with no reduction', async () => {
    const result = await check(repaired, { ...generate('grid:3x3'), doors: [8, 0] }, { reduction: 'none' });
    expect(result.verdict).toBe('holds');
  });

  it.each([2, 5])('survives random schedules on larger graphs with %i doors', async (doors) => {
    const result = await fuzz(repaired, { family: 'connected', vertices: [12, 40], doors, runs: 30, seed: 2026 });
    expect(result).toMatchObject({ verdict: 'no-violation-found', runs: 30 });
  });

  it('needs 6 more epochs at worst for each further edge of a path', async () => {
    for (const edges of [5, 7, 9]) {
      const { worstEpochs } = await check(
        repaired,
        { ...generate(`path:${edges + 1}`), doors: [0, 2] },
        { epochs: true },
      );
      expect(worstEpochs).toBe(6 * edges - 15);
    }
  });
});

describe('graph-multi-door:repaired fails', () => {
  const trees = { family: 'trees', vertices: [3, 8], doors: 2 } as const;

  it('if a head holds no free neighbor after a move', async () => {
    const careless = weakened(repaired, (decision, view) => {
      if (decision.rule === 'advance') return { ...decision, memory: { back: decision.memory?.back } };
      const isStranded = decision.rule === 'withdraw' && !view.onDoor && contest(view, playing(ASK)) === 'clear';
      return isStranded ? { rule: 'finish', color: FINISH } : undefined;
    });
    expect(await smallestFailure(careless, trees)).toBe('minimal on 6 vertices');
  });

  it('if a head may hold a spare vertex', async () => {
    const greedy = weakened(repaired, (decision, view) => {
      const move = view.here.port(decision.move);
      if (!move || decision.rule === 'follow') return undefined;
      return { ...decision, memory: { back: move.back, front: move.to.ports.filter(({ to }) => seemsFree(to)).min() } };
    });
    const ports = [[1], [0, 2, 3, 4], [1, 3], [1, 4, 2, 5], [5, 1, 6, 3], [3, 4], [4]];
    expect(await smallestFailure(greedy, { family: [ports], doors: 2 })).toBe('minimal on 7 vertices');
  });

  it('with 3 hops of visibility', async () => {
    expect(await smallestFailure(repaired, { ...trees, visibility: 3 })).toBe('collision-free on 6 vertices');
  });
});
