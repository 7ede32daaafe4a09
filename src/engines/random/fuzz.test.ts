import { expect, test } from 'vitest';
import { edgeCount, range } from '../../graph/adjacency.js';
import { generate } from '../../graph/generators.js';
import { builtIn } from '../../load/algorithm.js';
import { atEnd, FINISH, invariant, observer } from '../../model/api.js';
import { SCHEDULERS } from '../../model/program.js';
import { parseTrace } from '../../trace/read.js';
import { replay } from '../../trace/replay.js';
import { formatTrace } from '../../trace/write.js';
import { fuzz } from './fuzz.js';
import { fillDepthFirst, oneRule } from './test-support/algorithms.js';

const filler = oneRule(fillDepthFirst);
const trees = { family: 'trees', vertices: [10, 20], seed: 1, runs: 10 };

test.each(range(20))('with seed %i, the printed reading collides, and shrinks to 5 vertices or fewer', async (seed) => {
  const printed = builtIn('tree-single-door:printed');
  const [violation] = (await fuzz(printed, { family: 'trees', vertices: [30, 200], seed })).violations;
  expect(violation.property).toBe('collision-free');
  expect(violation.shrunkFrom.vertices).toBeGreaterThanOrEqual(30);
  expect(violation.instance.ports.length).toBeLessThanOrEqual(5);
  expect(replay(parseTrace(formatTrace(violation.trace)), printed).verdict).toBe('violated');
});

const BROKEN = {
  'collision-free': (view) => ({ move: view.ports.min() }),
  'deadlock-free': () => ({}),
  terminates: (view) => ({ color: view.color === 'A' ? 'B' : 'A' }),
  filled: () => ({ color: FINISH }),
};

test.each(SCHEDULERS.flatMap((scheduler) => Object.keys(BROKEN).map((property) => [scheduler, property])))(
  'under %s, it finds a breach of %s and shrinks it to one edge',
  async (scheduler, property) => {
    const { verdict, violations } = await fuzz(oneRule(BROKEN[property]), { ...trees, scheduler });
    expect(verdict).toBe('violated');
    expect(violations).toMatchObject([{ property, instance: { ports: [[1], [0]] } }]);
  },
);

test("users' properties of each kind shrink to the least graph that breaks them", async () => {
  const properties = [
    invariant({ name: 'few', holds: ({ robots }) => robots.length < 4 }),
    atEnd({ name: 'small', holds: ({ finished }) => finished.length < 6 }),
    observer({
      name: 'lazy',
      initial: () => 0,
      next: (arrivals, { step }) => arrivals + Number(step.kind === 'arrive'),
      holds: (arrivals) => arrivals < 3,
    }),
  ];
  const { violations } = await fuzz(filler, { ...trees, properties, keepGoing: true });
  const sizes = Object.fromEntries(violations.map(({ property, instance }) => [property, instance.ports.length]));
  expect(sizes).toEqual({ few: 4, small: 6, lazy: 3 });
});

test('a failure that needs a cycle shrinks to a triangle, and what was reported does not count as unjudged', async () => {
  const result = await fuzz(filler, { ...trees, family: 'connected', runs: 30, keepGoing: true });
  const { instance } = result.violations.find(({ property }) => property === 'deadlock-free');
  expect([instance.ports.length, edgeCount(instance.ports)]).toEqual([3, 3]);
  expect(result.violations.map(({ property }) => property)).toContain('collision-free');
  expect(result.unjudged).toBe(0);
});

test('a given instance keeps its graph and names, and shrinks in its schedule', async () => {
  const instance = { ...generate('star:4'), names: ['hub', 'a', 'b', 'c'] };
  const { violations } = await fuzz(oneRule(BROKEN['collision-free']), { instance, seed: 1 });
  expect(violations).toMatchObject([{ instance, steps: 6 }]);
});

test('the seed decides the result', async () => {
  const [first, again, other] = await Promise.all([1, 1, 2].map((seed) => fuzz(filler, { ...trees, seed })));
  expect(first).toMatchObject({ verdict: 'no-violation-found', seed: 1, runs: 10 });
  expect(again).toEqual(first);
  expect(other.steps).not.toBe(first.steps);
});

test.each([
  [{ maxSteps: 5 }, { cutShort: 10, runs: 0, cut: null }],
  [{ timeout: 0.01, runs: 1e9 }, { cut: 'time' }],
  [{ signal: AbortSignal.abort() }, { cut: 'interrupted' }],
])('a search that %j cuts short is incomplete', async (limit, expected) => {
  expect(await fuzz(filler, { ...trees, ...limit })).toMatchObject({ verdict: 'incomplete', ...expected });
});

test('runs that collide while collisions are not checked are counted', async () => {
  const result = await fuzz(oneRule(BROKEN['collision-free']), { ...trees, properties: ['filled'] });
  expect(result).toMatchObject({ verdict: 'no-violation-found', unjudged: 10 });
});

test.each([{ runs: 0 }, { seed: -1 }, { maxSteps: 0.5 }, { timeout: Number.NaN }])('refuses %o', async (bad) => {
  await expect(fuzz(filler, { ...trees, ...bad })).rejects.toThrow(`"${Object.keys(bad)[0]}" must be`);
});
