import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { generate } from '../graph/generators.js';
import { parseStart } from '../graph/start.js';
import { eventually, eventuallyAlways, infinitelyOften, localInvariant } from '../model/api.js';
import { parseTrace } from '../trace/read.js';
import { replay } from '../trace/replay.js';
import { tellStory } from '../trace/story.js';
import { formatTrace } from '../trace/write.js';
import { check } from './check.js';
import { judgeByDefinition } from './test-support/named-robots.js';
import { randomTable, startProperties, tableCases } from './test-support/random-tables.js';
import { walker } from './test-support/walker.js';

const EFFORT = Number(process.env.EFFORT ?? 1);
const failingIn = ({ violations }) => violations.map(({ property }) => property).sort();
const on = (graph, start) => ({ ports: generate(graph).ports, doors: [], start: parseStart(start) });

it.each(['async', 'ssync', 'fsync'])(
  'the search agrees with the definitions on named robots under %s',
  async (scheduler) => {
    const seen = new Set();
    const property = fc.asyncProperty(tableCases(), async ({ table, instance, crashes }) => {
      const algorithm = randomTable(table);
      const expected = judgeByDefinition(algorithm, instance, { scheduler, crashes }, 150);
      fc.pre(expected !== undefined);
      const plain = await check(algorithm, instance, { scheduler, crashes, keepGoing: true, reduction: 'none' });
      expect({ states: plain.states, failing: failingIn(plain) }).toEqual(expected);
      expect(failingIn(await check(algorithm, instance, { scheduler, crashes, keepGoing: true }))).toEqual(
        expected.failing,
      );
      for (const { trace } of plain.violations) {
        expect(replay(parseTrace(formatTrace(trace)), algorithm).verdict).toBe('violated');
        expect(tellStory(trace).join()).not.toMatch(/undefined/);
      }
      for (const { name } of startProperties) seen.add(`${name} ${expected.failing.includes(name)}`);
    });
    await fc.assert(property, { numRuns: 70 * EFFORT });
    expect(seen.size).toBe(2 * startProperties.length);
  },
);

const circling = walker((view) => ({ color: 'B', move: view.frames.toward('right') }));

it('a tower that keeps moving has not gathered', async () => {
  const result = await check(circling, on('cycle:4', 'A,A'), { scheduler: 'fsync' });
  expect(result.violations[0].message).toBe(
    'steps 2 to 5 can repeat forever, and the robots never settle on one vertex',
  );
});

describe('liveness properties of your own', () => {
  const shows = (color) => (scene) => scene.robots.some((robot) => robot.color === color);
  const occupied = (scene, vertex) => scene.robotsAt(vertex).length > 0;
  it.each([
    [eventually, { holds: shows('A') }, 'holds'],
    [eventually, { holds: (scene) => scene.robots.length > 1 }, 'violated'],
    [eventually, { holds: occupied, vertices: 'each' }, 'holds'],
    [infinitelyOften, { holds: shows('A') }, 'violated'],
    [infinitelyOften, { holds: occupied, vertices: 'each' }, 'holds'],
    [eventuallyAlways, { holds: shows('B') }, 'holds'],
    [eventuallyAlways, { holds: occupied, vertices: 'some' }, 'violated'],
    [localInvariant, { radius: 1, holds: (site) => site.ports.count((port) => port.to.occupied()) < 2 }, 'holds'],
    [localInvariant, { radius: 1, holds: (site) => !site.ports.some((port) => port.to.occupied('B')) }, 'violated'],
  ])('case %#', async (kind, condition, verdict) => {
    const properties = [kind({ name: 'mine', ...condition })];
    expect((await check(circling, on('cycle:4', 'A'), { properties })).verdict).toBe(verdict);
  });
});

it.each([
  [(view) => ({ move: view.ports.min() }), {}, /order or the numbers of ports/],
  [(view) => ({ memory: view.frames.toward('left').only() }), {}, /keeps a port/],
  [(view) => ({ move: view.frames.toward('up') }), {}, /up or down/],
  [(view) => ({ color: view.frames.only().at(2) ? 'A' : 'B' }), {}, /looked 2 hops/],
  [(view) => ({ move: view.ports.filter(() => false) }), {}, /empty bag/],
  [(view) => ({ move: view.frames.toward('left') }), { orientation: 'none', shape: 'any' }, /asked for frames/],
])('asking what the model hides is an error (%#)', async (decide, model, message) => {
  await expect(check(walker(decide, model), on('cycle:5', 'A'))).rejects.toThrow(message);
});

it('a tower that is seen as a set does not tell its height', async () => {
  const counting = (towers) => walker((view) => (view.here.robots.size > 1 ? { color: 'B' } : {}), { towers });
  expect((await check(counting('colors'), on('cycle:3', 'A,A'))).states).toBe(1);
  expect((await check(counting('counts'), on('cycle:3', 'A,A'))).states).toBeGreaterThan(1);
});

it.each([
  [circling, on('cycle:3', 'A . . A'), /speaks of 4 vertices, but the graph has 3/],
  [circling, on('cycle:3', '. C'), /color "C" on vertex 1/],
  [circling, on('cycle:3', '. .'), /holds no robot/],
  [circling, on('star:4', 'A'), /must be a ring or a line/],
  [circling, generate('cycle:3'), /needs a start/],
  [walker(() => ({}), { shape: 'grid' }), on('cycle:6', 'A'), /must be a grid/],
  [walker(() => ({}), { towers: 'none' }), on('cycle:3', 'A,A'), /has no towers/],
])('a start that does not fit is refused (%#)', async (algorithm, instance, message) => {
  await expect(check(algorithm, instance)).rejects.toThrow(message);
});
