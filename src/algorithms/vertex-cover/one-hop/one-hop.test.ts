import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../../../engines/check.js';
import { fuzz } from '../../../engines/random/fuzz.js';
import { generate } from '../../../graph/generators.js';
import { sweep } from '../../../sweep/sweep.js';
import { labeledInstances } from '../../../synthesis/labelings.js';
import { weakened } from '../repaired/test-support/weaken.js';
import { oneHopHandshake } from './handshake.js';
import { CLAIM } from './messages.js';
import { oneHopMultiDoor } from './multi-door.js';
import { decode, encode, HELLO } from './plan.js';
import { oneHopScout } from './scout.js';
import { oneHopSettleAtV4, oneHopSettleAtV5, oneHopStepBack } from './sketch.js';
import { isClear } from './walk.js';

const labelings = labeledInstances({ instances: [generate('path:5')], ports: 'all' });

test.each([
  [oneHopStepBack, 'collision-free', [1]],
  [oneHopSettleAtV4, 'minimal', [2]],
  [oneHopSettleAtV5, 'minimal', [2]],
])('$name breaks the property that the sketch says, under every labeling', async (algorithm, property, vertices) => {
  for (const instance of labelings) {
    const { violations } = await check(algorithm, instance, { properties: [property] });
    expect(violations[0].trace.violation).toMatchObject({ property, vertices });
  }
});

test("the handshake fills the sketch's path under all 8 labelings, and no longer one", async () => {
  expect(labelings).toHaveLength(8);
  for (const instance of labelings) {
    expect(await check(oneHopHandshake, instance)).toMatchObject({
      verdict: 'holds',
      covers: [[1, 3]],
      unfiredRules: [],
    });
  }
  expect((await check(oneHopHandshake, generate('path:6'))).verdict).toBe('violated');
});

test('the scout fills all small trees with 1 hop and 5 colors', async () => {
  const result = await sweep(oneHopScout, { family: 'trees', vertices: [2, 5], workers: 1 });
  expect(result).toMatchObject({ verdict: 'holds', farthestHop: 1, unfiredRules: [] });
});

// On these, vertices that look alike must be told apart.
test.each(['cycle:7', 'complete:4', 'grid:2x3', 'bipartite:3x3'])('the scout fills %s', async (graph) => {
  expect((await check(oneHopScout, generate(graph))).verdict).toBe('holds');
});

test('the scout fills a cube on which ports tell no vertex from another', async () => {
  const ports = Array.from({ length: 8 }, (_, vertex) => [vertex ^ 1, vertex ^ 2, vertex ^ 4]);
  expect((await check(oneHopScout, { ports, doors: [0] })).verdict).toBe('holds');
});

test('the scout survives random graphs, ports and schedules', async () => {
  const { verdict } = await fuzz(oneHopScout, { family: 'connected', vertices: [5, 7], runs: 10, seed: 1 });
  expect(verdict).toBe('no-violation-found');
});

test('the scout collides if the door does not wait for the rest of a message', async () => {
  const impatient = weakened(oneHopScout, (_, view) => {
    const move = view.ports.filter(isClear).min();
    return view.onDoor && view.memory.inbox === HELLO && move ? { rule: 'enter', move } : undefined;
  });
  const { violations } = await check(impatient, generate('path:5'), { properties: ['collision-free'] });
  expect(violations).toHaveLength(1);
});

test('the scout collides if the door cannot see a robot on an edge', async () => {
  const blind = weakened(oneHopScout, (_, { onDoor, memory, ports }) => {
    const seemsFirst = onDoor && memory.inbox === '' && !ports.some(({ to }) => to.occupied());
    return seemsFirst
      ? { rule: 'enter to scout', color: 'TALK', move: ports.min(), memory: { ...memory, outbox: HELLO, log: [] } }
      : undefined;
  });
  const { violations } = await check(blind, generate('path:3'), { properties: ['collision-free'] });
  expect(violations).toHaveLength(1);
});

test('with two doors, 1 hop and 10 colors fill all connected graphs of up to 4 vertices', async () => {
  const result = await sweep(oneHopMultiDoor, { family: 'connected', vertices: [3, 4], doors: 2, workers: 1 });
  expect(result).toMatchObject({ verdict: 'holds', farthestHop: 1, mostPortsShown: 0 });
  expect(result.colorsUsed).toHaveLength(10);
});

// The turn passes through two doors in a row, and the last scout meets the door that began.
test('with three doors, they fill a cycle, where every rule fires', async () => {
  const result = await check(oneHopMultiDoor, { ...generate('cycle:8'), doors: [0, 4, 6] });
  expect(result).toMatchObject({ verdict: 'holds', covers: [[1, 3, 5, 7]], unfiredRules: [] });
});

test('with several doors, a scout must claim its part before it wakes a door', async () => {
  const rude = weakened(oneHopMultiDoor, ({ rule, memory }) =>
    rule === 'plan' ? { rule, memory: { errands: memory.errands.filter((errand) => errand !== CLAIM) } } : undefined,
  );
  const result = await check(rude, { ports: [[1, 2, 3], [0, 2], [0, 1], [0]], doors: [3, 1] }, { maxStates: 2000 });
  expect(result.verdict).toBe('violated');
});

test('a plan arrives as it was sent, and no part of a message passes for the whole', () => {
  const ports = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(fc.record({ mapped: ports, routes: fc.array(ports, { maxLength: 4 }) }), (plan) => {
      const bits = encode(plan);
      expect(decode(bits)).toEqual(plan);
      for (let length = 1; length < bits.length; length++) expect(decode(bits.slice(0, length))).toBeUndefined();
    }),
  );
});
