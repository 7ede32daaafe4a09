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
