import { expect, it } from 'vitest';
import { graphMultiDoor } from '../src/algorithms/vertex-cover/graph-multi-door.js';
import { graphSingleDoor } from '../src/algorithms/vertex-cover/graph-single-door.js';
import { readingsOf, sweepsOf } from './sweeps.js';
import { amended, weigh } from './verdict.js';

const quick = { thorough: false };
const upTo = (vertices) => [{ family: 'connected', doors: 1, upTo: [vertices, vertices] }];

it('lists every reading once, the default first', () => {
  const readings = readingsOf(graphMultiDoor);
  expect(new Set(readings.map((reading) => JSON.stringify(reading))).size).toBe(432);
  expect(Object.values(readings[0])).toEqual(Object.values(graphMultiDoor.options).map((option) => option.default));
});

it('names the readings that survive, and keeps the run that breaks the other', async () => {
  const outcome = weigh(await sweepsOf(graphSingleDoor, upTo(3))(quick), ['cover']);
  expect(outcome).toMatchObject({
    status: 'holds-up-to-bound',
    scope: expect.stringMatching(/hops=path, hops=neighbor$/),
    violations: [{ property: 'cover', trace: { algorithm: { options: { hops: 'shortest' } } } }],
  });
});

it('refutes a statement once each reading breaks some part of it', async () => {
  const byReading = await sweepsOf(graphSingleDoor, upTo(4))(quick);
  expect(weigh(byReading, ['minimal']).status).toBe('holds-up-to-bound');
  expect(weigh(byReading, ['cover']).status).toBe('holds-up-to-bound');
  expect(weigh(byReading, ['cover', 'minimal']).status).toBe('refuted');
});

it('does not let a search that was cut short hold', async () => {
  const byReading = await sweepsOf(graphSingleDoor, upTo(4), { maxStates: 2 })(quick);
  expect(weigh(byReading, ['collision-free'])).toMatchObject({
    status: 'not-decided',
    evidence: expect.stringMatching(/cut short/),
  });
});

it('does not let a property hold that was never checked', async () => {
  const byReading = await sweepsOf(graphSingleDoor, upTo(2))(quick);
  expect(() => weigh(byReading, ['lemma-9'])).toThrow(/does not check lemma-9/);
});

it.each([
  ['holds-up-to-bound', 'refuted', 'refuted'],
  ['holds-up-to-bound', 'not-decided', 'not-decided'],
  ['refuted', 'not-decided', 'refuted'],
  ['not-decided', 'holds-up-to-bound', 'not-decided'],
])('makes %s and a further %s into %s', (status, further, expected) => {
  expect(
    amended({ status, scope: '', evidence: '', violations: [], timings: [] }, { status: further, evidence: '' }).status,
  ).toBe(expected);
});
