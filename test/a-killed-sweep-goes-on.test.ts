import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { binary, myopic, scratch } from './test-support/cli.js';

const linesOf = (path) => (existsSync(path) ? readFileSync(path, 'utf8').split('\n').length - 1 : 0);

test('a sweep killed three times, once in the middle of a line, ends as an unbroken one does', async () => {
  const cwd = scratch();
  const journal = join(cwd, 'journal');
  const args = [
    'sweep',
    'tree-single-door:printed',
    '--family',
    'trees',
    '--vertices',
    '2..11',
    '--keep-going',
    '--json',
  ];
  const unbroken = myopic([...args, '--journal', 'whole'], { cwd });
  const total = linesOf(join(cwd, 'whole'));
  for (const lines of [3, 20, 35]) {
    const child = spawn(process.execPath, [binary, ...args, '--journal', journal], { cwd, stdio: 'ignore' });
    const exit = once(child, 'exit');
    while (linesOf(journal) < lines && child.exitCode === null) await sleep(2);
    child.kill('SIGKILL');
    expect(await exit).toEqual([null, 'SIGKILL']);
    expect(linesOf(journal)).toBeLessThan(total);
    // A signal cannot be aimed inside one write, so the tear that it would leave is made here.
    if (lines === 20) truncateSync(journal, readFileSync(journal).length - 100);
  }
  const resumed = myopic([...args, '--journal', journal, '--workers', '1'], { cwd });
  expect(resumed.json()).toEqual(unbroken.json());
  expect(resumed.status).toBe(1);
  expect(linesOf(journal), 'no shard is searched twice').toBe(total);
});

const small = ['--family', 'trees', '--vertices', '2..5', '--workers', '1', '--journal', 'journal'];

function refusal(cwd, args) {
  const before = readFileSync(join(cwd, 'journal'));
  const { status, stderr } = myopic(['sweep', ...args], { cwd });
  expect(status).toBe(2);
  expect(readFileSync(join(cwd, 'journal'))).toEqual(before);
  return stderr;
}

test('a journal of other options is refused, with the difference named', () => {
  const { cwd } = myopic(['sweep', 'tree-single-door', ...small]);
  expect(refusal(cwd, ['tree-single-door', ...small, '--scheduler', 'fsync', '--doors', '2'])).toMatch(
    /scheduler is "async" there and "fsync" here; doors is 1 there and 2 here/,
  );
});

test('a journal of another algorithm text is refused', () => {
  const cwd = scratch();
  const file = join(cwd, 'mine.ts');
  writeFileSync(
    file,
    "import { builtIn } from 'myopic';\nexport default { ...builtIn('tree-single-door'), name: 'mine' };\n",
  );
  expect(myopic(['sweep', 'mine.ts', ...small], { cwd }).status).toBe(0);
  appendFileSync(file, 'export const more = 1;\n');
  expect(refusal(cwd, ['mine.ts', ...small])).toMatch(/algorithm's text/);
});

test.each([
  ['an altered line', (text) => text.replace('"instances":"3"', '"instances":"4"'), /line 3 of the journal is damaged/],
  ['a later version', (text) => text.replace('"version":1', '"version":3'), /version 3/],
  ['another kind of file', () => 'my notes', /no journal/],
])('%s is refused, and left as it is', (_, change, message) => {
  const { cwd } = myopic(['sweep', 'tree-single-door', ...small]);
  writeFileSync(join(cwd, 'journal'), change(readFileSync(join(cwd, 'journal'), 'utf8')));
  expect(refusal(cwd, ['tree-single-door', ...small])).toMatch(message);
});

test('a shard that a limit cut short is searched again', () => {
  const { cwd, status } = myopic(['sweep', 'tree-single-door', ...small, '--max-states', '3']);
  expect(status).toBe(3);
  expect(myopic(['sweep', 'tree-single-door', ...small, '--json'], { cwd }).json()).toMatchObject({
    verdict: 'holds',
    instances: '71',
  });
});
