import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { myopic, scratch } from './test-support/cli.js';

const exporting = (flags, cwd) =>
  myopic(['export', ...flags.split(' '), '--format', 'promela', '--output', 'model.pml'], { cwd });

test('a file is replaced only with --force', () => {
  const cwd = scratch();
  const file = join(cwd, 'model.pml');
  writeFileSync(file, 'mine');
  expect(exporting('tree-single-door --graph path:4', cwd).status).toBe(2);
  expect(readFileSync(file, 'utf8')).toBe('mine');
  const { json } = exporting('tree-single-door --graph path:4 --force --json', cwd);
  expect(json()).toEqual({ output: 'model.pml', format: 'promela', views: 10 });
  expect(readFileSync(file, 'utf8')).toContain('active proctype');
});

test.each([
  ['tree-single-door --graph path:4 --scheduler fsync', 2, 'only ASYNC can be exported'],
  ['tree-single-door --graph path:4 --property minimal', 2, 'asserts only collision-free'],
  ['graph-single-door:repaired --graph grid:3x3 --max-states 5', 3, 'the limit on states'],
])('%s writes nothing', (flags, status, message) => {
  const result = exporting(flags);
  expect(result.stdout + result.stderr).toContain(message);
  expect(result.status).toBe(status);
  expect(readdirSync(result.cwd)).toEqual([]);
});
