import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { messageOf } from './errors.js';
import { printable } from './text.js';
import { writeAtomically } from './write-file.js';

/**
 * Writes a file and returns its path. If that fails, a temporary folder is used, so that a long search is not lost.
 * If that fails too, the error is that of `path`.
 */
export async function keepFile(path: string, text: string, flag: 'w' | 'wx' = 'w'): Promise<string> {
  try {
    await writeAtomically(path, text, flag);
    return path;
  } catch (error) {
    let folder: string | undefined;
    try {
      folder = await mkdtemp(join(tmpdir(), 'myopic-'));
      const refuge = join(folder, basename(path));
      await writeAtomically(refuge, text);
      console.error(printable(`warning: ${messageOf(error)}; it is in ${refuge}`));
      return refuge;
    } catch {
      if (folder) await rm(folder, { recursive: true, force: true });
      throw error;
    }
  }
}
