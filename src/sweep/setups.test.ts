import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../engines/check.js';
import { randomTable, tableCases } from '../engines/test-support/random-tables.js';
import { generate } from '../graph/generators.js';
import { builtIn } from '../load/algorithm.js';
import { collisionFree, defineAlgorithm, invariant, towerFree } from '../model/api.js';
import { sweep } from './sweep.js';

const EFFORT = Number(process.env.EFFORT ?? 1);

const idler = (model, starts, more = {}) =>
  defineAlgorithm({
    name: 'idler',
    model: { start: 'given', towers: 'counts', moves: 'atomic', ...model },
    visibility: 1,
    colors: ['A', 'B'],
    initial: { color: 'A' },
    ...(starts && { starts }),
    rules: { wait: '' },
    properties: [towerFree],
    decide: () => ({ rule: 'wait' }),
    ...more,
  });
const ring = (orientation) => ({ shape: 'ring', orientation });
const grid = (orientation) => ({ shape: 'grid', orientation });

// The figures are those of necklaces, bracelets and Burnside's lemma.
test.each([
  ['cycles', 9, 3, ring('none'), undefined, 7],
  ['cycles', 9, 3, ring('chirality'), undefined, 10],
  ['cycles', 9, 3, ring('compass'), undefined, 10],
  ['cycles', 4, 4, ring('none'), { colors: ['A', 'B'] }, 6],
  ['cycles', 5, 2, ring('none'), { towers: true }, 3],
  ['paths', 5, 2, ring('none'), undefined, 6],
  ['paths', 5, 2, ring('chirality'), undefined, 10],
  ['grids', 9, 2, grid('none'), undefined, 8],
  ['grids', 9, 2, grid('chirality'), undefined, 10],
  ['grids', 9, 2, grid('compass'), undefined, 36],
  ['grids', 6, 1, grid('none'), undefined, 2],
  ['grids', 6, 1, grid('chirality'), undefined, 3],
  ['grids', 6, 1, grid('compass'), undefined, 12],
  ['trees', 6, 1, { orientation: 'ports' }, undefined, 20],
])('%s of %i vertices, %i robots, %j, %j: %i starts', async (family, size, robots, model, starts, count) => {
  const result = await sweep(idler(model, starts), { family, vertices: [size, size], robots });
  expect(result.instances).toBe(BigInt(count));
  expect(result.sizes[0].starts).toHaveLength(count);
});

test('a sweep meets every behavior of the starts that it stands for', async () => {
  const agrees = fc.asyncProperty(tableCases(), async ({ table }) => {
    const algorithm = { ...randomTable(table), starts: { colors: ['A', 'B'].slice(0, table.colorCount) } };
    const isRing = table.model.shape === 'ring';
    const settings = { scheduler: 'fsync', keepGoing: true, properties: ['terminates', 'gathers', 'explores-forever'] };
    const everyStart = new Set();
    for (const spec of isRing ? ['cycle:6'] : ['grid:2x3', 'grid:3x2']) {
      const { ports } = generate(spec);
      for (const one of ports.keys())
        for (let other = 0; other < one; other++)
          for (const [first, second] of algorithm.starts.colors.flatMap((a, _, all) => all.map((b) => [a, b]))) {
            const start = ports.map((_, vertex) => (vertex === one ? [first] : vertex === other ? [second] : []));
            const { violations } = await check(algorithm, { ports, doors: [], start }, settings);
            everyStart.add(`${violations.map(({ property }) => property).sort()}`);
          }
    }
    const family = isRing ? 'cycles' : 'grids';
    const { sizes } = await sweep(algorithm, { ...settings, family, vertices: [6, 6], robots: 2 });
    expect(new Set(sizes[0].starts.map(({ fails }) => `${fails}`))).toEqual(everyStart);
  });
  await fc.assert(agrees, { numRuns: 8 * EFFORT });
});

test('under chirality, a start fails though its mirror image works', async () => {
  const decide = (view) =>
    view.color === 'A' && view.frames.only().at(1).occupied('B')
      ? { rule: 'wait', move: view.frames.toward('right') }
      : { rule: 'wait' };
  const chaser = idler(ring('chirality'), { colors: ['A', 'B'] }, { decide });
  const result = await sweep(chaser, { family: 'cycles', vertices: [5, 7], robots: 2 });
  expect(result).toMatchObject({ verdict: 'violated', finishedSizes: [5], sizes: [{ violatingInstances: 1n }] });
  expect(result.sizes[0].starts).toContainEqual({ graph: 'cycle:5', start: 'A B', fails: ['tower-free'] });
  expect(result.violations[0].instance.start).toEqual([['A'], ['B']]);
});

test('under chirality, the two ends of a line are different doors', async () => {
  const doorFirst = invariant({ name: 'door-first', holds: ({ graph }) => graph.doors[0] < 3 });
  const doors = (orientation, properties) =>
    sweep(idler({ ...ring(orientation), start: 'doors', towers: 'none' }, undefined, { properties }), {
      family: 'paths',
      vertices: [4, 4],
      keepGoing: true,
    });
  await expect(doors('none', [doorFirst])).rejects.toThrow('fails on the mirror image');
  expect(await doors('none', [collisionFree])).toMatchObject({ instances: 2n, violatingInstances: 0n });
  expect(await doors('chirality', [doorFirst])).toMatchObject({ instances: 4n, violatingInstances: 1n });
});

test('a start is tried if any of its images is admitted', async () => {
  const admits = (scene) => scene.robotsAt(4).length > 0 && scene.graph.vertexCount !== 6;
  const result = await sweep(idler(ring('none'), { admits }), { family: 'cycles', vertices: [5, 7], robots: 2 });
  expect(result.sizes.map(({ instances }) => instances)).toEqual([2n, 0n, 3n]);
  expect(result).toMatchObject({ graphs: 3, finishedSizes: [5, 6, 7] });
});

test('a size that a limit leaves open is not finished', async () => {
  const result = await sweep(builtIn('tree-single-door'), { family: 'paths', vertices: [2, 9], maxStates: 40 });
  expect(result.verdict).toBe('incomplete');
  expect(result.finishedSizes).toContain(2);
  expect(result.finishedSizes).not.toContain(9);
});

test('doorDegree keeps the doors of that degree', async () => {
  const count = async (doorDegree) =>
    (await sweep(builtIn('tree-single-door'), { family: 'paths', vertices: [5, 5], doorDegree, workers: 1 })).instances;
  expect([await count(1), await count(2), await count(undefined)]).toEqual([8n, 12n, 20n]);
});

test.each([
  [{}, {}, /needs --robots K/],
  [{}, { robots: 2, start: 'A' }, /not both/],
  [{}, { robots: 2, doors: 1 }, /neither --doors/],
  [{}, { robots: 9 }, /nothing to check on 3..5 vertices: idler admits no start with 9 robots/],
  [{}, { start: 'A A A A A A' }, /the start needs 6 vertices/],
  [{}, { start: 'A C' }, /color "C".*\n.*--graph cycle:3 --start 'A C'/],
  [{}, { start: [['A B']] }, /a start must be words/],
  [{}, { robots: 1, family: 'trees' }, /on g6:.*must be a ring or a line/],
  [{}, { robots: 12, vertices: [60, 60] }, /more than 10,000,000 placements/],
  [{ colors: ['C'] }, { robots: 1 }, /color in the starts of idler/],
  [{ admits: () => 1 }, { robots: 1 }, /must return true or false/],
])('a sweep that cannot be meant is refused (%#)', async (starts, options, message) => {
  const algorithm = idler(ring('none'), starts, { properties: [collisionFree] });
  await expect(sweep(algorithm, { family: 'cycles', vertices: [3, 5], ...options })).rejects.toThrow(message);
});
