import { expect, it } from 'vitest';
import { atEnd, builtIn, check, eventually, FINISH, invariant, observer, prove, sweep } from '../index.js';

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

it('so do a sweep over ranked doors, one over starts, and a proof', async () => {
  const refused = (search) => expect(search).rejects.toThrow('mine depends on vertex numbers');
  const inOrder = atEnd({ name, holds: ({ graph }) => graph.doors[0] < graph.doors[1] });
  await refused(sweep(lazy, { properties: [inOrder], family: 'paths', vertices: [3, 3], doors: 2 }));
  const properties = [eventually({ name, holds: (scene) => scene.isFinished(0) })];
  const placed = { ...lazy, properties, model: { start: 'given', orientation: 'none' } };
  await refused(sweep(placed, { family: 'cycles', vertices: [4, 4], robots: 2 }));
  await refused(prove(lazy, { properties, family: 'paths' }));
});

it('a check of every labeling tells symmetric vertices apart', async () => {
  const star = { ports: [[1, 2], [0], [0]], doors: [0] };
  const decide = ({ onDoor, ports }) => (onDoor ? { rule: 'stop', move: ports.min() } : lazy.decide());
  const properties = [invariant({ name, holds: (scene) => !scene.isFinished(2) })];
  const verdictOf = async (options) => (await check({ ...lazy, decide }, star, { properties, ...options })).verdict;
  expect([await verdictOf({}), await verdictOf({ ports: 'all' })]).toEqual(['holds', 'violated']);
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
