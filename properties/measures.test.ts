import { expect, it } from 'vitest';
import { graphSingleDoor } from '../src/algorithms/vertex-cover/graph-single-door.js';
import { mutants } from '../src/algorithms/vertex-cover/test-support/mutants.js';
import { treeSingleDoor } from '../src/algorithms/vertex-cover/tree-single-door.js';
import { pace, spending } from './measures.js';
import { sweepsOf } from './sweeps.js';

async function onPaths(algorithm, settings) {
  const [swept] = await sweepsOf(algorithm, [{ family: 'paths', doors: 1, upTo: [8, 8] }], {
    readings: [{}],
    ...settings,
  })({ thorough: false });
  return swept;
}

it('refutes a budget that is one short of anything', async () => {
  const swept = await onPaths(graphSingleDoor);
  const exact = { hops: 3, colors: () => 4, ports: 4 };
  expect(spending(swept, exact).status).toBe('holds-up-to-bound');
  for (const short of [{ hops: 2 }, { colors: () => 3 }, { ports: 3 }]) {
    expect(spending(swept, { ...exact, ...short }).status).toBe('refuted');
  }
});

it('rounds the ratio of epochs to edges up', async () => {
  expect(pace(await onPaths(treeSingleDoor, { epochs: true })).evidence).toMatch(
    /at most 2.15 epochs per edge, at worst 15 on 7 edges/,
  );
});

it('refutes a time bound by a run that never ends', async () => {
  expect(pace(await onPaths(mutants['an enclosed door robot keeps blinking'], { epochs: true })).status).toBe(
    'refuted',
  );
});

it('measures nothing from a search that was cut short', async () => {
  const swept = await onPaths(treeSingleDoor, { epochs: true, maxStates: 5 });
  expect(pace(swept).status).toBe('not-decided');
  expect(spending(swept, { hops: 2, colors: () => 4, ports: 0 }).status).toBe('not-decided');
});
