import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { describe, expect, onTestFinished, vi } from 'vitest';
import { binary, scratch } from './cli.js';

const hasRedis = spawnSync('redis-server', ['--version']).status === 0;

export function describeWithRedis(name, body) {
  if (!hasRedis) console.warn(`skipped, because redis-server is not installed: ${name}`);
  describe.skipIf(!hasRedis)(name, body);
}

export function until(condition) {
  return vi.waitUntil(condition, { timeout: 120_000, interval: 25 });
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A process that is killed when the current test ends. */
export function start(command, args, { cwd = scratch(), env = {} } = {}) {
  const child = spawn(command, args, { cwd, env: { ...process.env, NO_COLOR: '1', ...env } });
  const run = { pid: child.pid, cwd, stdout: '', stderr: '', status: undefined, json: () => JSON.parse(run.stdout) };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (text) => (run[stream] += text));
  const ended = once(child, 'close').then(([status]) => Object.assign(run, { status }));
  const kill = (signal) => {
    child.kill(signal);
    return ended;
  };
  const says = async (text) => {
    await until(() => (run.stdout + run.stderr).includes(text) || run.status !== undefined);
    expect(run.stdout + run.stderr).toContain(text);
  };
  onTestFinished(() => kill('SIGKILL'));
  return Object.assign(run, { ended, kill, says, type: (text) => child.stdin.write(text) });
}

export function startMyopic(args, options) {
  return start(process.execPath, [binary, ...args], options);
}

/** A server on a free loopback port, with an append-only file, for the current test. */
export async function startRedis({ password } = {}) {
  const [port, folder] = [await freePort(), scratch()];
  const settings = { port, bind: '127.0.0.1', save: '', appendonly: 'yes', requirepass: password ?? '' };
  const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]);
  let server: ReturnType<typeof start>;
  const up = async () => {
    server = start('redis-server', args, { cwd: folder });
    await server.says('Ready to accept connections');
  };
  await up();
  const client = new Redis({ host: '127.0.0.1', port, password, maxRetriesPerRequest: null }).on('error', () => {});
  onTestFinished(() => client.disconnect());
  return {
    url: `redis://${password ? `:${encodeURIComponent(password)}@` : ''}127.0.0.1:${port}`,
    port,
    client,
    up,
    kill: () => server.kill('SIGKILL'),
    eraseFiles: () => rmSync(join(folder, 'appendonlydir'), { recursive: true }),
    /** The ids of the shards that are finished and kept, of all sweeps. */
    async kept() {
      const keys = await client.keys('myopic:tallies:*');
      return (await Promise.all(keys.map((key) => client.hkeys(key)))).flat();
    },
  };
}

/**
 * An algorithm file that acts as graph-single-door. In a process with `gate.env`, a robot on a vertex of degree 4
 * blocks its thread until the gate opens, so a test knows that a search is in mid-shard. With `CRASH` it ends the thread.
 */
export function gatedAlgorithm() {
  const folder = scratch();
  const [file, waiting] = [join(folder, 'gated.js'), join(folder, 'waiting')];
  mkdirSync(waiting);
  writeFileSync(
    file,
    `import { existsSync, writeFileSync } from 'node:fs';
    import { builtIn } from 'myopic';
    const inner = builtIn('graph-single-door');
    const { GATE, CRASH } = process.env;
    const { exit: crash } = process;
    function wait() {
      if (!existsSync(GATE)) return;
      writeFileSync(GATE + '/' + process.pid, '');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
      wait();
    }
    function decide(view, options) {
      if (view.ports.size === 4 && CRASH) crash(7);
      if (view.ports.size === 4 && GATE) try { wait(); } catch {}
      return inner.decide(view, options);
    }
    export default { ...inner, name: 'gated', decide };`,
  );
  const gate = {
    env: { GATE: waiting },
    holds: ({ pid }) => until(() => existsSync(join(waiting, String(pid)))),
    open: () => rmSync(waiting, { recursive: true, maxRetries: 5 }),
  };
  return { file, gate };
}

/** The number of shards that a worker has searched, by its log. */
export function searchedBy({ stderr }) {
  return [...stderr.matchAll(/after (\d+) shard/g)].reduce((sum, [, count]) => sum + Number(count), 0);
}
