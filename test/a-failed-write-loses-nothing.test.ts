import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { binary, myopic, root, scratch } from './test-support/cli.js';

/** Runs a command for which no file can grow past some blocks of 512 bytes. */
function onFullDisk(command, { cwd = scratch(), blocks = 1 } = {}) {
  const script = `trap '' XFSZ; ulimit -f ${blocks}; exec "$@"`;
  const options = { cwd, encoding: 'utf8', env: { ...process.env, TMPDIR: cwd } };
  const run = spawnSync('sh', ['-c', script, 'sh', process.execPath, binary, ...command.split(' ')], options);
  const files = readdirSync(cwd, { recursive: true }).filter((name) => statSync(join(cwd, name)).isFile());
  return { ...run, cwd, files };
}

test.each([
  ['check tree-single-door:printed --graph path:4 --door 1', 1, 'violated', 'myopic-out/tree-single-door-printed'],
  ['synthesize --colors 2 --graph path:4 path:5', 1, 'impossible', 'myopic-out/certificate'],
  ['run tree-single-door --graph path:4', 2, 'no-violation-found', 'myopic-out/tree-single-door-run'],
  ['sweep tree-single-door:printed --family paths --vertices 4 --workers 1 --report r.html', 1, 'violated', 'r.html'],
])('%s gives its verdict, names the file and leaves no torn one', (command, status, verdict, file) => {
  const run = onFullDisk(command);
  expect(run).toMatchObject({ status, files: [], stdout: expect.stringMatching(`^${verdict}: `) });
  expect(run.stderr).toContain(`error: cannot write ${file}`);
  expect(run.stdout).not.toMatch(/myopic (replay|show)/);
});

test('the JSON names no trace that is not there', () => {
  const { stdout } = onFullDisk('check tree-single-door:printed --graph path:4 --door 1 --json');
  expect(JSON.parse(stdout)).toMatchObject({ verdict: 'violated', violations: [{ trace: null }] });
});

test.each(['convert path:1000', `show ${join(root, 'test/stored/trace-1.frozen')} --format itf`])(
  '%s keeps the file that it cannot replace',
  (command) => {
    const cwd = scratch();
    writeFileSync(join(cwd, 'old.json'), 'precious');
    const run = onFullDisk(`${command} --output old.json --force`, { cwd });
    expect(run).toMatchObject({ status: 2, files: ['old.json'], stderr: expect.stringContaining('write old.json') });
    expect(readFileSync(join(cwd, 'old.json'), 'utf8')).toBe('precious');
  },
);

test('a replaced file keeps its mode and the links to it', () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'real.json'), 'old');
  chmodSync(join(cwd, 'real.json'), 0o660);
  symlinkSync('real.json', join(cwd, 'link.json'));
  expect(myopic(['convert', 'path:2', '--output', 'link.json', '--force'], { cwd }).status).toBe(0);
  expect(lstatSync(join(cwd, 'link.json')).isSymbolicLink()).toBe(true);
  expect(statSync(join(cwd, 'real.json')).mode & 0o777).toBe(0o660);
  expect(readFileSync(join(cwd, 'real.json'), 'utf8')).toContain('ports');
});

test('a full standard output is named, and a violation keeps its status', () => {
  const script = `trap '' XFSZ; ulimit -f 0; exec "$@" > out`;
  const args = [process.execPath, binary, 'replay', join(root, 'test/stored/trace-1.frozen')];
  const { status, stderr } = spawnSync('sh', ['-c', script, 'sh', ...args], { cwd: scratch(), encoding: 'utf8' });
  expect([status, stderr]).toEqual([1, expect.stringContaining('cannot write standard output')]);
});

test('the package ships no tests', () => {
  const stage = scratch();
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  // Packing in place would rebuild the files that other tests are running.
  writeFileSync(join(stage, 'package.json'), JSON.stringify({ ...manifest, scripts: undefined }));
  execFileSync('cp', ['-r', 'examples', 'counterexamples', stage], { cwd: root });
  const [{ files }] = JSON.parse(execFileSync('npm', ['pack', '--dry-run', '--json', '--offline'], { cwd: stage }));
  const paths = files.map(({ path }) => path);
  expect(paths).toContain('examples/fill-tree.ts');
  expect(paths.filter((path) => /\.test\.|test-support/.test(path))).toEqual([]);
});

test('a sweep outlives its journal, which can be resumed', () => {
  const command = 'sweep tree-single-door --family trees --vertices 2..7 --workers 1 --journal j';
  const { cwd, status, stdout, stderr } = onFullDisk(command, { blocks: 3 });
  expect([status, stdout, stderr]).toEqual([2, expect.stringMatching(/^holds/), expect.stringContaining('journal j')]);
  expect(myopic(command.split(' '), { cwd })).toMatchObject({ status: 0, stdout: expect.stringContaining('reused') });
});
