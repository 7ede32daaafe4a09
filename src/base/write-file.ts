import { randomBytes } from 'node:crypto';
import { constants, existsSync, rmSync } from 'node:fs';
import { access, mkdir, open, readlink, realpath, rename, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { InputError, messageOf } from './errors.js';

export type Content = string | Uint8Array | Iterable<string>;

const CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would pass the limit on size',
  EACCES: 'no permission',
  EROFS: 'the file system is read-only',
};

/** The temporary files of the writes under way. */
const drafts = new Set<string>();

/** A file could not be written. What was at its path is still there. */
export class WriteError extends InputError {
  constructor(path: string, error: unknown) {
    const { code = '' } = Object(error) as NodeJS.ErrnoException;
    super(`cannot write ${path}: ${CAUSES[code] ? `${CAUSES[code]} (${code})` : messageOf(error)}`);
  }
}

/** Writes a file whole or not at all, and makes its folder. With `wx`, a file that is already there is an error. */
export async function writeAtomically(path: string, content: Content, flag: 'w' | 'wx' = 'w'): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    if (flag === 'wx' && existsSync(path)) throw new WriteError(path, 'it exists');
    const old = await stat(path).catch(() => undefined);
    // A device, a pipe or an open descriptor cannot be replaced.
    if (old && (!old.isFile() || /^\/(dev\/(std|fd\/)|proc\/)/.test(path))) return await writeFile(path, content);
    // Renaming would override a file's protection.
    if (old) await access(path, constants.W_OK);
    await replace(await behindLinks(path), content, old?.mode);
  } catch (error) {
    throw 'syscall' in Object(error) ? new WriteError(path, error) : error;
  }
}

/** For a process that is about to be killed. */
export function discardDrafts(): void {
  for (const draft of drafts) rmSync(draft, { force: true });
}

async function replace(path: string, content: Content, mode: number | undefined): Promise<void> {
  // In the same folder, since only there is a rename atomic.
  const draft = join(dirname(path), `.myopic-${randomBytes(6).toString('hex')}.tmp`);
  drafts.add(draft);
  try {
    const file = await open(draft, 'wx', mode);
    try {
      // Some file systems have no modes.
      if (mode !== undefined) await file.chmod(mode).catch(() => {});
      await writeFile(file, content);
      await file.datasync();
    } finally {
      await file.close();
    }
    await rename(draft, path);
  } finally {
    rmSync(draft, { force: true });
    drafts.delete(draft);
  }
}

/** Where a write to a path ends up, even if no file is there yet. */
async function behindLinks(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    const target = await readlink(path).catch(() => undefined);
    return target === undefined ? path : behindLinks(resolve(await realpath(dirname(path)), target));
  }
}
