import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { root } from '../../test/test-support/cli.js';
import { check } from '../engines/check.js';
import { randomTable, tableCases } from '../engines/test-support/random-tables.js';
import { readTrace } from '../trace/read.js';
import { itfPieces } from './itf.js';
import { AWKWARD, awkwardRun, collision, lasso, towerAndCrash } from './test-support/traces.js';

const itfOf = (trace) => JSON.parse([...itfPieces(trace)].join(''));

/** Reads a value back, and throws on one that the format does not allow. */
function decode(value) {
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (Array.isArray(value)) return value.map(decode);
  if (typeof value !== 'object' || value === null) throw new Error(`${value} is no ITF value`);
  const fields = Object.entries(value);
  if (!fields.some(([key]) => key.startsWith('#')))
    return Object.fromEntries(fields.map(([key, item]) => [key, decode(item)]));
  expect(fields).toHaveLength(1);
  const forms = {
    '#bigint': BigInt,
    '#tup': decode,
    '#set': (items) => new Set(decode(items)),
    '#map': (pairs) => new Map(decode(pairs)),
    '#unserializable': String,
  };
  return forms[fields[0][0]](fields[0][1]);
}

const statesOf = (trace) => itfOf(trace).states.map(({ '#meta': _, ...state }) => decode(state));

test('every state is there, the last one included, with every variable', () => {
  const { vars, params, states, loop } = itfOf(collision());
  expect(states.map((state) => state['#meta'].index)).toEqual([...Array(11).keys()]);
  for (const state of states) expect(Object.keys(state)).toEqual(expect.arrayContaining(vars));
  expect(Object.keys(states[0])).toEqual(expect.arrayContaining(params));
  expect(loop).toBeUndefined();
  const last = statesOf(collision()).at(-1);
  expect(last.collision).toEqual(new Set([0n]));
  expect(last.robots.get(1n)).toMatchObject({
    vertex: 2n,
    phase: 'moving',
    held: { value: { to: { tag: 'Some', value: 0n } } },
  });
});

test('a lasso names the state that its last one repeats', () => {
  const states = statesOf(lasso());
  expect(itfOf(lasso()).loop).toBe(2);
  expect(states.at(-1).robots).toEqual(states[2].robots);
});

test('every saved loop closes in every variable, also where robots trade places', async () => {
  const folder = join(root, 'counterexamples');
  const names = readdirSync(folder).filter((name) => name.endsWith('.json'));
  const traces = await Promise.all(names.map((name) => readTrace(join(folder, name))));
  const lassos = [lasso(), ...traces].filter(({ loopStart }) => loopStart !== null);
  const laps = lassos.map((trace) => {
    const { loop, vars, states } = itfOf(trace);
    for (const name of vars) expect(states.at(-1)[name]).toEqual(states[loop][name]);
    return (states.length - 1 - loop) / (trace.steps.length - trace.loopStart);
  });
  expect(laps.every(Number.isInteger)).toBe(true);
  expect(laps).toEqual(expect.arrayContaining([1, 2]));
});

test('a loop closes with every robot back in its role, in towers and after crashes', async () => {
  const laps = new Set();
  const closes = fc.asyncProperty(
    tableCases(),
    fc.constantFrom('async', 'ssync', 'fsync'),
    async (given, scheduler) => {
      const { table, instance, crashes } = given;
      const options = { scheduler, crashes, properties: ['terminates'], maxStates: 2000 };
      for (const { trace } of (await check(randomTable(table), instance, options)).violations) {
        const { loop, vars, states } = itfOf(trace);
        for (const name of vars) expect(states.at(-1)[name]).toEqual(states[loop][name]);
        laps.add((states.length - 1 - loop) / (trace.steps.length - trace.loopStart));
      }
    },
  );
  await fc.assert(closes, { numRuns: 60 });
  expect([...laps]).toEqual(expect.arrayContaining([1, 2]));
  expect([...laps].every(Number.isInteger)).toBe(true);
});

test('a crashed robot says so', () => {
  const { robots } = statesOf(towerAndCrash()).at(-1);
  expect([...robots.values()].map(({ crashed }) => crashed)).toEqual([false, false, true, false, false]);
});

test('any name and any memory stays within the format', () => {
  const states = statesOf(awkwardRun());
  expect([...states[0].names.values()]).toEqual(AWKWARD);
  expect(states[2].robots.get(1n)).toMatchObject({
    color: 'a&b',
    memory: new Map([
      ['#set', '</script>'],
      ['seen', [1n, [0n, 1n]]],
      ['tag', '0.5'],
    ]),
  });
});
