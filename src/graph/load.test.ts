import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../test/test-support/cli.js';
import { loadInstance } from './load.js';

function file(name, text) {
  const path = join(scratch(), name);
  writeFileSync(path, text);
  return path;
}

const doorsOf = async (source, doors?) => (await loadInstance(source, doors)).doors;

test("given doors come before the file's, and those before the first vertex", async () => {
  const path = file('g.json', '{"ports": [[1], [0, 2], [1]], "doors": [1], "names": ["a", "b", "c"]}');
  expect(await doorsOf(path, ['c', '0'])).toEqual([2, 0]);
  expect(await doorsOf(path)).toEqual([1]);
  expect(await doorsOf('path:3')).toEqual([0]);
});

test('in a file numbered from 1, doors are numbered from 1', async () => {
  const path = file('g.txt', '1 2\n2 3\n');
  expect(await doorsOf(path, ['1', '3'])).toEqual([0, 2]);
  await expect(doorsOf(path, ['0'])).rejects.toThrow('g.txt: door "0" is no vertex: the vertices are 1, 2, 3');
});

test('errors name the source and the vertices', async () => {
  await expect(doorsOf(file('g.csv', 'a,b\nb,c\n'), ['a', 'b'])).rejects.toThrow('g.csv: doors a and b are adjacent');
  await expect(doorsOf(file('g.json', '{"ports": [[1], []]}'))).rejects.toThrow(/g\.json: .*do not pair up/);
  await expect(doorsOf('path:3', ['3'])).rejects.toThrow('path:3: door "3" is no vertex');
  await expect(doorsOf('pth:3')).rejects.toThrow('unknown graph generator');
  await expect(doorsOf('path.json')).rejects.toThrow('path.json: no such file');
});
