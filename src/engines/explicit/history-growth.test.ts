import { expect, it } from 'vitest';
import { check, observer, sweep } from '../../index.js';

const EDGE = { ports: [[1], [0]], doors: [0] };
const blinking = {
  name: 'blinking',
  visibility: 1,
  colors: ['A', 'B'],
  initial: { color: 'A' },
  rules: { flip: '' },
  decide: ({ color }) => ({ rule: 'flip', color: color === 'A' ? 'B' : 'A' }),
};
const keeping = (name, first, next) => observer({ name, initial: () => first, next, holds: () => true });
const counter = keeping('counter', 0, (count) => count + 1);
const parity = keeping('parity', 0, (count) => (count + 1) % 2);
const growing = (name) => ({
  verdict: 'incomplete',
  warnings: [expect.stringMatching(new RegExp(`observer ${name} .*grow without end`))],
});

it('a history that grows without end stops the search, and is named', async () => {
  const log = keeping('log', '', (text, { step }) => `${text} ${step.kind}`);
  expect(await check(blinking, EDGE, { properties: [parity, log] })).toMatchObject(growing('log'));
  expect(await check(blinking, EDGE, { properties: [counter], scheduler: 'fsync' })).toMatchObject(growing('counter'));
});

it('it is named where another limit comes first', async () => {
  const options = { properties: [counter, parity], maxStates: 100 };
  expect(await check(blinking, EDGE, options)).toMatchObject(growing('counter'));
  expect(await sweep(blinking, { ...options, family: 'paths', vertices: [2, 3] })).toMatchObject(growing('counter'));
});

it('a history that stops growing gets its verdict', async () => {
  const capped = keeping('capped', 0, (count) => Math.min(count + 1, 1000));
  expect(await check(blinking, EDGE, { properties: [capped] })).toMatchObject({ verdict: 'holds', warnings: [] });
  const long = keeping('long', '', (text) => `${text}twenty more letters.`.slice(0, 20_000));
  expect(await check(blinking, EDGE, { properties: [long], maxStates: 1e6 })).toMatchObject({ verdict: 'holds' });
});
