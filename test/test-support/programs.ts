import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The path of the first of these programs that is installed. If none is, says which tests are skipped. */
export function findProgram(names, skipped) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  // The console of a file whose tests are all skipped is not shown.
  if (!found) process.stderr.write(`Skipping ${skipped}: ${names[0]} is not installed.\n`);
  return found;
}
