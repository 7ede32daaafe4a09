import { describe, expect, it } from 'vitest';
import { check } from '../../../engines/check.js';
import { fuzz } from '../../../engines/random/fuzz.js';
import { simulate } from '../../../engines/random/simulate.js';
import { fromEdges, range } from '../../../graph/adjacency.js';
import type { Edge } from '../../../graph/topology.js';
import { active, FINISH, type Site } from '../../../model/api.js';
import { sweep } from '../../../sweep/sweep.js';
import { follow, heldFront } from './following.js';
import { graphSingleDoorRepaired as repaired } from './graph-single-door.js';
import { hasNeighbor, MOVE, openings } from './pointers.js';
import { smallestFailure, weakened } from './test-support/weaken.js';

/** A path from the door, which the head walks first, with further edges. */
function pathWith(vertices: number, length: number, edges: Edge[]) {
  const path = range(length).map((vertex): Edge => [vertex, vertex + 1]);
  return { ports: fromEdges(vertices, [...path, ...edges]), doors: [0] };
}

// Vertex 1 seems free to a new head at 5 while a robot is about to leave the door for it.
const falseOpening = pathWith(10, 8, [
  [1, 6],
  [5, 9],
]);
// Vertex 9 is free, but beside that same robot.
const doubtfulOpening = pathWith(10, 8, [
  [6, 9],
  [0, 9],
]);
// The door sees the head ask.
const crowded = pathWith(11, 10, [
  [1, 8],
  [3, 8],
]);

describe('graph-single-door:repaired', () => {
  it('holds on connected graphs to 6 vertices, within its budget', async () => {
    expect(await sweep(repaired, { family: 'connected', vertices: [2, 6], workers: 1 })).toMatchObject({
      verdict: 'holds',
      graphs: 142,
      farthestHop: 3,
      mostPortsRemembered: 2,
      mostPortsShown: 2,
    });
  });

  it('holds on long chains that pass close to themselves, where every rule fires', async () => {
    const family = [falseOpening.ports, doubtfulOpening.ports, crowded.ports];
    expect(await sweep(repaired, { family, workers: 1 })).toMatchObject({ verdict: 'holds', unfiredRules: [] });
  });

  it('holds with no reduction where the head scouts in vain', async () => {
    const result = await check(repaired, falseOpening, { reduction: 'none' });
    expect(result).toMatchObject({ verdict: 'holds', covers: [[1, 3, 5, 7]] });
    expect(result.unfiredRules).not.toContain('scout: return');
  });

  it('survives random schedules on larger graphs', async () => {
    const result = await fuzz(repaired, { family: 'connected', vertices: [10, 40], runs: 40, seed: 2026 });
    expect(result).toMatchObject({ verdict: 'no-violation-found', runs: 40 });
  });

  it('needs 5 more epochs at worst for each further edge of a path', async () => {
    for (const edges of [5, 7, 9]) {
      const { worstEpochs } = await check(repaired, pathWith(edges + 1, edges, []), { epochs: true });
      expect(worstEpochs).toBe(5 * edges - 8);
    }
  });

  it('stays linear where a hub lets the head see the whole chain move', () => {
    const spokes = range(59).map((vertex): Edge => [vertex, 59]);
    const fan = pathWith(60, 58, spokes);
    const { ending, trace } = simulate(repaired, fan, { style: 'lockstep', seed: 0 }, { scheduler: 'fsync' });
    expect(ending).toBe('end-state');
    expect(trace.steps.length).toBeLessThan(5 * (58 + 59));
  });
});

describe('graph-single-door:repaired fails', () => {
  const small = { family: 'connected', vertices: [2, 6] } as const;

  /** The head tells free vertices by `free`, in place of reading the lights that point. */
  const guessing = (free: (site: Site) => boolean) =>
    weakened(repaired, (_, view) => {
      if (follow(view, 3)) return undefined;
      const front = heldFront(view);
      const move =
        front && hasNeighbor(front.to, free) ? front : openings(view.here, free).without(view.points.back).min();
      if (move) return { rule: 'advance', color: MOVE, points: {}, memory: { back: move.back }, move };
      const isDone = view.onDoor && view.ports.every((port) => port.to.occupied(FINISH));
      return isDone ? { rule: 'done' } : { rule: 'finish', color: FINISH };
    });

  it('if every empty vertex is taken for free', async () => {
    const bold = guessing((site) => !site.occupied());
    expect(await smallestFailure(bold, small)).toBe('collision-free on 5 vertices');
  });

  it('if no vertex beside another active robot is taken for free', async () => {
    const shy = guessing(
      (site) => !site.occupied() && !hasNeighbor(site, (near) => near.distance > 0 && near.occupied(active)),
    );
    expect(await smallestFailure(shy, small)).toBe('minimal on 4 vertices');
  });

  it('with 2 hops of visibility', async () => {
    expect(await smallestFailure(repaired, { ...small, visibility: 2 })).toBe('deadlock-free on 5 vertices');
  });

  it('if the head trusts what seems free beside a moving robot', async () => {
    const trusting = weakened(repaired, (decision) =>
      decision.rule === 'scout' ? { ...decision, color: MOVE } : undefined,
    );
    const { violations } = await check(trusting, falseOpening);
    expect(violations.map(({ property }) => property)).toEqual(['minimal']);
  });
});
