import { copyFileSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { packageFile } from '../base/package.js';
import { atEnd, builtIn, check, eventually, observer, prove, sweep } from '../index.js';
import { assertCheck } from '../testing/index.js';
import { describeVacuity } from './vacuous.js';

const PATH = { ports: [[1], [0, 2], [1, 3], [2]], doors: [0] };
const tree = builtIn('tree-single-door');
const doing = (decide) => ({
  name: 'mine',
  visibility: 1,
  colors: ['A', 'B'],
  initial: { color: 'A' },
  rules: { only: '' },
  decide: (view) => ({ rule: 'only', ...decide(view) }),
});
const stuck = doing(() => ({}));
const blinking = doing(({ color }) => ({ color: color === 'A' ? 'B' : 'A' }));
const colliding = doing(({ ports, onDoor }) => (onDoor ? { move: ports.min() } : {}));
const never = atEnd({ name: 'never', holds: () => false });
const arrivals = observer({
  name: 'arrivals',
  initial: () => false,
  next: (bad, { step, after }) => (step.kind === 'arrive' ? bad || after.robotsAt(step.to).length > 1 : bad),
  holds: (bad) => !bad,
});
const rounds = observer({
  name: 'rounds',
  initial: () => 0,
  next: (most, { step }) => ('looks' in step || step.looks ? Math.max(most, step.looks.length) : most),
  holds: (most) => most < 2,
});

it.each([
  ['every end is a deadlock', stuck, ['cover'], {}],
  ['no robot moves', blinking, ['collision-free'], {}],
  ['no run ends', blinking, [never], {}],
  ['every run collides', colliding, ['terminates', never, eventually({ name: 'some-day', holds: () => false })], {}],
  ['an observer meets no step', stuck, [arrivals], {}],
  ['an observer looks for a field that no step has', tree, [rounds], {}],
  ['an observer meets no step of its kind', tree, [arrivals], { scheduler: 'fsync' }],
])('a check is vacuous if %s', async (_, algorithm, properties, options) => {
  const vacuous = properties.map((property) => property.name ?? property);
  const result = await check(algorithm, PATH, { properties, ...options });
  expect(result).toMatchObject({ verdict: 'holds', vacuous, warnings: [] });
  expect(describeVacuity(result)).toContain(`vacuous: ${vacuous.join(', ')}`);
  await expect(assertCheck(algorithm, PATH, { properties, ...options, failOnVacuous: true })).rejects.toThrow(
    /^incomplete.*never put to the test/s,
  );
});

it.each([{}, { reduction: 'none' }, { scheduler: 'ssync' }, { ports: 'all' }, { properties: [arrivals, 'lemma-1'] }])(
  'a check that tests its properties is not vacuous (%#)',
  async (options) => {
    const result = await check(tree, PATH, { ...options, failOnVacuous: true });
    expect(result).toMatchObject({ verdict: 'holds', vacuous: [] });
  },
);

it.each(['cover', 'collision-free'])('%s of a robot that does nothing is vacuous in every engine', async (name) => {
  const properties = [name];
  expect(await check(stuck, PATH, { properties, engine: 'symbolic' })).toMatchObject({ vacuous: properties });
  const paths = { family: 'paths', properties };
  expect(await prove(stuck, paths)).toMatchObject({ verdict: 'proved', vacuous: properties });
  expect(await prove(stuck, { ...paths, failOnVacuous: true })).toMatchObject({ verdict: 'incomplete' });
});

it('a proof about robots that move is not vacuous', async () => {
  const options = { family: 'paths', doorDegree: 1, properties: ['collision-free'], failOnVacuous: true };
  expect(await prove(tree, options)).toMatchObject({ verdict: 'proved', vacuous: [] });
});

it('a search that is cut short calls nothing vacuous', async () => {
  expect(await check(tree, PATH, { maxStates: 2 })).toMatchObject({ verdict: 'incomplete', vacuous: [] });
});

it('a sweep is vacuous for what none of its instances tests', async () => {
  const on = (vertices, more) => sweep(tree, { family: 'trees', vertices, workers: 1, ...more });
  expect(await on([2, 2])).toMatchObject({ verdict: 'holds', vacuous: ['collision-free'] });
  expect(await on([2, 4], { failOnVacuous: true })).toMatchObject({ verdict: 'holds', vacuous: [] });
  const empty = await on([2, 3], { doors: 5, failOnVacuous: true });
  expect(empty).toMatchObject({ verdict: 'incomplete', instances: 0n, vacuous: empty.scope.properties });
});

it('a journal keeps what was tested, and one that did not claims nothing', async () => {
  const journal = join(mkdtempSync(join(tmpdir(), 'myopic-')), 'journal');
  const small = { family: 'trees', vertices: [2, 2], workers: 1 };
  await sweep(tree, { ...small, journal });
  expect(await sweep(tree, { ...small, merge: [journal] })).toMatchObject({
    vacuous: ['collision-free'],
    warnings: [],
  });
  copyFileSync(packageFile('test/stored/journal-1.frozen'), journal);
  const stored = { family: 'connected', vertices: [2, 5], keepGoing: true, epochs: true, merge: [journal] };
  expect(await sweep(builtIn('graph-single-door'), stored)).toMatchObject({
    vacuous: [],
    warnings: [expect.stringMatching(/did not record.*may be vacuous: /)],
  });
});
