import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Budget, drive } from '../../base/budget.js';
import { generate } from '../../graph/generators.js';
import { Topology } from '../../graph/topology.js';
import { builtIn } from '../../load/algorithm.js';
import { atEnd, localInvariant, minimumVertexCover } from '../../model/api.js';
import { configure } from '../../model/program.js';
import { givenOrder } from '../../model/view/port-order.js';
import { parseTrace } from '../../trace/read.js';
import { replay } from '../../trace/replay.js';
import { formatTrace } from '../../trace/write.js';
import { check } from '../check.js';
import { confirmViolation } from '../confirm.js';
import { instances, tableAlgorithm, tempers } from '../test-support/random-algorithms.js';
import { randomTable, startProperties, tableCases } from '../test-support/random-tables.js';
import { symbolicEngine } from './symbolic-engine.js';

const EFFORT = Number(process.env.EFFORT ?? 1);
const SCHEDULERS = ['async', 'ssync', 'fsync'];

const apart = localInvariant({
  name: 'apart',
  radius: 1,
  holds: (site) => !site.occupied('A') || !site.ports.some((port) => port.to.occupied('B')),
});
const forgets = atEnd({ name: 'forgets', holds: ({ robots }) => robots.every(({ memory }) => memory.state === 0) });

const FIELDS = 'verdict exhausted states exactStates transitions collisions covers unfiredRules vacuous shortest';
const figuresOf = (result) => ({
  ...Object.fromEntries(FIELDS.split(' ').map((field) => [field, result[field]])),
  lengths: Object.fromEntries(result.violations.map(({ property, steps }) => [property, steps])),
});

/** Returns the properties that fail. */
async function compare(algorithm, instance, settings) {
  const options = { ...settings, keepGoing: true };
  const plain = await check(algorithm, instance, {
    ...options,
    engine: 'explicit',
    reduction: 'none',
    maxStates: 400,
  });
  fc.pre(plain.exhausted && !plain.cut);
  const symbolic = await check(algorithm, instance, { ...options, engine: 'symbolic' });
  expect(symbolic.engine).toBe('symbolic');
  expect(figuresOf(symbolic)).toEqual(figuresOf(plain));
  const failing = plain.violations.map(({ property }) => property).sort();

  // The counterexamples as first found, with garbage collected and deep recursion unwound all the time.
  const program = configure(algorithm, settings);
  const engine = symbolicEngine(new Budget(), undefined, { firstCollection: 0, mostLevels: 2 });
  const task = engine(program, new Topology(instance)).run(givenOrder(instance.ports), { until: 'end' });
  const { findings, states, transitions } = await drive(task);
  expect({ states, transitions }).toEqual({ states: plain.states, transitions: plain.transitions });
  expect(findings.map(({ property }) => property.name).sort()).toEqual(failing);
  for (const finding of findings) {
    const { trace } = confirmViolation(program, instance, finding);
    const known = { ...algorithm, properties: program.properties };
    expect(replay(parseTrace(formatTrace(trace)), known).verdict).toBe('violated');
  }
  return failing;
}

it.each(SCHEDULERS)(
  'agrees with the explicit engine on robots that enter through doors, under %s',
  async (scheduler) => {
    const seen = new Set();
    const cases = [tempers(), instances(6), fc.constantFrom(0, 0, 0, 1), fc.boolean()];
    const property = fc.asyncProperty(...cases, async (temper, instance, crashes, isOwn) => {
      const properties = [...minimumVertexCover, ...(isOwn ? [apart, forgets] : [])];
      const failing = await compare(tableAlgorithm(temper), instance, { scheduler, crashes, properties });
      for (const name of failing) seen.add(name);
    });
    await fc.assert(property, { numRuns: 40 * EFFORT });
    expect([...seen].sort()).toEqual([...minimumVertexCover, apart, forgets].map(({ name }) => name).sort());
  },
);

it.each(SCHEDULERS)('agrees with the explicit engine on robots that start anywhere, under %s', async (scheduler) => {
  const seen = new Set();
  const property = fc.asyncProperty(tableCases(), async ({ table, instance, crashes }) => {
    const failing = await compare(randomTable(table), instance, { scheduler, crashes });
    for (const { name } of startProperties) seen.add(`${name} ${failing.includes(name)}`);
  });
  await fc.assert(property, { numRuns: 30 * EFFORT });
  expect(seen.size).toBe(2 * startProperties.length);
});

it.each(SCHEDULERS)('gives the shortest counterexample of any property, over all labelings, under %s', (scheduler) => {
  const property = fc.asyncProperty(tempers(), instances(4), async (temper, instance) => {
    const options = { scheduler, ports: 'all', properties: [...minimumVertexCover, apart] };
    const algorithm = tableAlgorithm(temper);
    const plain = await check(algorithm, instance, { ...options, engine: 'explicit', maxStates: 400 });
    fc.pre(!plain.cut);
    const symbolic = await check(algorithm, instance, { ...options, engine: 'symbolic' });
    const outcome = ({ verdict, labelings, violations }) => [verdict, labelings, violations.map(({ steps }) => steps)];
    expect(outcome(symbolic)).toEqual(outcome(plain));
  });
  return fc.assert(property, { numRuns: 10 * EFFORT });
});

// Only the built-ins have their tests tried on other lights than those in view.
it.each([
  ['tree-multi-door', 'caterpillar:8x1', [0, 7]],
  ['tree-multi-door:repaired', 'path:10', [0, 9]],
  ['graph-single-door', 'grid:3x4', [0]],
  ['graph-single-door:repaired', 'grid:3x4', [0]],
  ['graph-multi-door:repaired', 'cycle:9', [0, 4]],
])('agrees with the explicit engine on %s on %s', async (name, graph, doors) => {
  const run = (options) => check(builtIn(name), { ...generate(graph), doors }, { ...options, keepGoing: true });
  const plain = await run({ engine: 'explicit', reduction: 'none', workers: 1 });
  expect(figuresOf(await run({ engine: 'symbolic' }))).toEqual(figuresOf(plain));
});
