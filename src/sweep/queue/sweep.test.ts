import { appendFileSync } from 'node:fs';
import { Queue, Worker } from 'bullmq';
import { expect, onTestFinished, test } from 'vitest';
import {
  describeWithRedis,
  gatedAlgorithm,
  searchedBy,
  startMyopic,
  startRedis,
  until,
} from '../../../test/test-support/queue.js';
import { builtIn, loadAlgorithm } from '../../load/algorithm.js';
import { sweep } from '../sweep.js';
import { EMPTY_TALLY } from '../tally.js';
import { parseAddress } from './address.js';
import { sweepOnQueue } from './sweep.js';
import { serve } from './worker.js';

const TREES = { family: 'trees', vertices: [2, 5], properties: ['cover'] };
const PATH = { family: 'paths', vertices: [3, 3] };
const algorithm = builtIn('tree-single-door');
const local = (subject, options) => sweep(subject, { ...options, workers: 1 });

/** A Redis, and ways to start coordinators and workers on it in this process. */
async function cluster() {
  const redis = await startRedis();
  const address = parseAddress(redis.url);
  const running = (begin) => {
    const stopper = new AbortController();
    const run = { stderr: '' };
    const log = (line) => (run.stderr += `${line}\n`);
    const result = begin({ log, signal: stopper.signal });
    const stop = () => {
      stopper.abort();
      return result;
    };
    onTestFinished(() => stop().catch(() => {}));
    return Object.assign(run, { result, stop });
  };
  return {
    ...redis,
    coordinate: (subject, options) =>
      running((hooks) => sweepOnQueue(address, subject, { ...options, ...hooks, onThreads() {} })),
    work: (...sources) => running((hooks) => serve(address, { sources, threads: 1, ...hooks })),
    /** The queue of the only sweep, once it holds a job. */
    async queue() {
      const [key] = await until(() => redis.client.keys('myopic:*:wait').then((keys) => keys.length > 0 && keys));
      return new Queue(key.split(':')[1], { connection: redis.client, prefix: 'myopic' }).on('error', () => {});
    },
  };
}

describeWithRedis('a sweep on a queue', () => {
  test('shares Redis and workers with other sweeps and with its twin, and leaves nothing behind', async () => {
    const { coordinate, work, client } = await cluster();
    const sweeps = [
      [algorithm, TREES],
      [algorithm, TREES],
      [algorithm, { ...TREES, scheduler: 'fsync' }],
      [builtIn('graph-single-door'), { family: 'connected', vertices: [2, 6] }],
    ];
    const runs = sweeps.map(([subject, options]) => coordinate(subject, options));
    const worker = work();
    const results = await Promise.all(runs.map(({ result }) => result));
    expect(results.map(({ verdict }) => verdict)).toEqual(['holds', 'holds', 'holds', 'violated']);
    for (const [index, [subject, options]] of sweeps.entries())
      expect(results[index]).toEqual(await local(subject, options));
    await until(async () => (await client.dbsize()) === 0);
    await worker.stop();
    expect(await client.keys('*')).toEqual([]);
  });

  test('with a higher limit searches just the shards that were cut', async () => {
    const { coordinate, work, kept, client } = await cluster();
    const options = { family: 'paths', vertices: [2, 9] };
    const first = work();
    const cut = await coordinate(algorithm, { ...options, maxStates: 8 }).result;
    expect(cut).toMatchObject({ verdict: 'incomplete', cut: 'states' });
    await first.stop();
    const finished = (await kept()).length;
    expect(finished).toBeGreaterThan(0);
    const keys = await client.keys('*');
    expect(keys).toHaveLength(1);
    expect(await client.ttl(keys[0])).toBeGreaterThan(0);

    const second = work();
    expect(await coordinate(algorithm, options).result).toEqual(await local(algorithm, options));
    await second.stop();
    expect(searchedBy(second)).toBe(8 - finished);
  });

  test('is refused by workers with another text, and finished by one that matches', async () => {
    const { coordinate, work, queue } = await cluster();
    const [same, edited, editedLater] = [1, 2, 3].map(() => gatedAlgorithm().file);
    appendFileSync(edited, '// edited');
    const subject = await loadAlgorithm(same);
    const strangers = [work(), work(edited), work(editedLater)];
    await until(() => strangers[2].stderr.includes('serves'));
    appendFileSync(editedLater, '// edited');
    const coordinator = coordinate(subject, TREES);
    const reasons = ['has no algorithm named gated', 'restart the worker with the same text', 'changed since'];
    for (const [index, reason] of reasons.entries())
      await until(() => strangers[index].stderr.includes(reason) && coordinator.stderr.includes(reason));
    const jobs = await (await queue()).getJobs();
    expect(jobs.filter(({ attemptsStarted }) => attemptsStarted > 0)).toMatchObject([{ attemptsStarted: 1 }]);

    work(edited, same);
    expect(await coordinator.result).toEqual(await local(subject, TREES));
    for (const { stderr } of strangers) expect(stderr.match(/refused/g)).toHaveLength(1);
  });

  test('is incomplete, and names the shard, if that keeps failing', async () => {
    const { coordinate, url } = await cluster();
    const { file } = gatedAlgorithm();
    const worker = startMyopic(['worker', file, '--queue', url, '--workers', '1'], { env: { CRASH: '1' } });
    const { verdict, gaps, graphs } = await coordinate(await loadAlgorithm(file), TREES).result;
    expect({ verdict, graphs }).toEqual({ verdict: 'incomplete', graphs: 4 });
    expect(gaps).toEqual([
      { shard: expect.stringMatching(/^5-4-/), cause: 'failed', detail: expect.stringMatching(/code: 7; graphs: D/) },
    ]);
    await worker.kill('SIGTERM');
    expect(worker.stderr.match(/job 5-4-.* failed/g)).toHaveLength(3);
  });

  test('gets its shard back at once from a worker that is told to end', async () => {
    const { coordinate, url, queue } = await cluster();
    const { file, gate } = gatedAlgorithm();
    const worker = startMyopic(['worker', file, '--queue', url, '--workers', '1'], gate);
    coordinate(await loadAlgorithm(file), TREES);
    await gate.holds(worker);
    expect(await worker.kill('SIGTERM')).toMatchObject({ status: 0 });
    expect(await (await queue()).getWaiting()).toMatchObject([{ attemptsMade: 0, stalledCounter: 0 }]);
  });

  test.each([
    ['has a field too many', (data) => ({ ...data, source: './other.js' }), 'malformed at "source"'],
    ['has another version', (data) => ({ ...data, version: '99.0.0' }), 'not those of its sweep'],
    ['has another fingerprint', (data) => ({ ...data, plan: { ...data.plan, fingerprint: '0' } }), 'not those of its'],
    ['has other graphs', (data) => ({ ...data, shard: { ...data.shard, graphs: ['A_'] } }), 'not those of its shard'],
  ])('is incomplete if a job %s', async (_, damage, reason) => {
    const { coordinate, work, queue } = await cluster();
    const coordinator = coordinate(algorithm, PATH);
    const [job] = await (await queue()).getWaiting();
    await job.updateData(damage(job.data));
    work();
    const gaps = [{ cause: 'failed', detail: expect.stringContaining(reason) }];
    expect(await coordinator.result).toMatchObject({ verdict: 'incomplete', gaps });
  });

  test('is incomplete if a shard has outlived three workers', async () => {
    const { coordinate, work, queue, client } = await cluster();
    const coordinator = coordinate(algorithm, PATH);
    const jobs = await queue();
    const [{ id }] = await jobs.getWaiting();
    // What three workers leave behind: a job that has stalled twice, and is active without a lock.
    await client.hset(jobs.toKey(id), 'stc', 2);
    await client.rpoplpush(jobs.toKey('wait'), jobs.toKey('active'));
    work();
    const gaps = [{ cause: 'failed', detail: expect.stringContaining('3 workers died') }];
    expect(await coordinator.result).toMatchObject({ verdict: 'incomplete', gaps });
  });

  test.each([
    ['no tally', { verdict: 'holds' }],
    ['a tally of too few graphs', EMPTY_TALLY],
  ])('does not hold on %s', async (_, answer) => {
    const { coordinate, queue, client } = await cluster();
    const coordinator = coordinate(algorithm, PATH);
    const faulty = new Worker((await queue()).name, async () => answer, { connection: client, prefix: 'myopic' });
    onTestFinished(() => faulty.close(true));
    expect(await coordinator.result).toMatchObject({ verdict: 'incomplete', gaps: [{ cause: 'failed' }] });
  });

  test('counts a shard once that two workers search', async () => {
    const { coordinate, url, client } = await cluster();
    const { file, gate } = gatedAlgorithm();
    const subject = await loadAlgorithm(file);
    const options = { ...TREES, vertices: [5, 5] };
    const coordinator = coordinate(subject, options);
    const worker = startMyopic(['worker', file, '--queue', url, '--workers', '2'], gate);
    await gate.holds(worker);
    const [lock] = await client.keys('myopic:*:lock');
    await client.del(lock);
    await until(async () => (await client.hget(lock.replace(/:lock$/, ''), 'ats')) === '2');
    gate.open();
    expect(await coordinator.result).toEqual(await local(subject, options));
  });

  test('queues its jobs again if Redis comes back empty', async () => {
    const { coordinate, work, queue, kill, eraseFiles, up } = await cluster();
    const coordinator = coordinate(algorithm, TREES);
    await queue();
    await kill();
    eraseFiles();
    await up();
    work();
    expect(await coordinator.result).toEqual(await local(algorithm, TREES));
  });

  test('clears away the jobs of a coordinator that never came back', async () => {
    const { coordinate, queue, url, client } = await cluster();
    const dead = startMyopic(['sweep', 'tree-single-door', '--family', 'paths', '--vertices', '4', '--queue', url]);
    const { name } = await queue();
    await dead.kill('SIGKILL');
    expect(await client.pexpire(`myopic:notice:${name}`, 0, 'XX')).toBe(1);
    await coordinate(algorithm, PATH).stop();
    expect(await client.keys('*')).toEqual([]);
  });

  test('is refused if Redis takes no writes, with a merge, and for an algorithm with no source', async () => {
    const { coordinate, client } = await cluster();
    await client.config('SET', 'maxmemory', '1');
    await expect(coordinate(algorithm, PATH).result).rejects.toThrow(/^cannot use Redis at .*OOM/);
    await expect(coordinate(algorithm, { ...PATH, merge: ['journal'] }).result).rejects.toThrow('takes no queue');
    await expect(coordinate({ ...algorithm }, PATH).result).rejects.toThrow('a queue needs a built-in');
  });
});
