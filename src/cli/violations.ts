import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { messageOf } from '../base/errors.js';
import { counted, printable, shellWord } from '../base/text.js';
import type { Instance } from '../graph/instance.js';
import { tellStory } from '../trace/story.js';
import type { Trace, Violation } from '../trace/trace.js';
import { saveTrace } from '../trace/write.js';

/** A violation whose trace is in a file. As JSON, `trace` is the file's path. */
export type SavedViolation = Omit<Violation, 'trace'> & { readonly trace: string };

const traces = new WeakMap<SavedViolation, Trace>();

export function savedAt(violation: Violation, path: string): SavedViolation {
  const saved = { ...violation, trace: path };
  traces.set(saved, violation.trace);
  return saved;
}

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

export function saveViolations(violations: readonly Violation[], folder: string): Promise<SavedViolation[]> {
  return Promise.all(violations.map(async (violation) => savedAt(violation, await keepTrace(violation.trace, folder))));
}

export function describeInstance({ ports, doors, names }: Instance): string {
  if (ports.length > 20) return `a graph of ${counted(ports.length, 'vertex', 'vertices')}`;
  return JSON.stringify({ ports, doors, names });
}

/** The story of a violation and the command that replays it. `source` is the ALGORITHM as the user gave it. */
export function tellViolation(violation: SavedViolation, source: string): string[] {
  const trace = traces.get(violation) as Trace;
  const algorithm = trace.algorithm.builtIn ? '' : ` --algorithm ${shellWord(source)}`;
  const length = counted(violation.steps, trace.scheduler === 'async' ? 'step' : 'round');
  return [
    '',
    `${violation.property} fails in ${length} on ${describeInstance(violation.instance)}:`,
    ...tellStory(trace).map((line) => `  ${line}`),
    `Replay: myopic replay ${shellWord(violation.trace)}${algorithm}`,
  ];
}
