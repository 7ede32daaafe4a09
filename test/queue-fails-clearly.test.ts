import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { shellWord } from '../src/base/text.js';
import { binary, myopic, scratch } from './test-support/cli.js';
import { describeWithRedis, freePort, start, startMyopic, startRedis, until } from './test-support/queue.js';

const SWEEP = ['sweep', 'tree-single-door', '--family', 'paths', '--vertices', '2..3'];

test('an unreachable Redis is bad input', async () => {
  const port = await freePort();
  for (const command of [SWEEP, ['worker']]) {
    expect(myopic([...command, '--queue', `redis://:sesame@127.0.0.1:${port}`])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: `error: cannot connect to Redis at 127.0.0.1:${port}: the connection was refused; is the server running?\n`,
    });
  }
});

test('so is a server that never answers', async () => {
  const server = createServer((socket) => socket.on('error', () => {})).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const { status, stderr } = await startMyopic([...SWEEP, '--queue', `redis://127.0.0.1:${server.address().port}`])
    .ended;
  expect([status, stderr]).toEqual([2, expect.stringContaining('no answer within 5 seconds')]);
});

test.each([
  [['worker', '--queue', 'redis://:open/sesame@127.0.0.1'], 'the URL of the queue has no valid host'],
  [[...SWEEP, '--queue', ''], 'does not start with redis://'],
  [[...SWEEP, '--queu=redis://:sesame@127.0.0.1'], 'unknown option'],
  [['sweep', 'redis://:sesame@127.0.0.1', '--family', 'paths'], 'no such file'],
])('%j is refused without its password', (args, message) => {
  const { status, stderr } = myopic(args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(stderr).not.toContain('sesame');
});

test('only --queue needs the packages for a queue, and says so if they are missing', async () => {
  const folder = scratch();
  const hook = `export const resolve = (name, context, next) => next(name.replace(/^(bullmq|ioredis)/, 'no-$1'), context);`;
  writeFileSync(join(folder, 'hook.mjs'), hook);
  const preload = join(folder, 'preload.mjs');
  writeFileSync(preload, `import { register } from 'node:module'; register('./hook.mjs', import.meta.url);`);
  const env = { NODE_OPTIONS: `--import ${pathToFileURL(preload)}` };
  const without = (args) => startMyopic(args, { env }).ended;

  expect(await without([...SWEEP, '--workers', '2', '--journal', 'journal'])).toMatchObject({ status: 0, stderr: '' });
  // The help loads every command.
  expect(await without(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('worker') });
  expect(await without([...SWEEP, '--queue', `redis://127.0.0.1:${await freePort()}`])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: --queue needs the optional packages bullmq and ioredis.*\n$/),
  });
});

describeWithRedis('a sweep with no worker', () => {
  test('ends incomplete at its time limit, and is silent off a terminal', async () => {
    const { url } = await startRedis();
    const run = await startMyopic([...SWEEP, '--queue', url, '--timeout', '1', '--json']).ended;
    expect(run).toMatchObject({ status: 3, stderr: '' });
    expect(run.json()).toMatchObject({ verdict: 'incomplete', cut: 'time', graphs: 0 });
  });

  const hasTerminal = spawnSync('script', ['--version']).status === 0;

  test.skipIf(!hasTerminal)('says on a terminal that it waits, and ends incomplete on Ctrl-C', async () => {
    const { url, client } = await startRedis();
    const command = [process.execPath, binary, ...SWEEP, '--queue', url].map(shellWord).join(' ');
    const terminal = start('script', ['--quiet', '--return', '--command', `exec ${command}`, '/dev/null']);
    await terminal.says('waiting for a worker');
    terminal.type('\x03');
    expect(await terminal.ended).toMatchObject({ status: 3, stdout: expect.stringContaining('it was interrupted') });
    expect(await client.keys('*')).toEqual([]);
  });

  test('can be interrupted while Redis is down, and so can a worker', async () => {
    const redis = await startRedis();
    const worker = startMyopic(['worker', '--queue', `${redis.url}/1`]);
    const coordinator = startMyopic([...SWEEP, '--queue', redis.url]);
    await worker.says('serves Redis');
    await until(() => redis.client.exists('myopic:sweeps'));
    await redis.kill();
    for (const client of [worker, coordinator]) await client.says('lost Redis');
    const ended = await Promise.all([worker.kill('SIGTERM'), coordinator.kill('SIGINT')]);
    expect(ended).toMatchObject([{ status: 0 }, { status: 3 }]);
  });
});

describeWithRedis('a Redis that may evict keys', () => {
  test('is refused by the sweep and the worker if jobs can go', async () => {
    const { url, client } = await startRedis();
    await client.config('SET', 'maxmemory', '1', 'maxmemory-policy', 'allkeys-lru');
    for (const command of [SWEEP, ['worker']]) {
      const { status, stderr } = await startMyopic([...command, '--queue', url]).ended;
      expect([status, stderr]).toEqual([2, expect.stringMatching(/allkeys-lru.*BullMQ needs noeviction/)]);
    }
  });

  test('gets a warning if only locks can go, and again when its policy changes', async () => {
    const { url, client } = await startRedis();
    await client.config('SET', 'maxmemory', '1gb', 'maxmemory-policy', 'volatile-lru');
    const worker = startMyopic(['worker', '--queue', url]);
    await worker.says('serves Redis');
    expect(worker.stderr).toContain('maxmemory-policy is volatile-lru');
    await client.config('SET', 'maxmemory-policy', 'allkeys-random');
    await worker.says('maxmemory-policy is allkeys-random');
  });

  test('is refused too if it is full and evicts nothing', async () => {
    const { url, client } = await startRedis();
    await client.config('SET', 'maxmemory', '1');
    const { status, stderr } = await startMyopic([...SWEEP, '--queue', url]).ended;
    expect([status, stderr]).toEqual([2, expect.stringContaining('maxmemory')]);
  });
});
