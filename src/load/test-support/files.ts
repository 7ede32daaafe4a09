import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratch } from '../../../test/test-support/cli.js';
import { loadAlgorithm } from '../algorithm.js';

export const fields = `visibility: 1, colors: ['ON'], initial: { color: 'ON' }, rules: { stay: '' }, decide: () => ({ rule: 'stay' })`;

export function folderWith(files) {
  const folder = scratch();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** Loads the first of some files. */
export const load = (files) => loadAlgorithm(join(folderWith(files), Object.keys(files)[0]));
