import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget, drive } from '../base/budget.js';
import { check } from '../engines/check.js';
import { generate } from '../graph/generators.js';
import { SCHEDULERS } from '../model/program.js';
import { problems } from '../model/property/problems.js';
import { ActionEncoding } from './action-encoding.js';
import { CandidateSpace } from './candidate-space.js';
import { CandidateTable } from './candidate-table.js';
import { findCounterexamples } from './counterexamples.js';
import { InstanceViews } from './instance-views.js';
import { synthesize } from './synthesize.js';
import { tableAlgorithm } from './table.js';
import { bruteForce, everyTable } from './test-support/brute-force.js';
import { ask, paths } from './test-support/questions.js';

const verdictOf = async (question, options?) => (await synthesize(question, options)).verdict;

async function isRefuted(question, { entries, decisions }) {
  const table = new CandidateTable(new ActionEncoding(question.colors, question.memory), entries.length);
  for (const [view, action] of decisions) table.ofView(view).action = table.encoding.numberOf(action, Infinity);
  const entrants = entries.map((entry) => table.encoding.numberOf(entry, 0));
  const space = new CandidateSpace(new InstanceViews(question, question.instances[0], table), entrants, () => {});
  return (await drive(findCounterexamples(space, { overlap: Infinity, wanted: 1 }, new Budget()))).length > 0;
}

describe('known answers for 1 hop, with the door at one end of a path', () => {
  test.each([
    [2, 'found'],
    [3, 'found'],
    [4, 'found'],
    [5, 'impossible'],
    [6, 'impossible'],
  ])('2 colors on %i vertices: %s', async (vertices, verdict) => {
    expect(await verdictOf(ask({ instances: paths(vertices), ports: 'all' }))).toBe(verdict);
  });

  test('one algorithm for several paths can be impossible where each path has its own', async () => {
    expect(await verdictOf(ask({ instances: paths(2, 3, 4), ports: 'all' }))).toBe('impossible');
  });

  test('2 hops and 4 colors, as Tree_SingleDoor has, fill paths that 1 hop and 2 colors cannot', async () => {
    expect(await verdictOf(ask({ visibility: 2, colors: 4, instances: paths(2, 3) }))).toBe('found');
  });
});

describe('the search agrees with brute force', () => {
  test('on every decision table for one edge', async () => {
    const question = ask({ instances: paths(2), scheduler: 'ssync', problem: 'fill-every-vertex' });
    const tables = everyTable(question, [
      ...['empty', 'C1', 'FINISH'].map((there) => `C1 memory 0 on a door; v0:1-1:v1 ${there}`),
      ...['C1', 'FINISH'].map((there) => `C1 memory 0; v0:1-1:v1 ${there}`),
    ]);
    expect(tables).toHaveLength(2 * 3 ** 5);
    const passing = [];
    for (const table of tables) {
      const algorithm = tableAlgorithm(
        question,
        table.entries,
        (view) => table.decisions.get(view) ?? expect.fail(view),
      );
      const { verdict } = await check(algorithm, question.instances[0], { scheduler: 'ssync' });
      if (verdict === 'holds') passing.push(table);
      expect(await isRefuted(question, table)).toBe(verdict === 'violated');
    }
    const { decisions } = (await synthesize(question)).table;
    const agrees = (table) =>
      [...decisions].every(([view, action]) => isDeepStrictEqual(table.decisions.get(view), action));
    expect(passing.some(agrees)).toBe(true);
  });

  const SMALL = [
    ...paths(2, 3, 4),
    generate('cycle:3'),
    { ...generate('path:3'), doors: [1] },
    { ...generate('path:3'), doors: [0, 2] },
    { ports: [[1], [2, 0], [1]], doors: [0] },
  ];
  const questions = (classes, pool) =>
    fc
      .record({
        kind: fc.constantFrom(...classes),
        scheduler: fc.constantFrom(...SCHEDULERS),
        problem: fc.constantFrom(...Object.keys(problems)),
        dropped: fc.nat(12),
        instances: fc.subarray(pool, { minLength: 1, maxLength: 3 }),
      })
      .map(({ kind, dropped, ...rest }) => {
        const properties = problems[rest.problem].map(({ name }) => name).filter((_, index) => index !== dropped);
        return ask({ ...kind, ...rest, properties });
      });

  test('on random small questions, where tables are listed as their views come up', async () => {
    const seen = { found: 0, impossible: 0 };
    const classes = [{ colors: 1 }, { colors: 2 }, { colors: 2 }, { colors: 2, visibility: 2 }];
    await fc.assert(
      fc.asyncProperty(questions(classes, SMALL), async (question) => {
        const exists = await bruteForce(question, 150);
        fc.pre(exists !== undefined);
        const verdict = await verdictOf(question);
        seen[verdict]++;
        expect(verdict).toBe(exists ? 'found' : 'impossible');
      }),
      { numRuns: Number(process.env.BRUTE_FORCE_RUNS ?? 25) },
    );
    expect(Math.min(seen.found, seen.impossible)).toBeGreaterThan(4);
  });

  test('and breaking the symmetry between colors and memory states changes no verdict', async () => {
    const seen = { found: 0, impossible: 0, incomplete: 0 };
    const classes = [
      { colors: 2, memory: 2 },
      { colors: 2, memory: 3 },
      { colors: 3 },
      { colors: 4 },
      { colors: 3, memory: 2 },
    ];
    await fc.assert(
      fc.asyncProperty(questions(classes, SMALL), async (question) => {
        const plain = await verdictOf(question, { symmetry: false, maxStates: 800 });
        fc.pre(plain !== 'incomplete');
        seen[plain]++;
        expect(await verdictOf(question)).toBe(plain);
      }),
      { numRuns: 25, examples: [[ask({ memory: 2, instances: paths(2, 3, 4) })]] },
    );
    expect(Math.min(seen.found, seen.impossible)).toBeGreaterThan(0);
  });
});

describe('a limit gives incomplete, never impossible', () => {
  const question = ask({ instances: paths(5) });

  test.each([
    ['states', { maxStates: 100 }],
    ['time', { timeout: 1e-6 }],
    ['memory', { maxMemory: 1 }],
    ['interrupted', { signal: AbortSignal.abort() }],
  ])('%s', async (cut, limits) => {
    expect(await synthesize(question, limits)).toMatchObject({ verdict: 'incomplete', cut });
  });
});
