import fc from 'fast-check';
import { expect, it } from 'vitest';
import { generate } from '../../../graph/generators.js';
import { parseStart } from '../../../graph/start.js';
import { builtIn } from '../../../load/algorithm.js';
import { defineAlgorithm, infinitelyOften } from '../../../model/api.js';
import { check } from '../../check.js';
import { randomTable, startProperties, tableCases } from '../../test-support/random-tables.js';

const EFFORT = Number(process.env.EFFORT ?? 1);
const on = (graph, start) => ({ ports: generate(graph).ports, doors: [], start: parseStart(start) });

// One property at a time, since the first that fails hands the whole search to the plain one.
it.each(['async', 'ssync', 'fsync'])(
  'orbits decide each property as the plain search does, under %s',
  async (scheduler) => {
    const saved = new Set();
    const failed = new Set();
    const property = fc.asyncProperty(tableCases(), async ({ table, instance, crashes }) => {
      fc.pre(table.model.orientation !== 'compass' || instance.ports.every(({ length }) => length === 2));
      const algorithm = randomTable(table);
      const options = { scheduler, crashes, maxStates: 400 };
      const plain = await check(algorithm, instance, { ...options, reduction: 'none', keepGoing: true });
      fc.pre(plain.verdict !== 'incomplete' && plain.exhausted && !plain.cut);
      for (const one of startProperties) {
        const fails = plain.violations.some(({ property }) => property === one.name);
        const result = await check(algorithm, instance, { ...options, properties: [one] });
        expect(result.verdict).toBe(fails ? 'violated' : 'holds');
        if (fails) failed.add(one.name);
        else expect(result.states).toBeLessThanOrEqual(plain.states);
        if (!fails && result.states < plain.states) saved.add(one.name);
      }
    });
    await fc.assert(property, { numRuns: 45 * EFFORT });
    expect(failed.size).toBe(startProperties.length);
    expect(saved.size).toBeGreaterThanOrEqual(startProperties.length - 1);
  },
);

const circling = (properties) =>
  defineAlgorithm({
    name: 'circling',
    model: { start: 'given', towers: 'counts', orientation: 'chirality', moves: 'atomic', shape: 'ring' },
    visibility: 1,
    colors: ['A', 'B'],
    initial: { color: 'A' },
    rules: { go: '', wait: '' },
    properties,
    decide: (view) => (view.color === 'A' ? { rule: 'go', move: view.frames.toward('right') } : { rule: 'wait' }),
  });
const named = (name) => startProperties.filter((property) => property.name === name);

// Under FSYNC the one orbit has a step to itself, in which the robot seems to stand still.
it.each([
  ['A', 'explores-forever', 'holds'],
  ['A', 'gathers', 'violated'],
  ['A', 'terminates', 'violated'],
  ['A A', 'each-explores-forever', 'holds'],
  ['A B', 'each-explores-forever', 'violated'],
])('robots that circle from %s: %s %s', async (start, name, verdict) => {
  const result = await check(circling(named(name)), on('cycle:5', start), { scheduler: 'fsync' });
  expect(result).toMatchObject({ verdict, vacuous: [], ...(verdict === 'holds' && { states: 1, reduced: true }) });
});

// In the one orbit of the loop, the robot on one vertex always steps, and that on the other seems to be starved.
it.each(['none', 'counts'])(
  'robots that trade roles at each step are treated fairly, with towers "%s"',
  async (towers) => {
    const leapfrog = defineAlgorithm({
      ...circling(named('terminates')),
      model: { start: 'given', towers, orientation: 'chirality', moves: 'atomic', shape: 'ring' },
      visibility: 2,
      decide(view) {
        if (view.color === 'B' || view.within(2).some((site) => site.occupied('B'))) return { rule: 'wait' };
        const isClose = view.frames.some((frame) => frame.at(2).occupied());
        return isClose ? { rule: 'go', color: 'B' } : { rule: 'go', move: view.frames.toward('right') };
      },
    });
    const result = await check(leapfrog, on('cycle:5', 'A . A'), { scheduler: 'ssync' });
    expect(result.violations.map(({ property }) => property)).toEqual(['terminates']);
  },
);

it('a property of your own, which may name a vertex, gets the plain search', async () => {
  const atThree = infinitelyOften({ name: 'at-3', holds: (scene) => scene.robotsAt(3).length > 0 });
  const result = await check(circling([atThree]), on('cycle:5', 'A'), { scheduler: 'fsync' });
  expect(result).toMatchObject({ verdict: 'holds', states: 5, reduced: false });
});

it('a ring of n has n times fewer orbits than states, at least', async () => {
  const [algorithm, instance] = [builtIn('blin:repaired'), on('cycle:10', 'W W . . W')];
  const [plain, reduced] = [await check(algorithm, instance, { reduction: 'none' }), await check(algorithm, instance)];
  expect(reduced).toMatchObject({ verdict: 'holds', reduced: true, unfiredRules: plain.unfiredRules });
  expect(reduced.states * 10).toBeLessThanOrEqual(plain.states);
});
