import { InputError } from '../../base/errors.js';
import { printable } from '../../base/text.js';
import { type Address, nameOf, parseAddress } from '../../sweep/queue/address.js';
import type { sweep } from '../../sweep/sweep.js';
import { StatusLine } from '../output/progress.js';

const OPTIONAL_PACKAGES = ['bullmq', 'ioredis'];

/** The address behind `--queue`, once it is sure that the packages for a queue are there. */
export async function queueFrom(url: string): Promise<Address> {
  const address = parseAddress(url, process.env.MYOPIC_QUEUE_PASSWORD);
  for (const name of OPTIONAL_PACKAGES) {
    await import(name).catch((error: NodeJS.ErrnoException) => {
      if (!error.code?.endsWith('MODULE_NOT_FOUND')) throw error;
      throw new InputError(
        `--queue needs the optional packages ${OPTIONAL_PACKAGES.join(' and ')}, but ${name} is not installed; install myopic again with npm's --include=optional`,
      );
    });
  }
  return address;
}

/** Writes a line to standard error, over any line of progress. */
export function log(message: string): void {
  console.error((process.stderr.isTTY ? '\r\x1b[K' : '') + printable(message));
}

/** A stand-in for `sweep` that hands the shards to a queue. */
export function sweepThrough(url: string): typeof sweep {
  return async (algorithm, options) => {
    const address = await queueFrom(url);
    const { sweepOnQueue } = await import('../../sweep/queue/sweep.js');
    let waiting: StatusLine | undefined = new StatusLine();
    const onThreads = (threads: number): void => {
      if (threads > 0) waiting?.clear();
      waiting = threads > 0 ? undefined : (waiting ?? new StatusLine());
      waiting?.show(() => `waiting for a worker at ${nameOf(address)} (myopic worker --queue URL)`);
    };
    return sweepOnQueue(address, algorithm, { ...options, log, onThreads }).finally(() => waiting?.clear());
  };
}
