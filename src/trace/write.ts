import { join } from 'node:path';
import { fingerprintOf } from '../base/fingerprint.js';
import { keepFile } from '../base/keep-file.js';
import type { Trace } from './trace.js';

/** JSON with one line a field and one a step, which reads and diffs well. */
export function formatTrace({ steps, ...head }: Trace): string {
  const fields = Object.entries(head).map(([key, value]) => `  "${key}": ${JSON.stringify(value)},\n`);
  const lines = steps.map((step) => `\n    ${JSON.stringify(step)}`);
  return `{\n${fields.join('')}  "steps": [${lines.join(',')}\n  ]\n}\n`;
}

/** Writes a trace into a folder and returns its path. The name comes from the content, so no other trace is overwritten. */
export async function keepTrace(trace: Trace, folder: string): Promise<string> {
  const text = formatTrace(trace);
  const label = `${trace.algorithm.name}-${trace.violation?.property ?? 'run'}`
    .replace(/[^A-Za-z0-9]+/g, '-')
    .replace(/^-/, '');
  const path = join(folder, `${label.slice(0, 100)}-${(await fingerprintOf(text)).slice(0, 10)}.json`);
  return keepFile(path, text);
}
