import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratch } from '../../test/test-support/cli.js';
import { generate } from './generators.js';
import { fromGraph6, toGraph6, toSparse6 } from './graph6.js';
import { readGraph6Lines } from './graph6-lines.js';
import { connectedGraph, hasNauty, nautyLines } from './test-support/graphs.js';

test('both formats read back, on either side of 63 vertices', () => {
  fc.assert(
    fc.property(connectedGraph(80), (graph) => {
      expect(fromGraph6(toGraph6(graph))).toEqual(graph);
      expect(fromGraph6(toSparse6(graph))).toEqual(graph);
    }),
  );
});

test.skipIf(!hasNauty)('both formats are written and read as nauty does', () => {
  const large = fc.sample(connectedGraph(130), 30).map(toGraph6);
  const dense = [
    ...[2, 3, 4, 5, 6].flatMap((n) => nautyLines('geng', [n])),
    ...nautyLines('geng', [8, '0:5']),
    ...large,
  ];
  const sparse = nautyLines('copyg', ['-s'], `${dense.join('\n')}\n`);
  expect(dense.map((line) => toSparse6(fromGraph6(line)))).toEqual(sparse);
  expect(sparse.map((line) => toGraph6(fromGraph6(line)))).toEqual(dense);
});

test.each([
  ['', 'ends before its number of vertices'],
  ['Bx', 'bits set beyond the last pair'],
  ['&C???', 'digraph6'],
  [':Cdf~~', 'damaged'],
  [':AF', 'loop'],
  [':~~~~~~~~', 'over the limit'],
])('%j is refused', (line, message) => {
  expect(() => fromGraph6(line)).toThrow(message);
});

test('a list may mix the formats, and its errors name the line', async () => {
  const path = join(scratch(), 'list.g6');
  const read = (text) => {
    writeFileSync(path, text);
    return readGraph6Lines(path);
  };
  const graphs = ['path:3', 'cycle:5'].map((spec) => generate(spec).ports);
  expect(await read(`>A geng -c\n>>graph6<<${toGraph6(graphs[0])}\r\n\r\n${toSparse6(graphs[1])}`)).toEqual(graphs);
  await expect(read('Cr\n\nC?\n')).rejects.toThrow('list.g6: line 3: the graph is disconnected');
  await expect(read('Cr\nC\n')).rejects.toThrow('list.g6: line 2: a graph6 line for 4 vertices');
  await expect(read('\n')).rejects.toThrow('no graph6 or sparse6 line');
});
