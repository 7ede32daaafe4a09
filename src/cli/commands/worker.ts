import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import { wholeNumber } from '../flags/common.js';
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
    .argument('[algorithms...]', 'the .ts or .js files to serve besides the built-ins')
    .requiredOption('--queue <url>', 'the Redis server, such as redis://HOST:6379')
    .option('--workers <n>', 'threads (default: all cores)', wholeNumber(1))
    .action(work);
}

function work(sources: string[], { queue, workers: threads = availableParallelism() }: WorkerFlags): Promise<void> {
  return interruptible(async (signal) => {
    const address = await queueFrom(queue);
    const { serve } = await import('../../sweep/queue/worker.js');
    await serve(address, { sources, threads, log, signal });
  });
}
