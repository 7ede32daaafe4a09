import { expect, it } from 'vitest';
import { graphMultiDoor } from '../src/algorithms/vertex-cover/graph-multi-door.js';
import { graphSingleDoor } from '../src/algorithms/vertex-cover/graph-single-door.js';
import { oneHopScout } from '../src/algorithms/vertex-cover/one-hop/scout.js';
import { tryOpponent } from './impossibility.js';
import { readingsOf, sweepsOf, weigh } from './sweeps.js';
import { onInstance } from './trial.js';
import { amended } from './verdict.js';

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
    summary: 'graphs to 3 vertices; under 2 of 3 readings',
    scope: expect.stringMatching(/hops=path, hops=neighbor$/),
    violations: [{ property: 'cover', trace: { algorithm: { options: { hops: 'shortest' } } } }],
  });
});

it('refutes a statement once each reading breaks some part of it', async () => {
  const byReading = await sweepsOf(graphSingleDoor, upTo(4))(quick);
  expect(weigh(byReading, ['minimal']).status).toBe('holds-up-to-bound');
  expect(weigh(byReading, ['cover']).status).toBe('holds-up-to-bound');
  expect(weigh(byReading, ['cover', 'minimal'])).toMatchObject({
    status: 'refuted',
    summary: 'each reading breaks some part of it',
  });
});

it('refutes nothing by an instance that one reading survives', async () => {
  const triangle = {
    ports: [
      [1, 2],
      [0, 2],
      [0, 1],
    ],
    doors: [0],
  };
  expect(await onInstance(graphSingleDoor, triangle, 'cover')(quick)).toMatchObject({
    status: 'holds-up-to-bound',
    violations: [{ property: 'cover' }],
  });
});

it('says so when an algorithm that is to contradict a statement fails', async () => {
  expect(await tryOpponent(oneHopScout, [{ family: 'trees', doors: 2, upTo: [4, 4] }], quick)).toMatchObject({
    passes: false,
    evidence: expect.stringContaining('does not pass'),
  });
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
  const outcome = { status, summary: 'before', scope: '', evidence: '', violations: [], timings: [] };
  expect(amended(outcome, { status: further, evidence: 'after' })).toMatchObject({
    status: expected,
    summary: expected === status ? 'before' : 'after',
  });
});
