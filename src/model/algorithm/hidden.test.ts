import { expect, test } from 'vitest';
import { check } from '../../engines/check.js';
import { placed } from '../../tables/test-support/tables.js';
import { atEnd, defineAlgorithm, eventually, gathering } from '../api.js';

const algorithmWith = (fields) =>
  defineAlgorithm({
    name: 'probe',
    model: { start: 'given', towers: 'colors', orientation: 'none', moves: 'atomic' },
    visibility: 1,
    colors: ['W', 'G'],
    initial: { color: 'W' },
    rules: { act: '' },
    properties: gathering,
    ...fields,
  });

const endsIn = (color) =>
  atEnd({ name: 'ends', holds: ({ robots }) => robots.every((robot) => robot.color === color) });

test.each([
  [(view) => ({ move: view.ports.min() }), 'which a model of orientation "none" hides'],
  [(view) => ({ memory: view.ports.some((port) => port.number === 1) }), 'which a model of orientation "none" hides'],
  [(view) => ({ memory: view.ports.filter((port) => port.to.occupied()).only() }), 'keeps a port'],
  [(view) => ({ move: view.frames.toward('left') }), 'only a model of the shape "ring" or "grid"'],
  [() => ({ move: 'left' }), 'write view.frames.toward("left")'],
  [(view) => ({ memory: view.within(Infinity).size }), 'it asked about Infinity hops'],
])('asking for what the model hides is a fault: %s', async (decide, message) => {
  const algorithm = algorithmWith({ decide: (view) => ({ rule: 'act', ...decide(view) }) });
  await expect(check(algorithm, placed('cycle:4', 'W W'))).rejects.toThrow(message);
});

test('a robot that sees the whole graph can list it', async () => {
  const decide = (view) => ({ rule: 'act', color: view.within(Infinity).size === 5 ? 'G' : 'W' });
  const algorithm = algorithmWith({ visibility: Infinity, decide, properties: [endsIn('G')] });
  expect(await check(algorithm, placed('path:6', 'W'))).toMatchObject({ verdict: 'holds', vacuous: [] });
});

test('colors may depend on the largest degree', async () => {
  const algorithm = algorithmWith({
    colors: (_, degree) => ['W', `D${degree}`],
    decide: (view) => ({ rule: 'act', color: `D${view.ports.size}` }),
    properties: [endsIn('D4')],
  });
  expect(await check(algorithm, placed('star:5', 'W'))).toMatchObject({ verdict: 'holds', vacuous: [] });
  await expect(check(algorithm, placed('star:5', '. W'))).rejects.toThrow('"D1", which is not among its colors');
});

test('a condition on a vertex must say of which vertices it is asked', () => {
  const holds = (scene, vertex) => scene.robotsAt(vertex).length > 0;
  expect(() => eventually({ name: 'visited', holds })).toThrow('needs "vertices"');
});
