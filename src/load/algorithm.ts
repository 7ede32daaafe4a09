import { builtIns } from '../algorithms/index.js';
import { revisions } from '../algorithms/revisions.js';
import { unknownName } from '../base/errors.js';
import { fingerprintOf } from '../base/fingerprint.js';
import type { Algorithm } from '../model/algorithm/algorithm.js';
import { origins } from '../model/algorithm/origin.js';
import { trust } from '../model/property/guard.js';

for (const algorithm of builtIns) {
  const { name, properties = [], lemmas = [] } = algorithm;
  trust([...properties, ...lemmas]);
  origins.set(algorithm, {
    builtIn: true,
    source: name,
    fingerprint: () => fingerprintOf(`${name}@${revisions[name]}`),
  });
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

/** The algorithm that a command line names: a built-in, a `.rules` file, or a `.ts` or `.js` file, which is run. */
export async function loadAlgorithm(source: string): Promise<Algorithm> {
  const isPath = /[/\\]|\.[a-z]+$/i.test(source) && !builtIns.some(({ name }) => name === source);
  if (!isPath) return builtIn(source);
  // Notepad adds ".txt" unasked.
  if (/\.rules(\.txt)?$/i.test(source)) return (await import('./table-file.js')).loadTableFile(source);
  return (await import('./algorithm-file.js')).loadAlgorithmFile(source);
}
