import { closeSync, openSync, readSync } from 'node:fs';

export interface FileLine {
  readonly text: string;
  /** The offset in bytes after its line break. A line has none if it is the torn last one, or was cut off. */
  readonly end?: number;
}

/** The lines of a UTF-8 file of any size. A line of more than about `maxBytes` is cut off, and is the last. */
export function* fileLines(path: string, maxBytes: number): Generator<FileLine> {
  const file = openSync(path, 'r');
  try {
    const chunk = Buffer.allocUnsafe(2 ** 20);
    let rest = Buffer.alloc(0);
    let offset = 0;
    for (let size = readSync(file, chunk); size > 0; size = rest.length > maxBytes ? 0 : readSync(file, chunk)) {
      rest = Buffer.concat([rest, chunk.subarray(0, size)]);
      for (let length = rest.indexOf(10) + 1; length > 0; length = rest.indexOf(10) + 1) {
        offset += length;
        yield { text: rest.toString('utf8', 0, length - 1), end: offset };
        rest = rest.subarray(length);
      }
    }
    if (rest.length > 0) yield { text: rest.toString() };
  } finally {
    closeSync(file);
  }
}
