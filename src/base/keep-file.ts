import { mkdir, mkdtemp, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { messageOf } from './errors.js';
import { printable } from './text.js';

/** Writes a file and returns its path. If that fails, a temporary folder is used, so that a long search is not lost. */
export async function keepFile(path: string, text: string, flag: 'w' | 'wx' = 'w'): Promise<string> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, text, { flag });
    return path;
  } catch (error) {
    const refuge = join(await mkdtemp(join(tmpdir(), 'myopic-')), basename(path));
    await writeFile(refuge, text);
    console.error(printable(`warning: cannot write ${path} (${messageOf(error)}); it is in ${refuge}`));
    return refuge;
  }
}
