import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../base/errors.js';
import { range } from '../adjacency.js';
import { canonicalGraph } from '../canonical.js';
import { generate } from '../generators.js';
import { validateInstance, vertexName } from '../instance.js';
import { connectedGraph, shuffled } from '../test-support/graphs.js';
import { formatNames, formats } from './formats.js';
import { readGraph } from './read.js';
import { writeGraph } from './write.js';

const pieces = fc.constantFrom(...'aZ01 ,;|"\'\\<>&#%[]{}=-é東😀\n\t', '\\N', '&amp;', '//', 'source', 'node');
const anyName = fc.string({ unit: pieces, minLength: 1, maxLength: 4 }).filter((name) => name.trim() !== '');
const wordName = fc.stringMatching(/^[A-Zé][a-z]{0,3}( [a-z]|, "q")?$/);

const instances = (name) =>
  connectedGraph(12).chain((graph) => {
    const names = fc.uniqueArray(name, { minLength: graph.length, maxLength: graph.length });
    const parts = fc.tuple(
      fc.tuple(...graph.map(shuffled)),
      fc.shuffledSubarray(range(graph.length), { minLength: 1 }),
      fc.option(names),
    );
    return parts.map(([ports, wanted, names]) => {
      const doors = wanted.filter(
        (door, index) => !wanted.slice(0, index).some((other) => graph[door].includes(other)),
      );
      return { ports, doors, ...(names && { names }) };
    });
  });

const byName = (instance) => {
  const name = (vertex) => vertexName(instance, vertex);
  return {
    ports: new Map(instance.ports.map((neighbors, vertex) => [name(vertex), neighbors.map(name)])),
    doors: instance.doors.map(name),
  };
};

const pathFor = (format) => `graph${formats[format].extensions[0] ?? '.json'}`;

test.each(['json', 'node-link', 'dot', 'graphml', 'gml'])(
  '%s reads back exactly, whatever the names',
  async (format) => {
    await fc.assert(
      fc.asyncProperty(instances(anyName), async (instance) => {
        const { text, lost } = await writeGraph(instance, format);
        expect(lost).toEqual([]);
        expect(await readGraph(text, pathFor(format))).toEqual(instance);
        expect(await readGraph(text, '-')).toEqual(instance);
      }),
    );
  },
);

test.each(['csv', 'tsv'])('%s keeps ports and ordinary names', async (format) => {
  await fc.assert(
    fc.asyncProperty(instances(wordName), async (instance) => {
      const { text } = await writeGraph(instance, format);
      expect(byName(await readGraph(text, pathFor(format))).ports).toEqual(byName(instance).ports);
    }),
  );
});

test.each(formatNames.slice(5))('%s reads back the same graph, and reports whatever else differs', async (format) => {
  await fc.assert(
    fc.asyncProperty(instances(fc.oneof(anyName, wordName)), async (instance) => {
      const { text, lost } = await writeGraph(instance, format);
      const back = await readGraph(text, pathFor(format));
      expect(canonicalGraph(back.ports)).toBe(canonicalGraph(instance.ports));
      const keptNames = instance.names && !lost.includes('names');
      const [before, after] = [instance, back].map((one) => byName(keptNames ? one : { ...one, names: undefined }));
      const samePorts = [...before.ports].every(
        ([name, ports]) => JSON.stringify(ports) === JSON.stringify(after.ports.get(name)),
      );
      expect(lost.includes('ports')).toBe(!samePorts);
      expect(lost.includes('doors')).toBe(JSON.stringify(before.doors) !== JSON.stringify(after.doors));
      for (const [name, ports] of before.ports) expect(after.ports.get(name).toSorted()).toEqual(ports.toSorted());
    }),
  );
});

test('a name that a spreadsheet would run is not written to CSV', async () => {
  const { text, lost } = await writeGraph({ ...generate('path:2'), names: ['=1+1', 'b'] }, 'csv');
  expect([text, lost]).toEqual(['source,target\n0,1\n', ['names']]);
});

test.each(formatNames)('damaged %s gives a valid instance or a plain message, never a crash', async (format) => {
  const { text } = await writeGraph({ ...generate('wheel:5'), names: ['a', 'b', 'c d', 'e', 'f'] }, format);
  await fc.assert(
    fc.asyncProperty(
      fc.nat(text.length),
      fc.nat(6),
      fc.string({ unit: pieces, maxLength: 2 }),
      async (at, cut, patch) => {
        const outcome = await readGraph(text.slice(0, at) + patch + text.slice(at + cut), pathFor(format))
          .then(validateInstance)
          .catch((error) => error);
        if (!(outcome instanceof InputError)) expect(outcome).toHaveProperty('ports');
      },
    ),
    { numRuns: 300 },
  );
});
