import { expect, test } from 'vitest';
import { myopic } from './test-support/cli.js';

const run = (...flags) => myopic(['run', 'graph-single-door', '--graph', 'path:8', '--json', ...flags]);

test('a seed fixes the run, and its trace replays', () => {
  const [first, again, other] = ['5', '5', '6'].map((seed) => run('--seed', seed));
  expect(first.status).toBe(0);
  expect(first.json()).toMatchObject({ verdict: 'no-violation-found', ending: 'end-state', seed: 5 });
  expect(first.json().finished).toHaveLength(4);
  expect(again.json().trace).toBe(first.json().trace);
  expect(other.json().trace).not.toBe(first.json().trace);
  expect(myopic(['replay', first.json().trace], { cwd: first.cwd }).status).toBe(0);
});

test('a run that is cut short is incomplete', () => {
  const cut = run('--max-steps', '3');
  expect([cut.status, cut.json().verdict, cut.json().steps]).toEqual([3, 'incomplete', 3]);
});

test('a synchronous run that collides is violated', () => {
  const flags = ['--graph', 'path:4', '--door', '1', '--scheduler', 'fsync'];
  const { status, stdout } = myopic(['run', 'tree-single-door:printed', ...flags]);
  expect(status).toBe(1);
  expect(stdout).toContain('collision-free fails in 3 rounds');
});
