import { describe, expect, it } from 'vitest';
import { check } from '../../../engines/check.js';
import { fromEdges, range } from '../../../graph/adjacency.js';
import { generate } from '../../../graph/generators.js';
import { paletteOf } from '../../../model/algorithm/algorithm.js';
import { sweep } from '../../../sweep/sweep.js';
import { smallestFailure, weakened } from '../repaired/test-support/weaken.js';
import { graphMultiDoorColorsOnly as multi, graphSingleDoorColorsOnly as single } from './colors-only.js';
import { endOf, portsAlong, REST, STAY, WAIT } from './state.js';

const WITHIN_BUDGET = { verdict: 'holds', farthestHop: 3, mostPortsRemembered: 5, mostPortsShown: 0 };
const small = { family: 'connected', vertices: [3, 5] } as const;

describe('graph-single-door:colors-only', () => {
  it("holds on connected graphs to 5 vertices, within the paper's budget", async () => {
    expect(await sweep(single, { ...small, workers: 1 })).toMatchObject(WITHIN_BUDGET);
    expect(paletteOf(single, 1)).toHaveLength(4);
  });

  it('holds with no reduction on a long chain that passes close to itself, where every rule fires', async () => {
    const path = range(9).map((vertex) => [vertex, vertex + 1]);
    const ports = fromEdges(10, [...path, [1, 8], [3, 7]]);
    const result = await check(single, { ports, doors: [0] }, { reduction: 'none' });
    expect(result).toMatchObject({ verdict: 'holds', unfiredRules: [] });
  });

  it('takes quadratic time on paths', async () => {
    for (const vertices of [6, 8, 10]) {
      const { worstEpochs } = await check(single, generate(`path:${vertices}`), { epochs: true });
      expect(worstEpochs).toBe((5 * vertices ** 2) / 4 - vertices / 2 - 2);
    }
  });
});

describe('graph-multi-door:colors-only', () => {
  it.each([2, 3])('holds on connected graphs to 5 vertices with %i doors', async (doors) => {
    expect((await sweep(multi, { ...small, doors, workers: 1 })).verdict).toBe('holds');
  });

  it("holds on cycles to 9 vertices, where every rule fires, within the paper's budget", async () => {
    const result = await sweep(multi, { family: 'cycles', vertices: [4, 9], doors: 2, workers: 1 });
    expect(result).toMatchObject({ ...WITHIN_BUDGET, unfiredRules: [] });
  });

  it('has 9 colors however many doors there are', () => {
    expect([1, 2, 3, 50].map((doors) => paletteOf(multi, doors).length)).toEqual([4, 9, 9, 9]);
  });
});

describe('a cheaper design fails', () => {
  /** The head does not step back, but takes the outcome of every test for granted. */
  const assuming = (role) =>
    weakened(single, ({ rule, memory }, view) =>
      rule === 'test' ? { rule, memory: { ...view.memory, role, pred: memory.pred.slice(-2) } } : undefined,
    );

  /** A robot rests as soon as its successor has stepped, so that waves follow each other down the chain. */
  const overlapping = weakened(single, ({ rule }, view) => {
    const { color, memory } = view;
    const successor = portsAlong(view, memory.succ).find(({ to }) => to.occupied());
    if (rule === 'call' && !successor?.to.occupied(REST)) return STAY;
    const hasStepped = color === WAIT && memory.next === 'rest' && endOf(view, memory.succ.slice(0, 2)).occupied();
    return hasStepped ? { rule: 'rest', color: REST, memory: { ...memory, next: undefined } } : undefined;
  });

  it('if a doubtful vertex is taken for free', async () => {
    expect(await smallestFailure(assuming('passed'), small)).toBe('deadlock-free on 5 vertices');
  });

  it('if a doubtful vertex is taken to lie on the chain', async () => {
    expect(await smallestFailure(assuming('failed'), small)).toBe('minimal on 4 vertices');
  });

  it('if waves overlap, though that takes linear time on paths', async () => {
    for (const vertices of [8, 10]) {
      const result = await check(overlapping, generate(`path:${vertices}`), { epochs: true });
      expect(result).toMatchObject({ verdict: 'holds', worstEpochs: 11 * vertices - 35 });
    }
    expect(await smallestFailure(overlapping, small)).toBe('minimal on 5 vertices');
  });

  it("if a host's chain stands still during its guest's tests", async () => {
    const still = weakened(multi, ({ rule }, { memory }) =>
      rule === 'relay' ? { rule, color: WAIT, memory: { ...memory, next: 'call' } } : undefined,
    );
    expect(await smallestFailure(still, { ...small, doors: 2 })).toBe('deadlock-free on 4 vertices');
  });

  it('if all doors start at once', async () => {
    expect(await smallestFailure(single, { ...small, doors: 2 })).toBe('collision-free on 4 vertices');
  });
});
