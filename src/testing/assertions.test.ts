import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { scratch } from '../../test/test-support/cli.js';
import { fillDepthFirst, oneRule } from '../engines/random/test-support/algorithms.js';
import { invariant } from '../model/api.js';
import { readTrace } from '../trace/read.js';
import { replay } from '../trace/replay.js';
import { assertCheck, assertFuzz, assertSweep } from './index.js';

const filler = oneRule(fillDepthFirst);
const reckless = oneRule((view) => ({ move: view.ports.min() }));
const trees = { family: 'trees', vertices: [2, 5] };

describe.each([
  ['assertCheck', (algorithm, options) => assertCheck(algorithm, 'star:4', options), { maxStates: 3 }],
  ['assertSweep', (algorithm, options) => assertSweep(algorithm, { ...trees, ...options }), { maxStates: 3 }],
  ['assertFuzz', (algorithm, options) => assertFuzz(algorithm, { ...trees, runs: 20, ...options }), { maxSteps: 3 }],
])('%s', (_, assert, tightLimit) => {
  test('passes a correct algorithm, and writes nothing', async () => {
    const out = scratch();
    expect((await assert(filler, { out })).violations).toEqual([]);
    expect(readdirSync(out)).toEqual([]);
  });

  test('fails with the story, and the path of a trace that replays', async () => {
    const error = await assert(reckless, { out: scratch() }).catch((thrown) => thrown);
    expect(error.name).toBe('AssertionError');
    expect(error.message).toMatch(
      /^violated: one-rule under ASYNC on .*collision-free fails in.*So two robots collide/s,
    );
    const [, path] = /^Replay: myopic replay (\S+) --algorithm FILE$/m.exec(error.message);
    expect(replay(await readTrace(path), reckless).verdict).toBe('violated');
  });

  test('fails if the search is cut short, whatever was expected', async () => {
    await expect(assert(filler, tightLimit)).rejects.toThrow(/^incomplete: .*Cut short/s);
    await expect(assert(filler, { ...tightLimit, violates: 'filled' })).rejects.toThrow('but got incomplete');
  });

  test('with "violates", passes only if that property fails', async () => {
    const { violations } = await assert(reckless, { violates: 'collision-free' });
    expect(violations).toMatchObject([{ property: 'collision-free' }]);
    await expect(assert(reckless, { violates: 'filled' })).rejects.toThrow(/^expected filled to fail, but got/);
    await expect(assert(reckless, { violates: 'typo' })).rejects.toThrow('unknown property "typo"');
    const properties = ['filled', invariant({ name: 'alone', holds: ({ robots }) => robots.length === 1 })];
    expect((await assert(filler, { properties, violates: 'alone' })).verdict).toBe('violated');
  });
});

test("assertFuzz takes fast-check's global seed unless it has its own, and tells it", async () => {
  expect((await assertFuzz(filler, { ...trees, runs: 1 })).seed).toBe(fc.readConfigureGlobal().seed >>> 0);
  await expect(assertFuzz(reckless, { ...trees, seed: 77, out: scratch() })).rejects.toThrow('seed 77');
});

describe.each([
  ['assertCheck', (options) => assertCheck('kamei', 'cycle:7', options)],
  ['assertSweep', (options) => assertSweep('kamei', { family: 'cycles', vertices: [6, 7], ...options })],
  ['assertFuzz', (options) => assertFuzz('kamei', { family: 'cycles', vertices: [6, 7], runs: 30, ...options })],
])('%s', (name, assert) => {
  test('takes a start and crashes, and tells them', async () => {
    await assert(name === 'assertCheck' ? { start: [['W'], ['W'], ['W']] } : { robots: 3 });
    await expect(assert({ start: 'W W W W', crashes: 1, out: scratch() })).rejects.toThrow(
      /^violated: kamei under ASYNC with up to 1 crash on .*, from "W W W W"/,
    );
    await expect(assert({ start: 'W X' })).rejects.toThrow('the color "X" on vertex 1');
  });
});
