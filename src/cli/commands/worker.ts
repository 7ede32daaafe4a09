import type { Command } from 'commander';
import { threadCount } from '../../base/thread-count.js';
import { threads } from '../flags/common.js';
import { log, queueFrom } from '../flags/queue.js';
import { interruptible } from '../interrupt.js';

interface WorkerFlags {
  readonly queue: string;
  readonly workers?: number;
}

export function register(program: Command): void {
  program
    .command('worker')
    .description('search the shards that "sweep --queue" hands out, until interrupted')
    .argument('[algorithms...]', 'the .ts, .js or .rules files to serve besides the built-ins')
    .requiredOption('--queue <url>', 'the Redis server, such as redis://HOST:6379')
    .option('--workers <n>', 'threads (default: all cores)', threads)
    .action(work);
}

function work(sources: string[], { queue, workers }: WorkerFlags): Promise<void> {
  return interruptible(async (signal) => {
    const address = await queueFrom(queue);
    const { serve } = await import('../../sweep/queue/worker.js');
    await serve(address, { sources, threads: threadCount(workers), log, signal });
  });
}
