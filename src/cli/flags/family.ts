import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError, unknownName } from '../../base/errors.js';
import type { PlacingOptions } from '../../engines/placing.js';
import { type FamilyName, familyNames, readGraph6Lines } from '../../graph/families.js';
import { type FormatName, formatOfPath } from '../../graph/formats/formats.js';
import type { Adjacency } from '../../graph/instance.js';
import type { ReadOptions } from '../../graph/reading.js';
import { wholeNumber, withStart } from './common.js';

/** `.txt` counts as an edge list, but is a common name for nauty's output too. */
const MAY_HOLD_LINES: readonly (FormatName | undefined)[] = ['graph6', 'sparse6', 'edges', undefined];

/** What `--family` names: a family, or the graphs in a file. */
export async function familyFrom(text: string, options?: ReadOptions): Promise<FamilyName | Adjacency[]> {
  const name = familyNames.find((known) => known === text);
  if (name) return name;
  if (/^\w+$/.test(text) && !existsSync(text)) throw unknownName('family or file', text, familyNames);
  if (!MAY_HOLD_LINES.includes(formatOfPath(text))) {
    throw new InputError(
      `${text}: --family takes graph6 lines; for one graph, use "check --graph FILE --ports all" or "fuzz --graph FILE"`,
    );
  }
  return readGraph6Lines(text, options);
}

/** Adds the flags that say where robots come from on the graphs of a family. */
export function withPlacing(command: Command): Command {
  return withStart(
    command
      .option('--doors <count>', 'the number of doors (default: 1)', wholeNumber(1))
      .option('--door-degree <n>', 'keep only the doors of this degree', wholeNumber(1))
      .option('--robots <count>', 'the starts with this many robots that the algorithm admits', wholeNumber(1)),
  );
}

export function placingFrom({ doors, doorDegree, robots, start }: PlacingOptions): PlacingOptions {
  return { doors, doorDegree, robots, start };
}
