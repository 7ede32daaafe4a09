import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generate } from '../../graph/generators.js';
import { formatStart } from '../../graph/start.js';
import { localInvariant, towerFree } from '../../model/api.js';
import { configure, SCHEDULERS } from '../../model/program.js';
import { Model } from '../../model/reference/model.js';
import { playback } from '../../trace/playback.js';
import { parseTrace } from '../../trace/read.js';
import { replay } from '../../trace/replay.js';
import { formatTrace } from '../../trace/write.js';
import { check } from '../check.js';
import { randomTable, startProperties, tableCases } from '../test-support/random-tables.js';
import { walker } from '../test-support/walker.js';
import { instances, schedules } from './arbitraries.js';
import { fuzz } from './fuzz.js';
import { SCHEDULE_STYLES } from './schedule.js';
import { simulate } from './simulate.js';
import { fillDepthFirst, mutant, mutations, oneRule } from './test-support/algorithms.js';

const EFFORT = Number(process.env.EFFORT ?? 1);
const namesIn = ({ violations }) => violations.map(({ property }) => property);

test.each(SCHEDULERS)('under %s, random runs break most of what check finds, and nothing else', async (scheduler) => {
  const [wanted, found] = [[], []];
  const agrees = fc.asyncProperty(tableCases(), async ({ table, instance, crashes }) => {
    const algorithm = randomTable(table);
    const exact = await check(algorithm, instance, { scheduler, crashes, keepGoing: true, maxStates: 1000 });
    fc.pre(exact.cut === null);
    let properties = startProperties;
    for (let seed = 0; seed < 18 && properties.length > 0; seed++) {
      const schedule = { style: SCHEDULE_STYLES[seed % SCHEDULE_STYLES.length], seed };
      const broken = namesIn(
        simulate(algorithm, instance, schedule, { scheduler, crashes, properties, maxSteps: 200 }),
      );
      expect(namesIn(exact)).toEqual(expect.arrayContaining(broken));
      found.push(...broken);
      // What holds stays under test for a few runs only, since it would keep every run going.
      const isOpen = ({ name }) => !broken.includes(name) && (seed < 3 || namesIn(exact).includes(name));
      properties = properties.filter(isOpen);
    }
    wanted.push(...namesIn(exact));
  });
  await fc.assert(agrees, { numRuns: 25 * EFFORT });
  expect(found.length).toBeGreaterThan(0.85 * wanted.length);
  expect(new Set(found).size).toBeGreaterThanOrEqual(startProperties.length - 1);
});

test.each(SCHEDULERS)('under %s, every run replays, and ends as the reference model says', (scheduler) => {
  const tables = tableCases().map(({ table, ...rest }) => ({ algorithm: randomTable(table), ...rest }));
  const doors = fc.record({
    algorithm: fc
      .tuple(mutations, fc.constantFrom('split', 'atomic'))
      .map(([mutation, moves]) => ({ ...mutant(mutation), model: { moves } })),
    instance: instances({ family: 'connected', vertices: [2, 7] }),
    crashes: fc.nat(2),
  });
  const seen = new Set();
  const agrees = fc.property(fc.oneof(tables, doors), schedules(), ({ algorithm, instance, crashes }, schedule) => {
    const run = simulate(algorithm, instance, schedule, { scheduler, crashes, maxSteps: 100 });
    expect(namesIn(replay(parseTrace(formatTrace(run.trace)), algorithm))[0]).toBe(namesIn(run)[0]);
    const model = new Model(configure(algorithm, { scheduler }), instance);
    if (run.ending !== 'broken-invariant')
      expect(model.isEnd(playback(run.trace).frames.at(-1).state)).toBe(run.ending === 'end-state');
    seen.add(run.ending).add(run.trace.steps.some(({ kind }) => kind === 'crash') && `crash ${!instance.start}`);
  });
  fc.assert(agrees, { numRuns: 80 * EFFORT });
  expect([...seen]).toEqual(expect.arrayContaining(['end-state', 'livelock', 'crash true', 'crash false']));
});

test('fuzz shrinks only to violations that check confirms, within the sizes and with all robots', async () => {
  let confirmed = 0;
  const agrees = fc.asyncProperty(
    tableCases(),
    fc.constantFrom(...SCHEDULERS),
    fc.constantFrom(...startProperties),
    async ({ table, crashes }, scheduler, property) => {
      const algorithm = { ...randomTable(table), starts: { colors: ['A', 'B'].slice(0, table.colorCount) } };
      const settings = { scheduler, crashes, properties: [property] };
      const family = table.model.shape === 'ring' ? 'cycles' : 'grids';
      const search = { family, vertices: [4, 6], robots: 2, runs: 3, seed: 1, maxSteps: 100 };
      for (const { instance } of (await fuzz(algorithm, { ...settings, ...search })).violations) {
        expect(instance.ports.length).toBeGreaterThanOrEqual(4);
        expect(instance.start.flat()).toHaveLength(2);
        expect((await check(algorithm, instance, settings)).verdict).toBe('violated');
        confirmed++;
      }
    },
  );
  await fc.assert(agrees, { numRuns: 12 * EFFORT });
  expect(confirmed).toBeGreaterThan(2);
});

const circling = walker((view) => ({ move: view.frames.toward('right') }));
const rings = { family: 'cycles', vertices: [5, 30], seed: 1, runs: 5 };

test('a loop that breaks nothing ends a run, and counts as judged', async () => {
  const result = await fuzz(circling, { ...rings, robots: 1, properties: ['each-explores-forever'] });
  expect(result).toMatchObject({ verdict: 'no-violation-found', runs: 5, unjudged: 0 });
});

test('a failure that needs a crash shrinks to that crash', async () => {
  const search = { ...rings, start: 'A', crashes: 1, properties: ['explores-forever'] };
  const [{ instance, trace }] = (await fuzz(circling, search)).violations;
  expect([instance.ports.length, formatStart(instance.start)]).toEqual([5, 'A']);
  expect(trace.steps).toMatchObject([{ kind: 'crash' }]);
});

test("a failure that needs the adversary's choices is found under FSYNC too", async () => {
  const lost = walker((view) => ({ move: view.ports }), { orientation: 'none' });
  const search = { ...rings, robots: 1, scheduler: 'fsync', properties: ['explores-forever'] };
  expect((await fuzz(lost, search)).violations).toMatchObject([{ steps: 2, instance: { start: [['A']] } }]);
});

test.each([
  ['cycles', { shape: 'ring' }, 5],
  ['grids', { shape: 'grid' }, 6],
  ['trees', { shape: 'any', orientation: 'ports' }, 5],
])('on %s, a start shrinks to the plainest that is admitted', async (family, model, size) => {
  const starts = { colors: ['A', 'B'], admits: ({ robots }) => robots.some(({ color }) => color === 'B') };
  const idle = walker(() => ({}), model, { starts });
  const [{ instance }] = (await fuzz(idle, { ...rings, family, robots: 3 })).violations;
  expect([instance.ports.length, instance.start.flat().sort().join('')]).toEqual([size, 'AAB']);
  expect(instance.start).toHaveLength(3);
});

test('a graph does not shrink to one on which a color of the start does not exist', async () => {
  const colors = (_, maxDegree) => (maxDegree > 2 ? ['A', 'B'] : ['A']);
  const idle = walker(() => ({}), { shape: 'any', orientation: 'none' }, { colors });
  const [{ instance }] = (await fuzz(idle, { ...rings, family: 'trees', vertices: [3, 90], start: 'A B' })).violations;
  expect(Math.max(...instance.ports.map(({ length }) => length))).toBe(3);
});

test('robots that must start in a row are found on a large ring', () => {
  const inRow = ({ robots }) => robots.at(-1).vertex - robots[0].vertex === robots.length - 1;
  const algorithm = walker(() => ({}), {}, { starts: { admits: inRow } });
  for (const { start } of fc.sample(instances({ family: 'cycles', vertices: [200, 200], robots: 9 }, algorithm), 5))
    expect(formatStart(start)).toMatch(/^(\. )*A( A){8}$/);
});

test('a local invariant is judged in every state, with doors too', () => {
  const properties = [
    localInvariant({ name: 'apart', radius: 1, holds: (site) => !site.ports.every((port) => port.to.occupied()) }),
  ];
  const instance = { ...generate('star:4'), doors: [0] };
  const run = simulate(oneRule(fillDepthFirst), instance, { style: 'uniform', seed: 1 }, { properties });
  expect(run).toMatchObject({ ending: 'broken-invariant', violations: [{ steps: 0 }] });
  const chase = walker((view) => (view.color === 'A' ? { move: view.frames.toward('right') } : {}));
  const ring = { ports: generate('cycle:9').ports, doors: [], start: [['A'], [], [], ['B']] };
  const meeting = simulate(chase, ring, { style: 'uniform', seed: 1 }, { properties: [towerFree] });
  expect(meeting.violations).toMatchObject([{ property: 'tower-free', steps: 9 }]);
});

test('doors keep their degree while a failure shrinks, on grids too', async () => {
  const search = { family: 'grids', vertices: [30, 40], doorDegree: 4, seed: 1 };
  const [{ instance }] = (
    await fuzz(
      oneRule(() => ({})),
      search,
    )
  ).violations;
  expect([instance.ports.length, instance.doors]).toEqual([9, [4]]);
});

test.each([
  [{}, /needs --robots K/],
  [{ robots: 31 }, /found no start with 31 robots/],
  [{ start: 'C' }, /color "C" on vertex 0/],
  [{ start: 'A . . . . A', vertices: [3, 5] }, /needs 6 vertices, but the graphs have at most 5/],
  [{ robots: 2, doors: 1 }, /neither --doors/],
  [{ robots: 2, family: 'trees' }, /must be a ring or a line/],
])('fuzz refuses %j', async (options, message) => {
  await expect(fuzz(circling, { ...rings, ...options })).rejects.toThrow(message);
});
