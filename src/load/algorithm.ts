import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { builtIns } from '../algorithms/index.js';
import { unknownName } from '../base/errors.js';
import { fingerprintOf } from '../base/fingerprint.js';
import { packageFile } from '../base/package.js';
import type { Algorithm } from '../model/algorithm.js';
import { origins } from '../model/origin.js';

for (const algorithm of builtIns) {
  origins.set(algorithm, { builtIn: true, source: algorithm.name, fingerprint: builtInFingerprint });
}

/** The built-ins share code, so one fingerprint covers them all. */
async function builtInFingerprint(): Promise<string> {
  const folder = packageFile('dist/src/algorithms');
  const files = (await readdir(folder, { recursive: true })).filter((file) => file.endsWith('.js')).sort();
  const texts = await Promise.all(files.map((file) => readFile(join(folder, file), 'utf8')));
  return fingerprintOf(texts.join('\0'));
}

/** A built-in algorithm, by `NAME` or `NAME:VARIANT`. */
export function builtIn(name: string): Algorithm {
  const found = builtIns.find((algorithm) => algorithm.name === name);
  if (!found)
    throw unknownName(
      'algorithm',
      name,
      builtIns.map((algorithm) => algorithm.name),
    );
  return found;
}

/** The algorithm that a command line names: a built-in, or a `.ts` or `.js` file, which is run. */
export async function loadAlgorithm(source: string): Promise<Algorithm> {
  const isPath = /[/\\]|\.[a-z]+$/i.test(source) && !builtIns.some(({ name }) => name === source);
  return isPath ? (await import('./algorithm-file.js')).loadAlgorithmFile(source) : builtIn(source);
}
