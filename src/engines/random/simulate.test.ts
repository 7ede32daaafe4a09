import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generate } from '../../graph/generators.js';
import { invariant } from '../../model/api.js';
import { configure, SCHEDULERS } from '../../model/program.js';
import { Model } from '../../model/reference/model.js';
import { playback } from '../../trace/playback.js';
import { replay } from '../../trace/replay.js';
import { instances, schedules } from './arbitraries.js';
import { SCHEDULE_STYLES } from './schedule.js';
import { simulate } from './simulate.js';
import { fillDepthFirst, mutant, mutations, oneRule } from './test-support/algorithms.js';

const filler = oneRule(fillDepthFirst);
const tree = generate('binary-tree:31');

test.each(SCHEDULERS)('under %s, the reference model agrees with every run and with how it ends', (scheduler) => {
  const endings = new Set();
  const graphs = fc.oneof(
    instances({ family: 'connected', vertices: [2, 9] }),
    instances({ family: 'trees', vertices: [5, 9], doors: 2 }),
  );
  const agrees = fc.property(mutations, graphs, schedules(), (mutation, instance, schedule) => {
    const algorithm = mutant(mutation);
    const { ending, trace, violations } = simulate(algorithm, instance, schedule, { scheduler, maxSteps: 400 });
    endings.add(ending);
    expect(replay(trace, algorithm).violations[0]?.property).toBe(violations[0]?.property);
    const { state, collision } = playback(trace).frames.at(-1);
    const model = new Model(configure(algorithm, { scheduler }), instance);
    expect(collision !== undefined).toBe(ending === 'collision');
    expect(model.isEnd(state)).toBe(ending === 'end-state');
  });
  fc.assert(agrees, { numRuns: 150 });
  expect([...endings]).toEqual(expect.arrayContaining(['end-state', 'collision', 'livelock']));
});

test.each(SCHEDULE_STYLES)('a %s schedule is fair, and gives the same run for the same seed', (style) => {
  const [first, again] = [1, 1].map((seed) => simulate(filler, tree, { style, seed }));
  expect(first).toMatchObject({ ending: 'end-state', violations: [] });
  expect(first.finished).toHaveLength(31);
  expect(again).toEqual(first);
});

test.each([
  ['uniform', false],
  ['stale', true],
  ['pending', true],
  ['starving', true],
])('whether a %s schedule holds one robot for 50 steps of another: %s', (style, hostile) => {
  const counting = oneRule(({ memory }) => ({ memory: memory + 1 }));
  const longestWait = (seed) => {
    const instance = { ...generate('path:3'), doors: [0, 2] };
    const { steps } = simulate(counting, instance, { style, seed }, { maxSteps: 1000 }).trace;
    const streaks = steps
      .map(({ vertex }) => vertex)
      .join('')
      .match(/0+|2+/g);
    return Math.max(...streaks.map((streak) => streak.length));
  };
  const longest = Math.max(...[1, 2, 3, 4, 5, 6].map(longestWait));
  expect(longest >= 50).toBe(hostile);
});

test('the looks for each step do not grow with the graph', () => {
  const looksPerStep = (graph) => {
    let looks = 0;
    const counting = oneRule((view) => {
      looks++;
      return fillDepthFirst(view);
    });
    const { trace } = simulate(counting, generate(graph), { style: 'uniform', seed: 1 });
    return looks / trace.steps.length;
  };
  expect(looksPerStep('path:100')).toBeLessThan(1.3 * looksPerStep('path:15'));
});

test('a run is cut short only if it has a further step', () => {
  const run = (maxSteps) => simulate(filler, tree, { style: 'uniform', seed: 1 }, { maxSteps });
  const { length } = run().trace.steps;
  expect(run(length).ending).toBe('end-state');
  expect(run(length - 1)).toMatchObject({ ending: 'cut-short', violations: [] });
});

test('an invariant is judged in every state, the first included', () => {
  const stepsUntil = (count) => {
    const properties = [invariant({ name: 'few', holds: ({ robots }) => robots.length < count })];
    return simulate(filler, tree, { style: 'sequential', seed: 1 }, { properties }).violations[0].steps;
  };
  expect([1, 2].map(stepsUntil)).toEqual([0, 3]);
});

test('a robot that blinks until a slow one has moved is no livelock', () => {
  const blinking = oneRule((view) => {
    const decision = fillDepthFirst(view);
    return Object.keys(decision).length > 0 ? decision : { color: view.color === 'A' ? 'B' : 'A' };
  });
  const ends = fc.property(schedules(), fc.constantFrom(...SCHEDULERS), (schedule, scheduler) => {
    const { ending } = simulate(blinking, generate('path:3'), schedule, { scheduler, maxSteps: 100_000 });
    expect(ending).toBe('end-state');
  });
  fc.assert(ends, { numRuns: 40 });
});
