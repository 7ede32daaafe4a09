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

test('edges on one line are all checked', () => {
  const args = ['check', 'tree-single-door:printed', '--graph', '-', '--json'];
  expect(myopic(args, { input: '0 1, 0 2, 2 3\n' }).json().verdict).toBe('violated');
});

test('a column that is left out is named beside the JSON', () => {
  const { json, stderr } = myopic(['convert', '-', '--output', 'g.json', '--json'], { input: 'u,v,km\n0,1,2.5\n' });
  expect(json()).toMatchObject({ vertices: 2, edges: 1 });
  expect(stderr).toBe('note: standard input: the edges join "u" and "v"; column "km" is left out\n');
});

test.each([
  'convert - --output g.json',
  'check tree-single-door --graph -',
  'run tree-single-door --graph -',
  'fuzz tree-single-door --runs 1 --graph -',
  'fuzz tree-single-door --runs 1 --family -',
  'sweep tree-single-door --workers 1 --family -',
  'synthesize --colors 1 --graph -',
])('%s takes --simplify', (command) => {
  const { status, stderr } = myopic([...command.split(' '), '--simplify'], { input: ':B_DV\n' });
  expect(status).toBeLessThan(2);
  expect(stderr).toContain('note: standard input: --simplify merged 2 parallel edges and dropped 1 loop');
});

test('JSON holds a start, and another format says how to give it', () => {
  const started = { version: 2, ports: instance.ports, start: [[], ['G', 'W']], names: instance.names };
  expect(myopic(['convert', '-', '--start', '. G,W', '--output', '-'], { input }).json()).toEqual(started);
  const { stderr } = myopic(['convert', '-', '--output', 'g.dot'], { input: JSON.stringify(started) });
  expect(stderr).toBe("note: dot cannot hold a start; give --start '. G,W' with this file\n");
});
