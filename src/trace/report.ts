import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { messageOf } from '../base/errors.js';
import { counted, printable, shellWord } from '../base/text.js';
import type { Instance } from '../graph/instance.js';
import { tellStory } from './story.js';
import type { Trace, Violation } from './trace.js';
import { saveTrace } from './write.js';

/** Saves a trace. If the folder cannot be written, a temporary one is used, so that a long search is not lost. */
export async function keepTrace(trace: Trace, folder: string): Promise<string> {
  try {
    return await saveTrace(trace, folder);
  } catch (error) {
    const path = await saveTrace(trace, await mkdtemp(join(tmpdir(), 'myopic-')));
    console.error(printable(`warning: cannot write to ${folder} (${messageOf(error)}); the trace is in ${path}`));
    return path;
  }
}

export function describeInstance({ ports, doors, names }: Instance): string {
  if (ports.length > 20) return `a graph of ${counted(ports.length, 'vertex', 'vertices')}`;
  return JSON.stringify({ ports, doors, names });
}

/** The story of a violation and the command that replays its trace from `path`. `source` is the ALGORITHM. */
export function reportViolation(
  { property, steps, instance, trace }: Violation,
  path: string,
  source: string,
): string[] {
  const algorithm = trace.algorithm.builtIn ? '' : ` --algorithm ${shellWord(source)}`;
  const length = counted(steps, trace.scheduler === 'async' ? 'step' : 'round');
  return [
    '',
    `${property} fails in ${length} on ${describeInstance(instance)}:`,
    ...tellStory(trace).map((line) => `  ${line}`),
    `Replay: myopic replay ${shellWord(path)}${algorithm}`,
  ];
}
