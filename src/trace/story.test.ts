import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../test/test-support/cli.js';
import { generate } from '../graph/generators.js';
import { check, defineAlgorithm, gathering } from '../index.js';
import { FORK, started, towerAndCrash, twoTowers } from '../render/test-support/traces.js';
import { describeInstance } from './describe-instance.js';
import { readTrace } from './read.js';
import { tellStory } from './story.js';

test.each([
  [FORK, 'the path 1–0–2–3, door at 0'],
  [started('cycle:8', 'G . W,W'), 'a ring of 8 vertices, from "G . W,W"'],
  [generate('cycle:3'), 'the ring 0–1–2–0, door at 0'],
  [generate('grid:2x3'), 'a 2x3 grid, door at 0'],
  [generate('complete:9'), 'a graph of 9 vertices, door at 0'],
  [
    { ports: [[3, 1, 2], [0], [0], [0]], doors: [2, 1], names: ['hub', 'a', 'b', 'c'] },
    'the edges hub–a hub–b hub–c, doors at b, a (ports lead at hub to c, a, b)',
  ],
])('%j is %s', (instance, words) => {
  expect(describeInstance(instance)).toBe(words);
});

test('on a ring, each line has the state before its steps, and the last has the outcome', () => {
  expect(tellStory(towerAndCrash())).toEqual([
    '  1  W W   W  W W . .  r3 crashes at 2, and stays visible.',
    '2–3  W W   W† W W . .  r1 (W) at 0 decides to turn R [R1].',
    '4–6  R W   W† W W . .  r1 (R) at 0 decides to turn B and move to 1 [R2b]. It moves to 1.',
    '     . B,W W† W W . .',
  ]);
});

test('a long story keeps the fatal decision from its middle, accounts for every step, and points to show', async () => {
  const trace = await readTrace(join(root, 'counterexamples/graph-single-door-not-minimal-girth-6.json'));
  const lines = tellStory(trace, 12, 'my run.json');
  expect(lines.join('\n')).toMatch(/^ *53\S* .* at 2 .*\[2\.2 finish\]/m);
  expect(lines.length).toBeLessThan(20);
  expect(lines.at(-1)).toBe("For every step: myopic show 'my run.json' --output run.html");
  const ranges = lines.slice(0, -2).map((line) => /(\d+)(?:–(\d+))?/.exec(line));
  expect([0, ...ranges.map(([, first, last = first]) => Number(last))]).toEqual([
    ...ranges.map(([, first]) => first - 1),
    100,
  ]);
  expect(tellStory(trace, Infinity, 'run.json').join()).not.toMatch(/…|myopic show/);
});

test('a long story of a lasso says where its loop starts', async () => {
  const trace = await readTrace(join(root, 'counterexamples/graph-single-door-livelock.json'));
  expect(tellStory(trace).join('\n')).toMatch(new RegExp(`forever:\n *${trace.loopStart + 1}\\b`));
});

test.each([
  ['colors', 'r1 (W) at 0 sees G+W at 1, and decides'],
  ['counts', 'r1 (W) at 0 sees W+W at 0, G+W+W at 1, and decides'],
])('a robot that sees the %s of a tower is told to see no more', (sees, words) => {
  expect(tellStory(twoTowers(sees))[0]).toContain(words);
});

test('a robot that computes after others have stepped in is told with its new color', async () => {
  const trace = await readTrace(join(root, 'counterexamples/graph-single-door-livelock.json'));
  expect(tellStory(trace, Infinity)).toContain('     41  r3, on its earlier decision, turns STORED.');
});

test('a loop of one step is told as one step', async () => {
  const swapper = defineAlgorithm({
    name: 'swapper',
    model: { start: 'given', towers: 'counts' },
    visibility: 1,
    colors: ['A'],
    initial: { color: 'A' },
    rules: { swap: 'always' },
    properties: gathering,
    decide: (view) => ({ rule: 'swap', move: view.ports.min() }),
  });
  const { violations } = await check(swapper, started('path:2', 'A A'), { scheduler: 'fsync' });
  expect(tellStory(violations[0].trace).at(-1)).toMatch(/^So step 1 can repeat forever/);
});
