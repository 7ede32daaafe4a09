import type { Redis } from 'ioredis';

/** A setting under which Redis may drop keys of a queue. */
export interface EvictionRisk {
  readonly message: string;
  /** Whether jobs can go. Locks and finished shards expire anyway, and their loss only costs time. */
  readonly losesJobs: boolean;
}

/** Asks with INFO, since hosted servers tend to forbid CONFIG. One that forbids both gets the benefit of the doubt. */
export async function evictionRisk(redis: Redis): Promise<EvictionRisk | undefined> {
  const info = await redis.info('memory').catch(() => '');
  const policy = /^maxmemory_policy:(\S+)/m.exec(info)?.[1];
  if (policy === undefined || policy === 'noeviction') return undefined;
  return {
    message: `its maxmemory-policy is ${policy}, so it may evict keys, and BullMQ needs noeviction; run "redis-cli config set maxmemory-policy noeviction"`,
    losesJobs: policy.startsWith('allkeys') && !/^maxmemory:0\s/m.test(info),
  };
}
