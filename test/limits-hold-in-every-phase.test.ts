import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { truncateSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { mostThreads, threadCount } from '../src/base/thread-count.js';
import { fields, folderWith } from '../src/load/test-support/files.js';
import { binary, myopic, scratch } from './test-support/cli.js';
import { startMyopic } from './test-support/queue.js';

// What these commands wait for never ends, so no test needs a clock: one that ignored its limit would hang.
const BLOCK = `console.log('blocked'); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);`;
const FILES = {
  'loads.js': BLOCK,
  'decides.js': `export default { name: 'a', ${fields}, decide() { ${BLOCK} } };`,
};
const start = (command) => startMyopic([...command.split(' '), '--json'], { cwd: folderWith(FILES) });

async function expectCut(run, cut) {
  expect((await run.ended).status).toBe(3);
  expect(run.json()).toMatchObject({ cut });
}

describe('--timeout', () => {
  test('ends a command that waits for a pipe, for a file to load, or for a decision', async () => {
    const runs = [
      'check tree-single-door --graph -',
      'fuzz loads.js --graph path:3',
      'sweep decides.js --family paths --vertices 3 --workers 1',
      'sweep decides.js --family paths --vertices 3 --workers 2',
    ].map((command) => start(`${command} --timeout 1`));
    for (const run of runs) await expectCut(run, 'time');
  });

  test('ends the wait for a queue that does not answer', async () => {
    const server = createServer((socket) => socket.on('error', () => {})).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    const queue = `redis://127.0.0.1:${server.address().port}`;
    await expectCut(start(`sweep tree-single-door --family paths --vertices 3 --timeout 1 --queue ${queue}`), 'time');
  });

  test('ends claims, which names what it left', async () => {
    const run = start('claims theorem-6 --thorough --workers 1 --timeout 0.2');
    await expectCut(run, 'time');
    expect(run.json()).toMatchObject({ claims: [], untried: ['theorem-6'] });
  });
});

describe('Ctrl-C', () => {
  test('ends a decision that never returns', async () => {
    const run = start('check decides.js --graph path:3');
    await run.says('blocked');
    run.kill('SIGINT');
    await expectCut(run, 'interrupted');
  });

  test('makes claims print the rows so far', () => {
    // Interrupts the command as soon as its first statement is decided.
    const claims = new URL('../dist/properties/claims.js', import.meta.url);
    const cwd = folderWith({
      'hook.mjs': `import { claims } from '${claims}';
        const claim = claims.find(({ id }) => id === 'theorem-6');
        const { decide } = claim;
        claim.decide = (effort) => (process.kill(process.pid, 'SIGINT'), decide(effort));`,
    });
    const args = ['--import', './hook.mjs', binary, 'claims', 'theorem-2', 'theorem-6'];
    const { status, stdout } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
    expect(status).toBe(3);
    expect(stdout).toMatch(/^Theorem 2: holds-up-to-bound.*it was interrupted; no result for theorem-6\n$/s);
  });
});

test('--workers is capped', () => {
  // This goes first, so that a lost cap cannot swamp the machine.
  expect(threadCount(10_000)).toBe(mostThreads());
  const { status, stderr } = myopic('sweep tree-single-door --family paths --vertices 3 --workers 10000'.split(' '));
  expect([status, stderr]).toEqual([0, `note: --workers is capped at ${mostThreads()} on this machine\n`]);
});

test.each([
  ['sweep tree-single-door --family paths --vertices 3 --journal big', '1 2\n', 'line 1: this is no journal'],
  ['sweep tree-single-door --family paths --vertices 3 --merge big', '\0', 'line 1: this is no journal'],
  ['sweep tree-single-door --family big', '1 2\n', 'big: line 1: '],
  ['replay big', '{"shard": 1}\n', 'line 1: this is no trace'],
  ['show big', '1 2\n', 'line 1: this is no trace'],
  ['check tree-single-door --graph big', '\0', 'not a text file'],
])('%s is refused by its start', (command, line, message) => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'big'), line.repeat(2 ** 20 / line.length + 1));
  // The rest takes no room on the disk, and is more than any reader can hold.
  truncateSync(join(cwd, 'big'), 2 ** 32);
  expect(myopic(command.split(' '), { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
