import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync, statSync } from 'node:fs';

const LENGTH = 16;

/** A short hash, for callers that cannot await a fingerprint. */
export function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, LENGTH);
}

/** Of a file of any size. A file that is absent has one too, since its arrival is a change. */
export function digestOfFile(path: string): string {
  let file: number | undefined;
  try {
    // Reading a pipe would take its content from the one who wants it.
    if (!statSync(path).isFile()) return 'no file';
    file = openSync(path, 'r');
    const [hash, chunk] = [createHash('sha256'), Buffer.allocUnsafe(2 ** 16)];
    for (let size = readSync(file, chunk); size > 0; size = readSync(file, chunk)) hash.update(chunk.subarray(0, size));
    return hash.digest('hex').slice(0, LENGTH);
  } catch {
    return 'no file';
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
