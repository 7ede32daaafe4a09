import { lstatSync, readFileSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../base/errors.js';
import { writeAtomically } from '../base/write-file.js';
import { type Manifest, packSelf } from './pack.js';
import { manifestText, TARBALL, templates } from './templates.js';

const MANIFEST = 'package.json';

/** Writes a working project into a folder, and returns the paths of its files. If one is in the way, it writes none. */
export async function initProject(folder: string): Promise<string[]> {
  if (folder === '') throw new InputError('the name of the folder is empty');
  const texts = templates();
  const paths = [...Object.keys(texts), TARBALL];
  for (const parent of new Set(paths.flatMap(parentsOf))) {
    if (statSync(join(folder, parent), { throwIfNoEntry: false })?.isDirectory() === false) {
      throw new InputError(`${join(folder, parent)} is a file, where a folder is needed`);
    }
  }
  const earlier = exists(join(folder, MANIFEST)) ? bareManifest(join(folder, MANIFEST)) : {};
  const taken = [...paths.filter((path) => exists(join(folder, path))), ...(earlier ? [] : [MANIFEST])];
  if (!earlier || taken.length > 0) {
    throw new InputError(`${folder} already holds ${taken.join(', ')}; nothing was written, so name a new folder`);
  }
  const files = { ...texts, [MANIFEST]: manifestText(earlier), [TARBALL]: packSelf() };
  const { [MANIFEST]: manifest, ...others } = files;
  try {
    for (const [path, content] of Object.entries(others)) await writeAtomically(join(folder, path), content);
    await writeAtomically(join(folder, MANIFEST), manifest);
  } catch (error) {
    // Half a project would be in the way of the next try.
    for (const path of paths) rmSync(join(folder, path), { force: true });
    throw error;
  }
  return Object.keys(files);
}

/** Outermost first, from `.` on. */
function parentsOf(path: string): string[] {
  return path === '.' ? [] : [...parentsOf(dirname(path)), dirname(path)];
}

/** A link counts even if it leads nowhere. */
function exists(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

/** A package.json that only lists packages, as installing myopic into an empty folder leaves it, can be extended. */
function bareManifest(path: string): Manifest | undefined {
  try {
    const manifest = JSON.parse(readFileSync(path, 'utf8'));
    const isBare = Object.keys(manifest).every((field) => field === 'dependencies' || field === 'devDependencies');
    return isBare ? manifest : undefined;
  } catch {
    return undefined;
  }
}
