// Every built-in algorithm on random graphs, doors, labelings and schedules. SEED and RUNS search further.
import { describe, expect, test } from 'vitest';
import { builtIns } from '../../src/algorithms/index.js';
import { generate } from '../../src/graph/generators.js';
import { SCHEDULERS } from '../../src/model/program.js';
import { assertFuzz } from '../../src/testing/index.js';

const RUNS = Number(process.env.RUNS ?? 40);

const TREES = { family: 'trees', vertices: [12, 40] };
const GRAPHS = { family: 'connected', vertices: [12, 40] };
// For the algorithms in which one robot moves at a time.
const SMALLER_GRAPHS = { ...GRAPHS, vertices: [8, 14] };
const FIVE_PATH = { instance: generate('path:5') };
const rings = (vertices, robots) => ({ family: 'cycles', vertices, robots });
const withDoors = (graphs) => [2, 4].map((doors) => ({ ...graphs, doors }));

/** What each algorithm is meant for. `fails` lists the properties that it is known to break there. */
const SUBJECTS = {
  'tree-single-door': { on: [TREES] },
  'tree-single-door:printed': { on: [TREES], fails: ['collision-free'] },
  'tree-multi-door': { on: withDoors(TREES), fails: ['deadlock-free', 'minimal'] },
  'tree-multi-door:repaired': { on: withDoors(TREES) },
  'graph-single-door': { on: [GRAPHS], fails: ['minimal'] },
  'graph-single-door:repaired': { on: [GRAPHS] },
  'graph-single-door:colors-only': { on: [SMALLER_GRAPHS] },
  'graph-multi-door': { on: withDoors(GRAPHS), fails: ['collision-free', 'deadlock-free', 'cover', 'minimal'] },
  'graph-multi-door:repaired': { on: withDoors(GRAPHS) },
  'graph-multi-door:colors-only': { on: [{ ...SMALLER_GRAPHS, doors: 3 }] },
  'one-hop:step-back': { on: [FIVE_PATH], fails: ['collision-free'] },
  'one-hop:settle-at-v4': { on: [FIVE_PATH], fails: ['minimal'] },
  'one-hop:settle-at-v5': { on: [FIVE_PATH], fails: ['minimal'] },
  'one-hop:handshake': { on: [FIVE_PATH] },
  'one-hop:tree': { on: [TREES] },
  // Its robots blink their whole plan to each other, which takes many steps.
  'one-hop:scout': { on: [{ ...GRAPHS, vertices: [4, 10] }] },
  'one-hop:multi-door': { on: [{ ...GRAPHS, vertices: [5, 7], doors: 2 }] },
  'ooshita-tixeuil': { on: [rings([6, 30], 3)], schedulers: ['fsync'] },
  kamei: { on: [{ family: 'cycles', vertices: [7, 14], start: 'W,W W W W,W W' }] },
  // Random runs take long to hit its one failure under ASYNC, which a sweep finds at once.
  blin: { on: [rings([10, 11], 3)], schedulers: ['ssync'] },
  'blin:repaired': { on: [rings([16, 17], 3)], schedulers: ['ssync'] },
  millet: { on: [rings([13, 30], 3)], schedulers: ['fsync'] },
  'grid-snake': { on: [{ family: 'grids', vertices: [20, 40], start: 'F R' }], schedulers: ['fsync'] },
  'ranked-dispersion': { on: [rings([4, 12], 4)] },
};

test('every built-in algorithm is listed here', () => {
  expect(Object.keys(SUBJECTS).sort()).toEqual(builtIns.map(({ name }) => name).sort());
});

describe.each(Object.entries(SUBJECTS))('%s', (name, { on, fails = [], schedulers = SCHEDULERS }) => {
  for (const property of fails) {
    test(`is refuted: as expected, it breaks ${property}`, async () => {
      // The search ends at its first violation, so the many runs only make up for an unlucky seed.
      await assertFuzz(name, { ...on[0], runs: 5000, violates: property });
    });
  }
  if (fails.length > 0) return;
  for (const graphs of on) {
    const doors = graphs.robots || graphs.start ? '' : `, doors ${graphs.doors ?? 1}`;
    const where = graphs.family ? `family ${graphs.family}${doors}` : 'its one graph';
    test.each(schedulers)(`breaks nothing under %s on ${where}`, async (scheduler) => {
      await assertFuzz(name, { ...graphs, scheduler, runs: scheduler === 'async' ? RUNS : Math.ceil(RUNS / 4) });
    });
  }
});
