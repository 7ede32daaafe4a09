import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { builtIn, check, fuzz, sweep } from '../src/index.js';
import { assertCheck, assertSweep, simulate } from '../src/testing/index.js';
import { binary, myopic, scratch } from './test-support/cli.js';

const PATH = { ports: [[1], [0]], doors: [0] };

function folderWith(fields, preamble = '') {
  const cwd = scratch();
  writeFileSync(
    join(cwd, 'mine.ts'),
    `import { FINISH, fillEveryVertex, invariant } from 'myopic';
    ${preamble}
    export default { name: 'mine', visibility: 1, colors: ['ON'], initial: { color: 'ON' }, rules: { only: '' },
      decide: () => ({ rule: 'only', color: FINISH }), ${fields} };`,
  );
  return cwd;
}

test.each([
  ['property: fillEveryVertex', /unknown field of algorithm mine "property"/],
  ['properties: noSuchProblem', /mine\.ts:\d.*noSuchProblem/, "import { noSuchProblem } from 'myopic';"],
  ['properties: undefined', /is the name imported/],
  ['properties: [fillEveryVertex]', /mine\.ts.*a flat list/],
  ['options: { careful: { values: [true], default: true } }', /a list of strings/],
  ["properties: [invariant({ name: 'late', holds: async () => { throw new Error(); } })]", /late is faulty.*a promise/],
  ["properties: [invariant({ name: 'far', holds: ({ graph }) => graph.distance(0, 9) > 1 })]", /9 is no vertex/],
  ["decide: (view) => ({ rule: 'only', move: view.ports.min().to })", /it used a site where a port/],
  ['decide: () => exit(0)', /ended without a result/, "import { exit } from 'node:process';"],
  ['', /ended without a result/, 'await new Promise(() => {});'],
])('an algorithm with %s gets status 2', (fields, message, preamble) => {
  const { status, stdout, stderr } = myopic(['check', 'mine.ts', '--graph', 'path:2'], {
    cwd: folderWith(fields, preamble),
  });
  expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  expect(stderr).not.toMatch(/^\s+at /m);
});

test.each([
  ['check tree-single-door --graph cycle:3 --graph path:4', /already "cycle:3"/],
  ['sweep tree-single-door --family cycles --family paths --vertices 3', /already "cycles"/],
  ['fuzz tree-single-door --family cycles --family paths', /already "cycles"/],
  ['sweep tree-single-door --family rooms.csv', /check --graph FILE --ports all/],
  ['sweep tree-single-door --family paths --vertices 3 --journal j --report j --force', /would replace j/],
])('myopic %s gets status 2', (command, message) => {
  expect(myopic(command.split(' '))).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test('prove prints its warnings, and can fail on a vacuous property', () => {
  const cwd = folderWith("decide: ({ color }) => ({ rule: 'only', color: color === 'NO' ? FINISH : color })");
  const args = 'prove mine.ts --family paths --property cover --fail-on-vacuous'.split(' ');
  expect(myopic(args, { cwd })).toMatchObject({
    status: 3,
    stdout: expect.stringMatching(/^incomplete: .*vacuous: cover.*\n {2}warning: .*"NO"/),
  });
});

test.runIf(existsSync('/dev/full'))('a full disk is no violation', () => {
  const full = openSync('/dev/full', 'w');
  const args = [binary, 'check', 'tree-single-door', '--graph', 'path:4'];
  const { status, stderr } = spawnSync(process.execPath, args, { stdio: ['ignore', full, 'pipe'], encoding: 'utf8' });
  closeSync(full);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(/^error: .*the disk is full.*\n$/) });
});

test('a journal is refused once an imported package has changed', () => {
  const cwd = folderWith("decide: () => ({ rule: 'only', color })", "import { color } from 'paint';");
  const entry = join(cwd, 'node_modules/paint/index.js');
  mkdirSync(join(entry, '..'), { recursive: true });
  writeFileSync(entry, "exports.color = 'FINISH';");
  const run = () => myopic('sweep mine.ts --family paths --vertices 2 --workers 1 --journal j'.split(' '), { cwd });
  expect(run().status).toBe(0);
  writeFileSync(entry, readFileSync(entry, 'utf8').replace('FINISH', 'ON'));
  expect(run()).toMatchObject({ status: 2, stderr: expect.stringContaining('fingerprint') });
});

test('a search refuses an option that it does not know', async () => {
  const algorithm = builtIn('tree-single-door');
  const paths = { family: 'paths', vertices: [2, 3] };
  await expect(check(algorithm, PATH, { door: 1 })).rejects.toThrow('unknown option "door"');
  await expect(sweep(algorithm, { ...paths, property: 'cover' })).rejects.toThrow('unknown option "property"');
  await expect(fuzz(algorithm, { ...paths, set: {} })).rejects.toThrow('unknown option "set"');
  expect(() => simulate(algorithm, PATH, { style: 'uniform', seed: 1 }, { property: 'cover' })).toThrow(
    'unknown option "property"',
  );
});

test('assertCheck takes doors, and assertSweep does not pass on nothing', async () => {
  await assertCheck('tree-single-door:printed', 'path:4');
  await assertCheck('tree-single-door:printed', 'path:4', { doors: [1], violates: 'collision-free' });
  await expect(assertSweep('tree-single-door', { family: 'trees', vertices: [2, 3], doors: 3 })).rejects.toThrow(
    'nothing was checked',
  );
});

test('a sweep says when a limit kept it from shortening its counterexample', async () => {
  const flip = {
    name: 'flip',
    visibility: 1,
    colors: ['A', 'B'],
    initial: { color: 'A' },
    rules: { flip: '' },
    decide: ({ color }) => ({ rule: 'flip', color: color === 'A' ? 'B' : 'A' }),
  };
  const options = { family: 'paths', vertices: [5, 5], doors: 3 };
  expect(await sweep(flip, options)).toMatchObject({ verdict: 'violated', shortest: true });
  expect(await sweep(flip, { ...options, maxStates: 30 })).toMatchObject({ verdict: 'violated', shortest: false });
});
