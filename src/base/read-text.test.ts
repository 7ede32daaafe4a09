import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratch } from '../../test/test-support/cli.js';
import { readText } from './read-text.js';

const text = 'Köln,Plzeš €\nb,c\n';

function read(bytes, maxBytes?) {
  const path = join(scratch(), 'file.txt');
  writeFileSync(path, bytes);
  return readText(path, maxBytes);
}

test.each(['utf-8', 'utf-16le', 'utf-16be'])('%s is read with and without its mark', async (encoding) => {
  for (const addBOM of [true, false]) expect(await read(iconv.encode(text, encoding, { addBOM }))).toBe(text);
});

test.each(['\r\n', '\r', '\r\r\n'])('lines may end in %j', async (end) => {
  expect(await read(text.replaceAll('\n', end))).toBe(text);
});

test('a code page is read as declared, else as Windows-1252 with a note', async () => {
  const notes = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => notes.mockRestore());
  const xml = '<?xml version="1.0" encoding="windows-1251"?><a>Мир</a>';
  expect(await read(iconv.encode(xml, 'windows-1251'))).toBe(xml);
  expect(notes).not.toHaveBeenCalled();
  expect(await read(iconv.encode(text, 'windows-1252'))).toBe(text);
  expect(notes).toHaveBeenCalledWith(expect.stringContaining('file.txt: not UTF-8, so read as Windows-1252'));
});

test('what cannot be read is refused with the file and the cause', async () => {
  const mixed = Buffer.concat([Buffer.from(text), iconv.encode(text, 'windows-1252')]);
  await expect(read(mixed)).rejects.toThrow('file.txt: line 3: some bytes are not valid utf-8');
  await expect(read(gzipSync(text))).rejects.toThrow('gzip');
  await expect(read(Buffer.alloc(64))).rejects.toThrow('not a text file');
  await expect(read('a'.repeat(2 ** 20 + 1), 2 ** 20)).rejects.toThrow('larger than the limit of 1 MiB');
  await expect(readText(scratch())).rejects.toThrow('a folder');
  await expect(readText('missing.txt')).rejects.toThrow('missing.txt: no such file');
});
