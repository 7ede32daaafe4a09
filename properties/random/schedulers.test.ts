import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../../src/engines/check.js';
import { fillDepthFirst, mutant, mutations, oneRule } from '../../src/engines/random/test-support/algorithms.js';
import { fillEveryVertex, invariant, observer } from '../../src/model/api.js';
import { assertCheck, instances, schedules, simulate } from '../../src/testing/index.js';

const numRuns = Number(process.env.RUNS ?? 40) * 4;
const smallInstances = fc.oneof(
  instances({ family: 'trees', vertices: [2, 6] }),
  instances({ family: 'connected', vertices: [3, 5] }),
  instances({ family: 'connected', vertices: [3, 4], doors: 2 }),
);
const uncrowded = invariant({
  name: 'uncrowded',
  holds: ({ robots, finished }) => robots.length - finished.length <= 3,
});
const properties = [...fillEveryVertex, uncrowded];

async function brokenUnder(scheduler, algorithm, instance) {
  const options = { scheduler, properties, keepGoing: true, maxStates: 5000 };
  const { violations, exhausted } = await check(algorithm, instance, options);
  // Robots that wander can make a search large, and one that is cut short shows nothing.
  fc.pre(exhausted);
  return violations.map(({ property }) => property);
}

test('what holds under ASYNC holds under SSYNC, and what holds there holds under FSYNC', async () => {
  const met = new Set();
  const carriesOver = fc.asyncProperty(mutations, smallInstances, async (mutation, instance) => {
    const broken = {};
    for (const scheduler of ['async', 'ssync', 'fsync'])
      broken[scheduler] = await brokenUnder(scheduler, mutant(mutation), instance);
    expect(broken.async).toEqual(expect.arrayContaining(broken.ssync));
    expect(broken.ssync).toEqual(expect.arrayContaining(broken.fsync));
    for (const property of broken.fsync) met.add(property);
    if (broken.async.length === 0) met.add('all hold');
    if (broken.async.length > broken.ssync.length) met.add('ASYNC is harder');
    if (broken.ssync.length > broken.fsync.length) met.add('SSYNC is harder');
  });
  await fc.assert(carriesOver, { numRuns });
  // The random algorithms put each property, and each side of the implication, to the test.
  expect(met).toEqual(
    new Set([...properties.map(({ name }) => name), 'all hold', 'ASYNC is harder', 'SSYNC is harder']),
  );
});

test('an observer need not carry over, since it sees a round where ASYNC has single steps', async () => {
  const oneAtATime = observer({
    name: 'one-at-a-time',
    initial: () => true,
    next: (_, { step }) => step.kind !== 'round' || step.looks.length === 1,
    holds: (alone) => alone,
  });
  const options = { properties: [oneAtATime] };
  await assertCheck(oneRule(fillDepthFirst), 'path:4', options);
  await assertCheck(oneRule(fillDepthFirst), 'path:4', { ...options, scheduler: 'fsync', violates: 'one-at-a-time' });
});

test('whatever a random run breaks, the exhaustive search finds broken', async () => {
  const scheduler = fc.constantFrom('async', 'ssync', 'fsync');
  const agrees = fc.asyncProperty(
    mutations,
    smallInstances,
    schedules(),
    scheduler,
    async (mutation, instance, schedule, scheduler) => {
      const { violations } = simulate(mutant(mutation), instance, schedule, { scheduler, properties });
      fc.pre(violations.length > 0);
      expect(await brokenUnder(scheduler, mutant(mutation), instance)).toContain(violations[0].property);
    },
  );
  await fc.assert(agrees, { numRuns: numRuns / 4 });
});
