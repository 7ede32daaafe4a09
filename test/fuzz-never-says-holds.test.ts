import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { myopic, scratch } from './test-support/cli.js';

const fuzz = (line, options) => myopic(['fuzz', ...line.split(' ')], options);

test('a search that finds nothing says so, with a seed that repeats it', () => {
  const { status, stdout } = fuzz('tree-single-door --family trees --runs 3');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^no-violation-found: /);
  expect(stdout).not.toContain('holds');
  expect(fuzz(`tree-single-door --family trees --runs 3 --seed ${/seed (\d+)/.exec(stdout)[1]}`).stdout).toBe(stdout);
});

test('a violation has status 1, and a trace that replays without the seed', () => {
  const { status, json, cwd } = fuzz('tree-single-door:printed --family trees --vertices 30..60 --seed 5 --json');
  expect(status).toBe(1);
  const violation = { property: 'collision-free', steps: 10, instance: { doors: [0] } };
  expect(json()).toMatchObject({ verdict: 'violated', seed: 5, runs: 1, violations: [violation] });
  expect(myopic(['replay', json().violations[0].trace], { cwd }).status).toBe(1);
});

test('runs that are cut short make it incomplete', () => {
  const { status, stdout } = fuzz('tree-single-door --graph path:30 --door 4 --max-steps 10 --runs 2');
  expect(status).toBe(3);
  expect(stdout).toMatch(/^incomplete: .*Raise --max-steps/s);
});

test('a family may be a file of graph6 lines', () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'graphs.g6'), 'Ch\n');
  const { violations } = fuzz('tree-single-door:printed --family graphs.g6 --seed 1 --json', { cwd }).json();
  expect(violations[0].instance.ports).toHaveLength(4);
});

test.each([
  ['tree-single-door', 'say which graphs to try'],
  ['tree-single-door --family forests', 'unknown family or file "forests"'],
  ['tree-single-door --family trees --door 1', '--door goes with --graph'],
])('fuzz %s is bad input', (line, message) => {
  expect(fuzz(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
