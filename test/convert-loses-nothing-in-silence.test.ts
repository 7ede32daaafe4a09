import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { myopic, scratch } from './test-support/cli.js';

const instance = { version: 1, ports: [[1], [2, 0], [1]], doors: [2], names: ['a', 'b', 'the end'] };
const input = JSON.stringify(instance);

test('an instance comes back from DOT unchanged', () => {
  const { cwd, status, stdout, stderr } = myopic(['convert', '-', '--output', 'out/g.dot'], { input });
  expect([status, stdout, stderr]).toEqual([0, 'wrote out/g.dot (dot): 3 vertices, 2 edges\n', '']);
  expect(myopic(['convert', 'out/g.dot', '--output', '-'], { cwd }).json()).toEqual(instance);
});

test('what a format cannot hold is named', () => {
  const { stderr } = myopic(['convert', '-', '--output', 'g.gr'], { input });
  expect(stderr).toMatch(/cannot hold these ports.*\n.*cannot hold doors; give --door 3 .*\n.*cannot hold these names/);
  expect(myopic(['convert', 'path:3', '--door', '1', '--output', 'g.g6', '--json']).json().lost).toEqual(['doors']);
});

test('a file is replaced only with --force', () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'g.txt'), 'mine');
  const args = ['convert', 'path:3', '--output', 'g.txt'];
  expect(myopic(args, { cwd })).toMatchObject({
    status: 2,
    stderr: 'error: g.txt exists; add --force to replace it\n',
  });
  expect(readFileSync(join(cwd, 'g.txt'), 'utf8')).toBe('mine');
  expect(myopic([...args, '--force'], { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, 'g.txt'), 'utf8')).toBe('0 1\n1 2\n');
});

test('an unknown extension is bad input', () => {
  expect(myopic(['convert', 'path:3', '--output', 'g.png'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('names no format'),
  });
});
