import { once } from 'node:events';
import { type Command, InvalidArgumentError } from 'commander';
import { AlgorithmFault } from '../../model/algorithm/mistake.js';
import { Model } from '../../model/reference/model.js';
import { serveExplorer } from '../../render/explore/server.js';
import type { Trace } from '../../trace/trace.js';
import { keepTrace } from '../../trace/write.js';
import {
  type GraphFlags,
  instanceFrom,
  type OutputFlags,
  type ProgramFlags,
  programFrom,
  wholeNumber,
  withGraph,
  withOutput,
  withProgram,
} from '../flags/common.js';
import { interruptible } from '../interrupt.js';
import { print, printJson } from '../output/conclude.js';

interface ExploreFlags extends ProgramFlags, GraphFlags, OutputFlags {
  readonly port?: number;
}

export function register(program: Command): void {
  const command = program.command('explore').description('play the adversary, step by step, in your browser');
  withOutput(withGraph(withProgram(command)))
    .option('--port <number>', 'the port to listen on, at 127.0.0.1; by default any free one', portNumber)
    .action(explore);
}

async function explore(source: string, flags: ExploreFlags): Promise<void> {
  const model = new Model(await programFrom(source, flags), await instanceFrom(flags));
  const save = async (trace: Trace): Promise<string> => {
    const path = await keepTrace(trace, flags.out);
    if (!flags.json) print([`saved ${path}`]);
    return path;
  };
  // A fault does not end the session, whose run may be worth saving, but it decides the status.
  let fault: AlgorithmFault | undefined;
  const onError = (error: unknown): void => {
    if (error instanceof AlgorithmFault) fault ??= error;
  };
  const { url, close } = await serveExplorer(model, { port: flags.port, save, onError });
  await interruptible((signal) => {
    if (flags.json) printJson({ url });
    else print([`Open ${url}`, 'Press Ctrl-C to stop.']);
    return once(signal, 'abort');
  }).finally(close);
  if (fault) throw fault;
}

function portNumber(text: string): number {
  const port = wholeNumber(0)(text);
  if (port > 65535) throw new InvalidArgumentError('Give a port up to 65535.');
  return port;
}
