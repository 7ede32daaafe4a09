import { createReadStream } from 'node:fs';
import { decodeStart, decodeText } from './decode-text.js';
import { InputError } from './errors.js';
import { printable } from './text.js';

const MEBIBYTE = 2 ** 20;

export const DEFAULT_MAX_BYTES = 64 * MEBIBYTE;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'no permission to read it',
  ENAMETOOLONG: 'the name is too long for a file',
};

/** Throws if a text that starts so is of the wrong kind. It is asked only about a large file, before the rest is read. */
export type Vet = (start: string) => void;

/** What messages call a file that {@link readText} reads. */
export function sourceName(path: string): string {
  return path === '-' ? 'standard input' : path;
}

/**
 * A user's text file, decoded, with `\n` for every line end. The path `-` is standard input. Errors name the file.
 * A guessed code page is noted on standard error.
 * `maxBytes` must stay under 512 MiB, the longest string that Node can hold.
 */
export async function readText(path: string, maxBytes = DEFAULT_MAX_BYTES, vet?: Vet): Promise<string> {
  try {
    return await decodeText(await readBytes(path, maxBytes, vet), (guess) => warn(`${sourceName(path)}: ${guess}`));
  } catch (error) {
    const { code = '', message, syscall } = error as NodeJS.ErrnoException;
    if (!(error instanceof InputError) && !syscall) throw error;
    throw new InputError(`${sourceName(path)}: ${CAUSES[code] ?? message}`);
  }
}

function warn(message: string): void {
  console.error(printable(`note: ${message}`));
}

// A stream, since a pipe does not tell its size in advance.
async function readBytes(path: string, maxBytes: number, vet: Vet | undefined): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of path === '-' ? process.stdin : createReadStream(path, { highWaterMark: MEBIBYTE })) {
    size += chunk.length;
    if (size > maxBytes) throw new InputError(`the file is larger than the limit of ${maxBytes / MEBIBYTE} MiB`);
    chunks.push(chunk);
    if (size >= MEBIBYTE && size - chunk.length < MEBIBYTE) await vetStart(Buffer.concat(chunks), vet);
  }
  return Buffer.concat(chunks);
}

async function vetStart(bytes: Buffer, vet: Vet | undefined): Promise<void> {
  const start = await decodeStart(bytes);
  vet?.(start);
}

/** For files that hold one JSON object. `kind` is what messages call them. */
export function vetObject(kind: string): Vet {
  return (start) => {
    const isLines = /^\s*\{.*\}[ \t]*\n\s*\{/.test(start);
    if (isLines || !/^\s*(\{|$)/.test(start))
      throw new InputError(`line 1: this is no ${kind}, which is one JSON object`);
  };
}
