import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { myopic, root, scratch } from './test-support/cli.js';

// These files stand for what users have stored. If a test here fails, mend the reader, never the file.
const stored = (name) => join(root, 'test/stored', `${name}.frozen`);

test('a trace of version 1 replays, and is drawn', () => {
  expect(myopic(['replay', stored('trace-1'), '--json']).json()).toMatchObject({
    verdict: 'violated',
    violations: [{ property: 'collision-free', steps: 28 }],
  });
  expect(myopic(['show', stored('trace-1'), '--format', 'svg']).stdout).toContain('collide at vertex 2');
});

test.each([
  ['trace-2-lasso', 'terminates', 'can repeat forever'],
  ['trace-2-crash', 'gathers', 'crashes'],
])('%s, of version 2 and with towers, replays and is drawn', (name, property, words) => {
  const { steps } = JSON.parse(readFileSync(stored(name), 'utf8'));
  expect(myopic(['replay', stored(name), '--json']).json()).toMatchObject({
    verdict: 'violated',
    violations: [{ property, steps: steps.length }],
  });
  expect(myopic(['show', stored(name), '--format', 'svg']).stdout).toContain(words);
});

test('a journal of version 1 gives its whole sweep, and is left as it was', () => {
  const sweep = 'sweep graph-single-door --family connected --vertices 2..5 --keep-going --epochs --json'.split(' ');
  const whole = { verdict: 'violated', gaps: [], graphs: 30, instances: '633183', violatingInstances: '67548' };
  const copy = join(scratch(), 'journal');
  copyFileSync(stored('journal-1'), copy);
  expect(myopic([...sweep, '--merge', copy]).json()).toMatchObject(whole);
  expect(myopic([...sweep, '--journal', copy]).json()).toMatchObject(whole);
  expect(readFileSync(copy, 'utf8')).toBe(readFileSync(stored('journal-1'), 'utf8'));
});

test('a journal of version 2 gives its whole sweep, and no other', () => {
  const sweep = 'sweep tree-single-door --family trees --vertices 2..5 --door-degree 1 --keep-going --json'.split(' ');
  const merge = ['--merge', stored('journal-2')];
  const whole = { verdict: 'violated', gaps: [], graphs: 7, finishedSizes: [2, 3, 4, 5] };
  expect(myopic([...sweep, '--crashes', '1', ...merge]).json()).toMatchObject(whole);
  expect(myopic([...sweep, ...merge]).stderr).toContain('crashes is 1 there and not set here');
});

test('a certificate of version 1 verifies', () => {
  expect(myopic(['replay', stored('certificate-1'), '--json']).json().verdict).toBe('impossible');
});

test.each([
  ['proof-1', 'paths', ['collision-free', 'deadlock-free', 'terminates', 'cover', 'minimal', 'minimum']],
  ['proof-1-ring', 'cycles', ['terminates', 'dispersed']],
])('%s, a proof of version 1, verifies', (name, family, proved) => {
  const result = myopic(['replay', stored(name), '--json']).json();
  expect(result).toMatchObject({ verdict: 'proved', proved, scope: { family } });
});

test('an instance of version 1 opens', () => {
  const copy = join(scratch(), 'square.json');
  copyFileSync(stored('instance-1'), copy);
  const { verdict, covers } = myopic(['check', 'graph-single-door:repaired', '--graph', copy, '--json']).json();
  expect({ verdict, covers }).toEqual({ verdict: 'holds', covers: [[0, 3]] });
});

test('an instance of version 2 opens, with its start', () => {
  const copy = join(scratch(), 'ring.json');
  copyFileSync(stored('instance-2'), copy);
  expect(myopic(['check', 'kamei', '--graph', copy]).stdout).toMatch(/^holds: kamei on .*, from W W,W W\n/);
});
