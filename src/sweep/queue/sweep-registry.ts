import { randomUUID } from 'node:crypto';
import { Queue, type QueueOptions } from 'bullmq';
import type { Redis } from 'ioredis';
import * as v from 'valibot';
import type { Tally } from '../tally.js';
import type { Connection } from './connection.js';
import { type Notice, type Reply, replySchema } from './messages.js';
import { KEEP_MS, LOCK_MS, SILENCE_MS } from './timing.js';

const PREFIX = 'myopic';
const SWEEPS = `${PREFIX}:sweeps`;

/** A late write must not bring back a sweep that has been cleared away. */
const SET_IF_POSTED = `
  if redis.call('EXISTS', KEYS[1]) == 0 then return end
  redis.call('HSET', KEYS[2], ARGV[1], ARGV[2])
  redis.call('PEXPIRE', KEYS[2], ARGV[3])`;

export interface Posting {
  readonly sweep: string;
  /** Not yet validated. */
  readonly notice: unknown;
  /** Whether its coordinator has been heard of lately. */
  readonly isLive: boolean;
}

const key = (sweep: string, part: 'notice' | 'replies' | 'tallies'): string => `${PREFIX}:${part}:${sweep}`;

/**
 * What Redis holds besides the jobs. Each sweep has a queue of its own and a notice that describes it, so a worker can
 * refuse a sweep without touching one of its jobs. Only the server's clock is read.
 */
export class SweepRegistry {
  readonly connection: Connection;
  /** For BullMQ's classes. */
  readonly queueOptions: QueueOptions;
  readonly #redis: Redis;
  /** Workers in containers may share a host name and a process id. */
  readonly #replier = randomUUID();

  constructor(connection: Connection) {
    this.connection = connection;
    this.#redis = connection.redis;
    this.queueOptions = { connection: connection.redis, prefix: PREFIX, skipVersionCheck: true };
  }

  queueOf(sweep: string): Queue {
    return new Queue(sweep, { ...this.queueOptions, skipMetasUpdate: true }).on('error', this.connection.complain);
  }

  /** Posts a notice, or renews it. */
  async post(sweep: string, notice: Notice): Promise<void> {
    await Promise.all([
      this.#redis.set(key(sweep, 'notice'), JSON.stringify(notice), 'PX', KEEP_MS),
      this.#redis.pexpire(key(sweep, 'tallies'), KEEP_MS),
      this.#redis.sadd(SWEEPS, sweep),
    ]);
  }

  async postings(): Promise<Posting[]> {
    const postings = await Promise.all(
      (await this.#sweeps()).map(async (sweep) => {
        const name = key(sweep, 'notice');
        const [text, left] = await Promise.all([this.#redis.get(name), this.#redis.pttl(name)]);
        return text === null ? [] : { sweep, notice: parsed(text), isLive: KEEP_MS - left < SILENCE_MS };
      }),
    );
    return postings.flat();
  }

  /** Removes the notice and the jobs of a sweep. Its tallies stay until they expire. */
  async withdraw(sweep: string): Promise<void> {
    await this.#redis.del(key(sweep, 'notice'), key(sweep, 'replies'));
    await this.clearIfWithdrawn(sweep);
  }

  async clearIfWithdrawn(sweep: string): Promise<void> {
    if (await this.#redis.exists(key(sweep, 'notice'))) return;
    const queue = this.queueOf(sweep);
    // It fails if another process clears or reopens the queue at the same moment, which then sees to the rest.
    await queue.obliterate({ force: true }).then(
      () => this.#redis.srem(SWEEPS, sweep),
      () => {},
    );
    await queue.close();
  }

  /** Jobs do not expire, so those of coordinators that never came back are removed by the next one. */
  async clearAbandoned(): Promise<void> {
    for (const sweep of await this.#sweeps()) await this.clearIfWithdrawn(sweep);
  }

  async reply(sweep: string, reply: Reply): Promise<void> {
    await this.#setIfPosted(sweep, 'replies', this.#replier, { ...reply, at: await this.#now() }, LOCK_MS);
  }

  /** The replies of the workers that are alive. */
  async replies(sweep: string): Promise<Reply[]> {
    const [texts, now] = await Promise.all([this.#redis.hvals(key(sweep, 'replies')), this.#now()]);
    const recent = v.object({ at: v.pipe(v.number(), v.minValue(now - LOCK_MS)) });
    return texts.map(parsed).filter((reply): reply is Reply => v.is(recent, reply) && v.is(replySchema, reply));
  }

  keepTally(sweep: string, shard: string, tally: Tally): Promise<void> {
    return this.#setIfPosted(sweep, 'tallies', shard, tally, KEEP_MS);
  }

  /** What is kept for each shard, not yet validated. */
  async tallies(sweep: string, shards: readonly string[]): Promise<unknown[]> {
    return shards.length === 0 ? [] : (await this.#redis.hmget(key(sweep, 'tallies'), ...shards)).map(parsed);
  }

  async dropTallies(sweep: string): Promise<void> {
    await this.#redis.unlink(key(sweep, 'tallies'));
  }

  async #sweeps(): Promise<string[]> {
    return (await this.#redis.smembers(SWEEPS)).filter((sweep) => /^[0-9a-f]{16}$/.test(sweep));
  }

  async #setIfPosted(
    sweep: string,
    part: 'replies' | 'tallies',
    field: string,
    value: object,
    ms: number,
  ): Promise<void> {
    await this.#redis.eval(SET_IF_POSTED, 2, key(sweep, 'notice'), key(sweep, part), field, JSON.stringify(value), ms);
  }

  async #now(): Promise<number> {
    const [seconds] = await this.#redis.time();
    return Number(seconds) * 1000;
  }
}

function parsed(text: string | null): unknown {
  try {
    return JSON.parse(text ?? 'null');
  } catch {
    return null;
  }
}
