import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadAlgorithm } from '../src/load/algorithm.js';
import { folderWith } from '../src/load/test-support/files.js';
import { origins } from '../src/model/algorithm/origin.js';
import { myopic } from './test-support/cli.js';
import { describeWithRedis, startMyopic, startRedis } from './test-support/queue.js';

const TABLE = `colors: W
sees: colors
problem: gathering
starts: connected
join: W sees . W W -> right
`;

const SWEEP = '--family cycles --vertices 4..6 --robots 3 --keep-going --json'.split(' ');

test('shadowed rules and those that never fire are reported, and the trace replays', () => {
  const cwd = folderWith({ 'join.rules': `${TABLE}again: W sees W W . -> left\nalone: W sees | W | -> stay` });
  const result = myopic(['check', 'join.rules', '--graph', 'cycle:4', '--start', 'W W', '--json'], { cwd });
  expect(result.stderr).toContain('join.rules: line 6: rule again is shadowed and can never fire');
  const { unfiredRules, violations } = result.json();
  expect(unfiredRules).toEqual(['again', 'alone']);
  const replayed = myopic(['replay', violations[0].trace, '--algorithm', 'join.rules', '--json'], { cwd });
  expect(replayed.json().violations).toMatchObject([{ property: 'gathers' }]);
});

test('an error names the file, the line and the column', async () => {
  const file = join(folderWith({ 'bad.rules': TABLE.replace('right', 'ahead') }), 'bad.rules');
  await expect(loadAlgorithm(file)).rejects.toThrow('bad.rules: line 5, column 23: unknown move "ahead"');
});

test('threads sweep a table, and its journal outlives a new comment but not a new rule', () => {
  const cwd = folderWith({ 'join.rules': TABLE });
  const sweep = () => myopic(['sweep', 'join.rules', ...SWEEP, '--workers', '2', '--journal', 'journal'], { cwd });
  const first = sweep();
  expect(first.json()).toMatchObject({ verdict: 'violated', graphs: 3, gaps: [] });
  const journal = readFileSync(join(cwd, 'journal'), 'utf8');
  writeFileSync(join(cwd, 'join.rules'), `# a remark\n${TABLE.replace('W W', 'W   W')}`);
  expect(sweep().json().sizes).toEqual(first.json().sizes);
  expect(readFileSync(join(cwd, 'journal'), 'utf8')).toBe(journal);
  writeFileSync(join(cwd, 'join.rules'), TABLE.replace('right', 'left'));
  expect(sweep()).toMatchObject({ status: 2, stderr: expect.stringContaining('fingerprint') });
});

test('the fingerprint of a table, which journals store, never changes', async () => {
  const text = `${TABLE}start: W W W\n`.replace('connected', 'connected, robots odd, empty >= 2');
  const algorithm = await loadAlgorithm(join(folderWith({ 'join.rules': text }), 'join.rules'));
  expect(await origins.get(algorithm).fingerprint()).toBe('6843e93503bfb0a4');
});

describeWithRedis('the queue', () => {
  test('sweeps a table of which the worker has its own copy', async () => {
    const [mine, theirs] = [TABLE, TABLE.replaceAll('\n', '\r\n')].map((text) =>
      join(folderWith({ 'join.rules': text }), 'join.rules'),
    );
    const queue = ['--queue', (await startRedis()).url];
    startMyopic(['worker', theirs, ...queue, '--workers', '1']);
    const { stdout } = await startMyopic(['sweep', mine, ...SWEEP, ...queue]).ended;
    expect(JSON.parse(stdout)).toMatchObject({ verdict: 'violated', graphs: 3, gaps: [] });
  });
});

test('a sweep says how narrow its starts are, and dots at the end of one rule out smaller rings', () => {
  const cwd = folderWith({ 'join.rules': TABLE, 'wide.rules': TABLE.replace('connected', 'towers') });
  const sweep = (file, ...flags) =>
    myopic(['sweep', file, '--family', 'cycles', '--vertices', '3..5', '--workers', '1', ...flags], { cwd });
  expect(sweep('join.rules', '--robots', '1').stdout).toContain(
    "robots start in W, never in a tower, and within the algorithm's own conditions",
  );
  expect(sweep('wide.rules', '--robots', '1').stdout).toContain('robots start in W, with or without towers');
  expect(sweep('join.rules', '--start', 'W . . . .').stdout).toContain('3 and 4 vertices: the start needs 5 vertices');
});
