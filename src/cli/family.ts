import { existsSync } from 'node:fs';
import { InputError, unknownName } from '../base/errors.js';
import { type FamilyName, familyNames, readGraph6Lines } from '../graph/families.js';
import type { Adjacency } from '../graph/instance.js';

/** What `--family` names: a family, or the graphs in a file. */
export async function familyFrom(text: string): Promise<FamilyName | Adjacency[]> {
  const name = familyNames.find((known) => known === text);
  if (name) return name;
  if (/^\w+$/.test(text) && !existsSync(text)) throw unknownName('family or file', text, familyNames);
  if (/\.(csv|tsv|json|dot|gv|graphml|gml|gr|dimacs|col)$/i.test(text)) {
    throw new InputError(
      `${text}: --family takes graph6 lines; for one graph, use "check --graph FILE --ports all" or "fuzz --graph FILE"`,
    );
  }
  return readGraph6Lines(text);
}
