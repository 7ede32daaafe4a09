import { copyFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../src/load/test-support/files.js';
import { aliased } from './test-support/aliased.js';
import { myopic, root } from './test-support/cli.js';

const sweep = (cwd, workers = 1, flags = []) =>
  myopic([...`sweep a.js --family paths --vertices 2..4 --journal j --workers ${workers}`.split(' '), ...flags], {
    cwd,
  });
const refused = (cause) => ({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });

function edit(cwd, date = new Date()) {
  writeFileSync(join(cwd, 'deep.js'), 'export const x = false;');
  utimesSync(join(cwd, 'deep.js'), date, date);
}

/** Two of the three graphs, under a fingerprint that leaves out deep.js. */
function withStoredJournal() {
  const cwd = folderWith(aliased);
  copyFileSync(join(root, 'test/stored/journal-1-shallow.frozen'), join(cwd, 'j'));
  return cwd;
}

test('a resumed sweep says what it reused, until a file behind an alias changes', () => {
  const cwd = folderWith(aliased);
  expect(sweep(cwd).stdout).not.toContain('reused');
  expect(sweep(cwd).stdout).toMatch(/reused: +3 graphs, from the journal j/);
  edit(cwd);
  expect(sweep(cwd)).toMatchObject(refused("the algorithm's text"));
});

test.each([1, 2])('a file that is first loaded during a search counts, with %i threads', (workers) => {
  const cwd = folderWith({
    ...aliased,
    'a.js': aliased['a.js'].replace('=> x', `=> require('./deep.js').x`).replace(/import { x.*/, ''),
  });
  expect(sweep(cwd, workers).status).toBe(0);
  expect(sweep(cwd).stdout).toContain('reused');
  edit(cwd);
  expect(sweep(cwd)).toMatchObject(refused('deep.js has changed'));
});

test('threads accept a cache that the first load wrote', () => {
  const cache = `import fs from 'fs'; fs.existsSync('c') ? fs.readFileSync('c') : fs.writeFileSync('c', '1');`;
  expect(sweep(folderWith({ ...aliased, 'a.js': cache + aliased['a.js'] }), 2).status).toBe(0);
});

test('a journal with a shallow fingerprint resumes with a warning, and its new lines cover every file', () => {
  const cwd = withStoredJournal();
  expect(sweep(cwd)).toMatchObject({ status: 0, stdout: expect.stringMatching(/does not cover .*deep\.js/) });
  expect(sweep(cwd, 1, ['--json']).json().journalWarnings).toEqual([expect.stringContaining('deep.js')]);
  edit(cwd, new Date(0));
  expect(sweep(cwd)).toMatchObject(refused('has changed since line 4'));
});

test('it is refused if a file that it leaves out is newer', () => {
  const cwd = withStoredJournal();
  edit(cwd, new Date(Date.now() + 5000));
  expect(sweep(cwd)).toMatchObject(refused('deep.js, which is newer than the journal'));
});
