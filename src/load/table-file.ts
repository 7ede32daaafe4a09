import { realpathSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { InputError } from '../base/errors.js';
import { fingerprintOf } from '../base/fingerprint.js';
import { readText } from '../base/read-text.js';
import { printable } from '../base/text.js';
import type { Algorithm } from '../model/algorithm/algorithm.js';
import { origins } from '../model/algorithm/origin.js';
import { compileTable } from '../tables/compile.js';
import { parseTable } from '../tables/parse.js';
import { shadowedRules } from '../tables/shadowing.js';
import type { Table } from '../tables/table.js';
import { footprints } from './footprint.js';

const MAX_TABLE_BYTES = 2 ** 20;

/** Reads a `.rules` file, and warns of its shadowed rules. */
export async function loadTableFile(path: string): Promise<Algorithm> {
  const table = tableIn(path, await readText(path, MAX_TABLE_BYTES));
  if (isMainThread) warnOfShadows(path, table);
  const algorithm = compileTable(table);
  const file = realpathSync(path);
  const fingerprint = await fingerprintOf(meaningOf(table));
  footprints.set(algorithm, {
    folder: dirname(file),
    coverage: async () => ({ fingerprint, files: [file], shallow: { fingerprint, missed: [] } }),
    lateFiles: () => ({}),
  });
  origins.set(algorithm, { builtIn: false, source: file, fingerprint: async () => fingerprint });
  return algorithm;
}

function tableIn(path: string, text: string): Table {
  try {
    return parseTable(text, basename(path).replace(/(?<=.)\.rules(\.txt)?$/i, ''));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}

function warnOfShadows(path: string, table: Table): void {
  for (const { rule, by } of shadowedRules(table)) {
    const rivals = by.map(({ name, line }) => `${name} (line ${line})`).join(' or ');
    const cause = `rule ${rule.name} is shadowed and can never fire: wherever it matches, ${rivals} comes first`;
    console.error(printable(`warning: ${path}: line ${rule.line}: ${cause}`));
  }
}

/** Leaves out comments and layout, so that they spoil no journal. Journals store its hash: it must not change. */
function meaningOf({ name, colors, model, visibility, properties, starts, rules }: Table): string {
  return JSON.stringify([
    name,
    colors,
    model,
    visibility,
    properties,
    starts,
    rules.map((rule) => [rule.name, rule.text]),
  ]);
}
