import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { generate } from '../../../graph/generators.js';
import { builtIn } from '../../../load/algorithm.js';
import { check } from '../../check.js';
import { instances, tableAlgorithm, tempers } from '../../test-support/random-algorithms.js';
import { randomTable, tableCases } from '../../test-support/random-tables.js';
import { Pipeline, tuning } from './pipeline.js';

const EFFORT = Number(process.env.EFFORT ?? 1);
const usual = { ...tuning };

beforeEach(() => Object.assign(tuning, { fromStates: 0, statesPerJob: 4, coordinatorHelps: false }));
afterEach(() => {
  Object.assign(tuning, usual);
  vi.restoreAllMocks();
});

const doorCases = fc.tuple(tempers(), instances(7)).map(([temper, instance]) => [tableAlgorithm(temper), instance, 0]);
const startCases = tableCases(4).map(({ table, instance, crashes }) => [randomTable(table), instance, crashes]);

it.each([
  ['doors', doorCases],
  ['a given start', startCases],
])('1, 2 and 5 workers give the very same result, with %s', async (_, cases) => {
  const seen = new Set();
  const { next } = Pipeline.prototype;
  vi.spyOn(Pipeline.prototype, 'next').mockImplementation(function (...parameters) {
    const job = next.apply(this, parameters);
    if (job?.batch?.degrees[0] > 0) seen.add('work of a thread');
    return job;
  });
  const property = fc.asyncProperty(
    cases,
    fc.constantFrom('none', 'default'),
    async ([algorithm, instance, crashes], reduction) => {
      const options = { crashes, reduction, keepGoing: true, maxStates: 6000 };
      const alone = await check(algorithm, instance, { ...options, workers: 1 });
      const loops = alone.violations.some(({ trace }) => trace.loopStart !== null);
      fc.pre(alone.exhausted && alone.states > 300 && (loops || seen.has('livelock')));
      seen.add('livelock');
      for (const workers of [2, 5]) expect(await check(algorithm, instance, { ...options, workers })).toEqual(alone);
    },
  );
  await fc.assert(property, { numRuns: 3 * EFFORT, maxSkipsPerRun: 1000 });
  expect([...seen].sort()).toEqual(['livelock', 'work of a thread']);
});

it.each(['exact', 'compact'])('threads give the known plain count, in the %s store', async (store) => {
  Object.assign(tuning, { statesPerJob: 32, coordinatorHelps: store === 'exact' });
  const result = await check(builtIn('tree-single-door'), generate('path:20'), {
    engine: 'explicit',
    reduction: 'none',
    store,
    workers: 2,
  });
  expect(result).toMatchObject({ verdict: 'holds', states: 112399, transitions: 465648 });
});

it('a worker that dies leaves the search incomplete', async () => {
  tuning.workerFile = join(mkdtempSync(join(tmpdir(), 'myopic-')), 'dies.mjs');
  writeFileSync(tuning.workerFile, 'throw new Error("out of memory");');
  const result = await check(builtIn('tree-single-door'), generate('path:14'), {
    reduction: 'none',
    store: 'exact',
    workers: 2,
  });
  expect(result).toMatchObject({ verdict: 'incomplete', cut: 'worker' });
});
