import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { myopic } from './test-support/cli.js';
import { describeWithRedis, gatedAlgorithm, searchedBy, startMyopic, startRedis, until } from './test-support/queue.js';

const SWEEP = ['--family', 'connected', '--vertices', '2..5', '--keep-going', '--json'];

const SHARDS = 19;

let local: ReturnType<typeof myopic>;

/** Two worker processes, each held in mid-shard, and their coordinator. */
async function heldSweep() {
  const { file, gate } = gatedAlgorithm();
  const redis = await startRedis();
  const queue = ['--queue', redis.url];
  const coordinate = () => startMyopic(['sweep', file, ...SWEEP, ...queue]);
  const workers = [1, 2].map(() => startMyopic(['worker', file, ...queue, '--workers', '1'], gate));
  const coordinator = coordinate();
  local ??= myopic(['sweep', file, ...SWEEP, '--workers', '1']);
  for (const worker of workers) await gate.holds(worker);
  return { redis, gate, workers, coordinator, coordinate };
}

async function expectLocalResult(coordinator) {
  await coordinator.ended;
  expect(local.json()).toMatchObject({ verdict: 'violated', graphs: 30, gaps: [] });
  expect(coordinator.stdout, coordinator.stderr).toBe(local.stdout);
  expect(coordinator.status).toBe(1);
}

describeWithRedis('a sweep over two worker processes equals the local one', () => {
  test('undisturbed, and with a password that is written nowhere', async () => {
    const password = 'open/sesame@7';
    const redis = await startRedis({ password });
    const workers = [
      startMyopic(['worker', '--queue', redis.url, '--workers', '1']),
      startMyopic(['worker', '--queue', `redis://127.0.0.1:${redis.port}`, '--workers', '2'], {
        env: { MYOPIC_QUEUE_PASSWORD: password },
      }),
    ];
    const args = ['sweep', 'graph-single-door', ...SWEEP, '--epochs', '--max-degree', '3', '--journal', 'journal'];
    const alone = myopic([...args, '--workers', '1']);
    for (const worker of workers) await worker.says('serves Redis');
    const queued = await startMyopic([...args, '--queue', redis.url]).ended;
    expect(queued).toMatchObject({ status: 1, stdout: alone.stdout, stderr: '' });

    await until(async () => (await redis.client.dbsize()) === 0);
    const ended = await Promise.all([workers[0].kill('SIGINT'), workers[1].kill('SIGTERM')]);
    expect(ended).toMatchObject([{ status: 0 }, { status: 0 }]);
    const read = (cwd, file) => readFileSync(join(cwd, file), 'utf8');
    const [journal, trace] = ['journal', queued.json().violations[0].trace].map((file) => read(queued.cwd, file));
    expect(journal.split('\n').sort()).toEqual(read(alone.cwd, 'journal').split('\n').sort());
    expect(searchedBy(workers[0]) + searchedBy(workers[1])).toBe(journal.trim().split('\n').length - 1);
    expect([journal, trace, queued.stdout, ...workers.map(({ stderr }) => stderr)].join()).not.toContain('sesame');
  });

  test('over starts, with a crash and a view of the whole graph', async () => {
    const queue = ['--queue', (await startRedis()).url];
    startMyopic(['worker', ...queue, '--workers', '1']);
    const args = 'sweep millet --family cycles --vertices 7..8 --robots 3 --crashes 1 --keep-going --json'.split(' ');
    const alone = myopic([...args, '--workers', '1']);
    expect(alone.json()).toMatchObject({ instances: '18', gaps: [], finishedSizes: [7, 8] });
    expect(await startMyopic([...args, ...queue]).ended).toMatchObject({ status: alone.status, stdout: alone.stdout });
  });

  test('with a worker killed in mid-shard', async () => {
    const { redis, gate, workers, coordinator } = await heldSweep();
    const [active] = await redis.client.keys('myopic:*:active');
    const held = await redis.client.lrange(active, 0, -1);
    await workers[0].kill('SIGKILL');
    // The dead worker's lock runs out. That of the other lasts, although its search has blocked a thread for as long.
    await until(async () => (await redis.client.llen(active)) < 2);
    const stalls = await Promise.all(held.map((id) => redis.client.hget(active.replace(/active$/, id), 'stc')));
    expect(stalls.sort()).toEqual(['1', null]);
    gate.open();
    await expectLocalResult(coordinator);
  });

  test('with the coordinator killed and restarted, searching no shard again', async () => {
    const { redis, gate, workers, coordinator, coordinate } = await heldSweep();
    await coordinator.kill('SIGKILL');
    const before = (await redis.kept()).length;
    gate.open();
    await until(async () => (await redis.kept()).length > before);
    await expectLocalResult(coordinate());
    for (const worker of workers) await worker.kill('SIGTERM');
    expect(before).toBeGreaterThan(0);
    expect(searchedBy(workers[0]) + searchedBy(workers[1])).toBe(SHARDS);
  });

  test('with Redis restarted from its append-only file', async () => {
    const { redis, gate, workers, coordinator } = await heldSweep();
    const kept = await redis.kept();
    await redis.kill();
    for (const client of [coordinator, ...workers]) await client.says('lost Redis');
    await redis.up();
    expect((await redis.kept()).sort()).toEqual(kept.sort());
    gate.open();
    await expectLocalResult(coordinator);
    expect(coordinator.stderr).toContain('is back');
  });
});
