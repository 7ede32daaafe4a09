import { mkdir, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { InputError } from '../../base/errors.js';
import { discardDrafts, WriteError, writeAtomically } from '../../base/write-file.js';

/** Throws if writing to a path would lose something. Call it before long work, so that the work is not in vain. */
export async function checkWritable(path: string, force = false): Promise<void> {
  const found = await stat(path).catch(() => undefined);
  if (found?.isDirectory()) throw new InputError(`${path} is a folder; name a file`);
  if (!force && found?.isFile() && found.size > 0) throw new InputError(`${path} exists; add --force to replace it`);
  await mkdir(dirname(path), { recursive: true }).catch((error) => {
    throw new WriteError(path, error);
  });
}

/** Writes a file, and replaces one that holds anything only with `force`. */
export async function saveFile(path: string, text: string | Iterable<string>, force = false): Promise<void> {
  await checkWritable(path, force);
  const die = (signal: NodeJS.Signals): void => {
    discardDrafts();
    process.kill(process.pid, signal);
  };
  process.once('SIGINT', die).once('SIGTERM', die);
  await writeAtomically(path, text).finally(() => process.off('SIGINT', die).off('SIGTERM', die));
}

export async function isSameFile(one: string, other: string): Promise<boolean> {
  const [a, b] = await Promise.all([one, other].map((path) => stat(path, { bigint: true }).catch(() => undefined)));
  return a && b ? a.ino === b.ino && a.dev === b.dev : one !== '-' && resolve(one) === resolve(other);
}
