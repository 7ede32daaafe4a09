import { describe, expect, it } from 'vitest';
import { generate } from '../graph/generators.js';
import { builtIn } from '../load/algorithm.js';
import { defineAlgorithm, FINISH, invariant, minimumVertexCover, observer } from '../model/api.js';
import { replay } from '../trace/replay.js';
import { check } from './check.js';

const tree = builtIn('tree-single-door');

const algorithm = (decide, fields = {}) =>
  defineAlgorithm({
    name: 'broken',
    visibility: 2,
    colors: ['A', 'B', 'C'],
    initial: { color: 'A' },
    rules: { only: '' },
    properties: minimumVertexCover,
    ...fields,
    decide: (view) => ({ rule: 'only', ...decide(view) }),
  });

const finish = { color: FINISH };
const blink = (view) => ({ color: view.color === 'B' ? 'C' : 'B' });
const freePort = (view) => view.ports.filter((port) => !port.to.occupied() && port.travelers.isEmpty).min();
const fillNeighbors = (view) => (view.onDoor ? { move: freePort(view) } : finish);
const twoDoors = { ...generate('path:3'), doors: [0, 2] };

describe.each(['default', 'none'])('with reduction %s', (reduction) => {
  it.each([
    ['collision-free', 'path:2', (view) => (view.onDoor ? { move: view.ports.min() } : finish)],
    ['deadlock-free', 'path:2', () => ({})],
    ['terminates', 'path:2', blink],
    ['cover', 'path:3', () => finish],
    [
      'minimal',
      'path:2',
      (view) => (view.onDoor && !view.within(1).some((site) => site.occupied()) ? fillNeighbors(view) : finish),
    ],
    ['minimum', 'star:3', fillNeighbors],
  ])('%s fails on an algorithm that breaks it, and the trace replays', async (property, graph, decide) => {
    const broken = algorithm(decide);
    const { verdict, violations } = await check(broken, generate(graph), { reduction });
    expect({ verdict, violations }).toMatchObject({ verdict: 'violated', violations: [{ property }] });
    expect(violations[0].trace.loopStart !== null).toBe(property === 'terminates');
    expect(replay(violations[0].trace, broken).violations).toMatchObject([{ property }]);
  });

  const terminates = (decide) =>
    check(algorithm(decide, { initial: (door) => ({ color: door === 1 ? 'A' : 'B' }) }), twoDoors, {
      reduction,
      properties: ['terminates'],
      epochs: reduction === 'none',
    });
  const otherIs = (view, color) => view.within(2).some((site) => site.occupied(color));

  it('a cycle that starves a robot is no livelock', async () => {
    const result = await terminates((view) => (view.color === 'A' || otherIs(view, FINISH) ? finish : blink(view)));
    expect(result.verdict).toBe('holds');
    expect(result.worstEpochs).not.toBe('unbounded');
  });

  it('a robot that can act only now and then may be given its looks in between', async () => {
    const result = await terminates((view) => {
      if (view.color === 'A') return otherIs(view, 'C') ? finish : {};
      return otherIs(view, FINISH) ? finish : blink(view);
    });
    expect(result.violations).toMatchObject([{ property: 'terminates' }]);
  });
});

it('an invariant sees the states that reductions skip', async () => {
  const neverLooked = invariant({
    name: 'never-looked',
    holds: ({ robots }) => robots.every(({ phase }) => phase !== 'looked'),
  });
  expect(await check(tree, generate('path:4'), { properties: [neverLooked] })).toMatchObject({
    reduced: false,
    violations: [{ steps: 1 }],
  });
});

it('an observer adds states only for the histories that differ', async () => {
  const arrivals = (most) =>
    observer({
      name: 'arrivals',
      initial: () => 0,
      next: (count, { step }) => count + Number(step.kind === 'arrive'),
      holds: (count) => count <= most,
    });
  const run = (most) => check(tree, generate('path:10'), { properties: [arrivals(most)] });
  expect(await run(20)).toMatchObject({ verdict: 'holds', states: 489 });
  expect((await run(19)).violations[0].trace.steps.filter(({ kind }) => kind === 'arrive')).toHaveLength(20);
});

it('holds any number of memory values, colors and vertices', async () => {
  const colors = Array.from({ length: 300 }, (_, index) => `c${index}`);
  const counter = algorithm(
    ({ memory }) => (memory < 40_000 ? { memory: memory + 1, color: colors[memory % 300] } : finish),
    {
      colors,
      initial: { color: 'c0', memory: 0 },
    },
  );
  expect(await check(counter, generate('path:2'), { reduction: 'none' })).toMatchObject({
    verdict: 'holds',
    states: 80_003,
  });
  expect((await check(tree, { ...generate('star:700'), doors: [699] })).covers).toEqual([[0]]);
});

it.each([
  ['states', { maxStates: 488 }],
  ['time', { timeout: 1e-9 }],
  ['memory', { maxMemory: 1 }],
  ['interrupted', { signal: AbortSignal.abort() }],
])('a search cut short by %s is incomplete', async (cut, limits) => {
  const result = await check(tree, generate('path:10'), { reduction: 'none', epochs: true, ...limits });
  expect(result).toMatchObject({ verdict: 'incomplete', cut, exhausted: false, worstEpochs: null, labelings: '0' });
});

it('a limit that is just enough cuts nothing', async () => {
  expect((await check(tree, generate('path:10'), { reduction: 'none', maxStates: 489 })).verdict).toBe('holds');
});

it('an endless state space ends at the limit', async () => {
  const endless = algorithm(({ memory }) => ({ memory: memory + 1 }), { initial: { color: 'A', memory: 0 } });
  expect(await check(endless, generate('path:2'), { maxStates: 5000 })).toMatchObject({
    verdict: 'incomplete',
    states: 5000,
  });
});

it('the compact store counts the same states, and states its risk', async () => {
  const result = await check(tree, generate('path:20'), { reduction: 'none', store: 'compact' });
  expect(result).toMatchObject({ verdict: 'holds', states: 112_399 });
  expect(result.missChance).toBeCloseTo(3.4e-10, 11);
});

it('a view that is cut short changes the verdict', async () => {
  expect((await check(tree, generate('path:5'), { visibility: 1 })).verdict).toBe('violated');
});

it.each(['ssync', 'fsync'])(
  'robots that rotate round a full cycle never change the state, and livelock under %s',
  async (scheduler) => {
    const spin = algorithm((view) =>
      view.onDoor && view.within(2).every((site) => site.occupied()) ? {} : { move: view.ports.min() },
    );
    const paw = { ports: [[1], [2, 3, 0], [3, 1], [1, 2]], doors: [0] };
    const [{ trace }] = (await check(spin, paw, { scheduler, properties: ['terminates'] })).violations;
    expect(trace.steps.length - trace.loopStart).toBe(1);
    expect(replay(trace, spin).verdict).toBe('violated');
  },
);
