import { expect, test } from 'vitest';
import { generate } from '../../graph/generators.js';
import { builtIn } from '../../load/algorithm.js';
import { replay } from '../../trace/replay.js';
import { blinker, collision, FORK, lasso, modelOf, started } from '../test-support/traces.js';
import { positionAfter } from './position.js';

test('a collision and a fair loop are judged, and replay', () => {
  expect(replay(collision(), builtIn('tree-single-door:printed')).violations).toMatchObject([
    { property: 'collision-free' },
  ]);
  expect(lasso().loopStart).toBe(2);
  expect(replay(lasso(), blinker).violations).toMatchObject([{ property: 'terminates' }]);
});

test('a loop that starves a robot is no violation', () => {
  const model = modelOf(blinker, { ...generate('path:3'), doors: [0, 2] });
  const { trace, offers } = positionAfter(model, Array(10).fill([0]));
  expect(trace.violation).toBeNull();
  expect(offers.map(({ key }) => key)).toEqual([0, 2]);
});

test.each(['async', 'ssync', 'fsync'])('taking the steps on offer under %s leads to the end', (scheduler) => {
  const model = modelOf('tree-single-door', FORK, { scheduler });
  const turns = [];
  let position = positionAfter(model, turns);
  while (position.offers.length > 0) {
    const places = position.offers.filter(({ step }) => scheduler === 'fsync' || !step.empty).map(({ key }) => key);
    turns.push(scheduler === 'async' ? places.slice(0, 1) : places);
    position = positionAfter(model, turns);
  }
  expect(position.trace.steps.length).toBeGreaterThan(3);
  expect(replay(position.trace, builtIn('tree-single-door')).verdict).toBe('no-violation-found');
});

test.each([
  ['async', [[1]]],
  ['async', [[]]],
  ['async', [[0, 2]]],
  ['ssync', [[0, 0]]],
  ['ssync', [[]]],
  ['fsync', [[0]]],
])('under %s the turns %j are refused', (scheduler, turns) => {
  const model = modelOf(blinker, { ...generate('path:3'), doors: [0, 2] }, { scheduler });
  expect(() => positionAfter(model, turns)).toThrow('turn 1 is not possible');
});

test('nothing follows a collision', () => {
  const model = modelOf('tree-single-door:printed', FORK, { scheduler: 'ssync' });
  expect(positionAfter(model, [[0], [0], [2]]).offers).toEqual([]);
  expect(() => positionAfter(model, [[0], [0], [2], [0]])).toThrow('the run stops before turn 4');
});

test('the adversary picks a direction, and crashes as many robots as it may', () => {
  const model = modelOf('blin', started('cycle:10', 'W . W . W'), { crashes: 1 });
  const { offers, mayCrash } = positionAfter(model, []);
  expect([
    offers
      .filter(({ key }) => key === 1)
      .map(({ step }) => step.to)
      .sort(),
    mayCrash,
  ]).toEqual([[1, 3], true]);
  for (const to of [1, 3]) expect(positionAfter(model, [[{ key: 1, to }]]).trace.steps).toMatchObject([{ to }]);
  expect(() => positionAfter(model, [[{ key: 1, to: 7 }]])).toThrow('turn 1 is not possible');
  expect(positionAfter(model, [{ crash: 0 }])).toMatchObject({
    mayCrash: false,
    offers: expect.not.arrayContaining([offers[0]]),
  });
  expect(() => positionAfter(model, [{ crash: 0 }, { crash: 2 }])).toThrow('turn 2 is not possible');
});
