import { resolve } from 'node:path';
import { digestOfFile } from '../base/digest.js';
import { footprints } from '../load/footprint.js';
import type { Algorithm } from '../model/algorithm/algorithm.js';
import type { Tally } from './tally.js';

/** A file that is first loaded during a search is in no fingerprint, so the tallies that may rest on it name it. */
export function withLateFiles(tally: Tally, algorithm: Algorithm): Tally {
  const files = footprints.get(algorithm)?.lateFiles() ?? {};
  return Object.keys(files).length > 0 ? { ...tally, files } : tally;
}

/** Names a late file of a tally that is not the same on this disk, if there is one. */
export type ChangedFile = (tally: Tally) => string | undefined;

export function changedFileFinder(algorithm: Algorithm): ChangedFile {
  const folder = footprints.get(algorithm)?.folder;
  const digests = new Map<string, string>();
  return ({ files = {} }) => {
    if (folder === undefined) return undefined;
    return Object.keys(files).find((file) => {
      if (!digests.has(file)) digests.set(file, digestOfFile(resolve(folder, file)));
      return digests.get(file) !== files[file];
    });
  };
}
