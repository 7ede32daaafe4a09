import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../../test/test-support/cli.js';
import { check } from '../../engines/check.js';
import { generate } from '../../graph/generators.js';
import { builtIn } from '../../load/algorithm.js';
import { readTrace } from '../../trace/read.js';
import { collision, FORK, lasso, randomRun } from '../test-support/traces.js';
import { captionOf } from './captions.js';
import { IndexedTrace } from './indexed-trace.js';
import { keyFrames } from './key-frames.js';

test('robots keep their numbers as they move, and their last look is found', () => {
  const indexed = new IndexedTrace(collision());
  expect(indexed.robotSteps.map(([{ robot }]) => robot)).toEqual([1, 1, 1, 1, 2, 2, 1, 1, 1, 1]);
  expect(indexed.cast(7).map(({ number, vertex, plan }) => [number, vertex, plan?.to])).toEqual([
    [1, 2, 0],
    [2, 0, undefined],
  ]);
  expect([0, 1, 6, 7].map((frame) => indexed.lastLook(1, frame)?.index)).toEqual([undefined, 0, 0, 6]);
  expect([indexed.marked(9), indexed.marked(10)]).toEqual([[], [0]]);
});

test('a frame of a synchronous run shows the round to come', () => {
  const indexed = new IndexedTrace(randomRun('tree-single-door:printed', FORK, { scheduler: 'fsync' }));
  expect(indexed.cast(0)[0].plan.to).toBe(2);
  expect(captionOf(indexed, 0)).toMatchObject({
    heading: 'Before round 1',
    sentence: 'r1 at 0 will move to 2 by port 2.',
  });
  expect(captionOf(indexed, 3)).toMatchObject({ heading: 'In round 3', alarm: 'Two robots collide at vertex 0.' });
  expect(keyFrames(indexed, 6)).toEqual([0, 1, 3]);
});

test('the epochs of a slowest run add up to the worst case', async () => {
  const { worstEpochs, slowestRun } = await check(builtIn('tree-single-door'), generate('path:5'), { epochs: true });
  expect(new IndexedTrace(slowestRun).epochs.at(-1)).toBe(worstEpochs);
});

test('the key frames of a collision are its decisions, the fatal one first', () => {
  const indexed = new IndexedTrace(collision());
  expect(keyFrames(indexed, 6)).toEqual([1, 5, 7, 10]);
  expect(keyFrames(indexed, 2)).toEqual([7, 10]);
});

test('the key frames of a lasso hold both ends of its loop', () => {
  expect(keyFrames(new IndexedTrace(lasso()), 4)).toEqual([2, 3, 5, 6]);
});

test('the key frames of a long run are spread over it', () => {
  const indexed = new IndexedTrace(randomRun('tree-single-door', 'path:12'));
  const thirds = keyFrames(indexed, 6).map((frame) => Math.floor((3 * frame) / (indexed.length + 1)));
  expect(thirds).toHaveLength(6);
  expect(new Set(thirds)).toEqual(new Set([0, 1, 2]));
});

test.each([
  ['lemma-9', '2.2 settle', 15],
  ['tree-multi-door-not-minimal', 'B.1 move first', 3],
  ['graph-multi-door-not-minimal', '1 C6 move', 3],
  ['graph-single-door-not-minimal-girth-6', '2.2 finish', 53],
])('the key frames of %s hold the decision %s', async (name, rule, step) => {
  const trace = await readTrace(join(root, `counterexamples/${name}.json`));
  expect(trace.steps[step - 1]).toMatchObject({ kind: 'look', rule });
  expect(keyFrames(new IndexedTrace(trace), 6)).toContain(step);
});
