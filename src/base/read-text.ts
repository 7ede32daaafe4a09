import { createReadStream } from 'node:fs';
import { decodeText } from './decode-text.js';
import { InputError } from './errors.js';

const MEBIBYTE = 2 ** 20;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'no permission to read it',
  ENAMETOOLONG: 'the name is too long for a file',
};

/** What messages call a file that {@link readText} reads. */
export function sourceName(path: string): string {
  return path === '-' ? 'standard input' : path;
}

/**
 * A user's text file, decoded, with `\n` for every line end. The path `-` is standard input. Errors name the file.
 * `maxBytes` must stay under 512 MiB, the longest string that Node can hold.
 */
export async function readText(path: string, maxBytes = 64 * MEBIBYTE): Promise<string> {
  try {
    return (await decodeText(await readBytes(path, maxBytes))).replace(/\r+\n?/g, '\n');
  } catch (error) {
    const { code = '', message, syscall } = error as NodeJS.ErrnoException;
    if (!(error instanceof InputError) && !syscall) throw error;
    throw new InputError(`${sourceName(path)}: ${CAUSES[code] ?? message}`);
  }
}

// A stream, since a pipe does not tell its size in advance.
async function readBytes(path: string, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of path === '-' ? process.stdin : createReadStream(path, { highWaterMark: MEBIBYTE })) {
    size += chunk.length;
    if (size > maxBytes) throw new InputError(`the file is larger than the limit of ${maxBytes / MEBIBYTE} MiB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
