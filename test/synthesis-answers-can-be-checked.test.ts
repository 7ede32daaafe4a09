import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { myopic, scratch } from './test-support/cli.js';

const run = (line, cwd = scratch()) => myopic(line.split(' '), { cwd });

test('impossible comes with a certificate that replay verifies, and rejects once a case is gone', () => {
  const { status, json, cwd } = run('synthesize --visibility 1 --colors 2 --graph path:5 --json');
  const { verdict, certificate, emitted } = json();
  expect([status, verdict, emitted]).toEqual([1, 'impossible', null]);
  const replayed = run(`replay ${certificate}`, cwd);
  expect(replayed.status).toBe(1);
  expect(replayed.stdout).toMatch(/^impossible: no algorithm with 1 hop, 2 colors and no memory/);

  const content = JSON.parse(readFileSync(join(cwd, certificate), 'utf8'));
  content.cases.splice(3, 1);
  writeFileSync(join(cwd, 'short.json'), JSON.stringify(content));
  expect(run('replay short.json', cwd)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/rejected: cases\[/),
  });
});

test.each([
  ['--colors 2', '--graph path:4 --ports all'],
  ['--colors 3', '--graph path:5'],
  [
    '--colors 2 --memory 2 --visibility 2 --problem maximal-independent-set',
    '--graph cycle:4 --door 0 --door 2 --scheduler ssync',
  ],
  ['--colors 2 --property collision-free --property cover --property deadlock-free', '--graph path:5'],
])('what is found with %s on %s passes check', (kind, subject) => {
  const { status, stdout, cwd } = run(`synthesize ${kind} ${subject} --emit found.ts`);
  expect([status, stdout.split(':')[0]]).toEqual([0, 'found']);
  expect(run(`check found.ts ${subject} --json`, cwd).json().verdict).toBe('holds');
});

test('a limit gives incomplete, and no file', () => {
  const { status, json } = run('synthesize --colors 2 --graph path:4 path:5 --max-states 50 --emit found.ts --json');
  expect(status).toBe(3);
  expect(json()).toMatchObject({
    verdict: 'incomplete',
    cut: 'states',
    emitted: null,
    certificate: null,
    instances: '2',
  });
});

test('--emit replaces a file only with --force', () => {
  const cwd = scratch();
  const file = join(cwd, 'mine.ts');
  writeFileSync(file, 'mine');
  const line = 'synthesize --colors 2 --graph path:2 --emit mine.ts';
  expect(run(line, cwd)).toMatchObject({ status: 2, stderr: 'error: mine.ts exists; add --force to replace it\n' });
  expect(readFileSync(file, 'utf8')).toBe('mine');
  expect(run(`${line} --force`, cwd).status).toBe(0);
  expect(readFileSync(file, 'utf8')).toContain('defineAlgorithm');
});

test.each([
  ['--colors 99 --graph path:3', /too many/],
  ['--colors 2 --graph path:3 --property filled', /unknown property of minimal-vertex-cover "filled"/],
  ['--colors 2 --graph complete:6 --ports all', /labelings/],
  ['--colors 2 --graph path:3 --emit found.py', /name a \.ts file/],
])('%s is refused with the cause', (flags, cause) => {
  expect(run(`synthesize ${flags}`)).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) });
});
