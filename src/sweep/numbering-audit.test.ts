import { expect, it } from 'vitest';
import { atEnd, builtIn, eventually, FINISH, invariant, observer, sweep } from '../index.js';

const lazy = {
  name: 'lazy',
  visibility: 1,
  colors: ['ON'],
  initial: { color: 'ON' },
  rules: { stop: '' },
  decide: () => ({ rule: 'stop', color: FINISH }),
};
const name = 'mine';
const last = ({ graph }) => graph.vertexCount - 1;
const swept = (property, family, vertices) => sweep(lazy, { properties: [property], family, vertices });

it.each([
  ['an end state', atEnd({ name, holds: (scene) => !scene.isFinished(last(scene)) }), 'paths', [2, 5]],
  ['a single large size', atEnd({ name, holds: (scene) => !scene.isFinished(last(scene)) }), 'paths', [30, 30]],
  ['a later size', atEnd({ name, holds: ({ finished }) => !finished.includes(8) }), 'paths', [2, 9]],
  ['a vertex’s name', atEnd({ name, holds: ({ graph }) => graph.name(graph.doors[0]) !== '3' }), 'cycles', [3, 5]],
  ['every state', invariant({ name, holds: ({ robots }) => robots[0].vertex % 2 === 0 }), 'cycles', [4, 4]],
  ['liveness', eventually({ name, holds: (scene) => scene.isFinished(0) }), 'cycles', [3, 4]],
  [
    'a step',
    observer({ name, initial: () => 0, next: (_, { step }) => step.vertex, holds: (vertex) => vertex === 0 }),
    'cycles',
    [3, 3],
  ],
])('a sweep refuses a property that reads numbers in %s', async (_, property, family, vertices) => {
  await expect(swept(property, family, vertices)).rejects.toThrow(/mine depends on vertex numbers.*\n {2}on: --graph/);
});

it('a property that is right only about paths numbered in order gets a warning', async () => {
  const inOrder = atEnd({ name, holds: ({ graph }) => graph.edges.every(([one, other]) => other === one + 1) });
  expect(await swept(inOrder, 'paths', [2, 4])).toMatchObject({
    verdict: 'holds',
    warnings: [expect.stringContaining('mine depends on vertex numbers')],
  });
});

it.each(['async', 'ssync'])('properties that only compare vertices pass under %s', async (scheduler) => {
  const algorithm = builtIn('tree-single-door');
  const portsAreEdges = invariant({
    name,
    holds: ({ graph, robots }) =>
      [...JSON.stringify(robots).matchAll(/"\$port":\[(\d+),(\d+)/g)].every(([, one, other]) =>
        graph.neighbors(Number(one)).includes(Number(other)),
      ),
  });
  // Copies are not trusted as the built-in ones are.
  const properties = [...algorithm.properties, ...algorithm.lemmas, portsAreEdges].map((one) => ({ ...one }));
  const options = { family: 'trees', vertices: [2, 4], scheduler, keepGoing: true };
  const [copied, original] = await Promise.all(
    [properties, [...algorithm.properties, ...algorithm.lemmas]].map((list) =>
      sweep(algorithm, { ...options, properties: list, workers: 1 }),
    ),
  );
  expect(copied).toMatchObject({ verdict: original.verdict, vacuous: original.vacuous, warnings: [] });
});
