import { expect, test, vi } from 'vitest';
import { validateInstance } from '../instance.js';
import { Reading } from '../reading.js';
import { formatNames } from './formats.js';
import { read } from './json.js';
import { writeGraph } from './write.js';

const ports = [[1], [0, 2], [1]];
const start = [['W'], [], ['G', 'W']];
const opened = (fields, reading = new Reading()) =>
  validateInstance(read(JSON.stringify({ ports, ...fields }), reading));

test.each([{ version: 2, start }, { start }, { doors: [], start }, { start: 'W . G,W' }])(
  '%j has a start',
  (fields) => {
    expect(opened(fields)).toEqual({ ports, doors: [], start });
  },
);

test.each([{ version: 1, start }, { doors: [0], start }, { start: 2 }, { version: 2, Start: start }])(
  '%j has a door, and a note says so',
  (fields) => {
    const reading = new Reading();
    const note = vi.spyOn(reading, 'note');
    expect(opened(fields, reading)).toEqual({ ports, doors: [0] });
    expect(note).toHaveBeenCalledWith(expect.stringContaining('a start needs "version": 2'));
  },
);

test.each([
  [{ version: 2, start, doors: [0] }, 'doors or a start, not both'],
  [{ start: ['W', 'W'] }, 'a list of colors for each vertex'],
  [{ version: 2, start: 0 }, 'a list of colors for each vertex'],
  [{ start: 'W W W W' }, 'speaks of 4 vertices'],
])('%j is refused', (fields, message) => {
  expect(() => opened(fields)).toThrow(message);
});

test.each(formatNames)('%s holds a start, or says that it does not', async (format) => {
  const { lost } = await writeGraph({ ports, doors: [], start, names: ['a b', 'c', 'd'] }, format);
  expect([lost.includes('start'), lost.includes('doors')]).toEqual([format !== 'json', false]);
});

test('the start that is to be given follows the vertices of a format that numbers them anew', async () => {
  const written = await writeGraph({ ports: [[2], [2], [0, 1]], doors: [], start, names: ['a', 'b', 'c'] }, 'edges');
  expect(written).toMatchObject({ text: 'a c\nb c\n', start: [['W'], ['G', 'W'], []] });
});
