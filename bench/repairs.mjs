// The long checks of the repairs and the 1-hop algorithms, as tabulated in docs/repairs.md and docs/one-hop.md.
// Usage: npm run build && node bench/repairs.mjs [PART...] [--only TEXT] [--workers N] [--journals DIR]
// The parts are sweeps, larger, chains, labelings, symbolic, random and epochs; by default, all. --only keeps the algorithms
// whose name contains TEXT. With --journals, sweeps that were stopped go on where they left off.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { builtIn, check, fuzz, sweep } from '../dist/src/exports.js';
import { generate } from '../dist/src/graph/generators.js';
import { tabulateEpochs } from './repairs/epochs.mjs';
import { denseGraphs, grids, pathsWithChords, sampleOfConnected } from './repairs/graphs.mjs';
import { onceEach, symmetric } from './repairs/look-alikes.mjs';

const SINGLE = 'graph-single-door:repaired';
const TREE = 'tree-multi-door:repaired';
const MULTI = 'graph-multi-door:repaired';
const SINGLE_COLORS = 'graph-single-door:colors-only';
const MULTI_COLORS = 'graph-multi-door:colors-only';
const ONE_HOP_TREE = 'one-hop:tree';
const SCOUT = 'one-hop:scout';
const SCOUTS = 'one-hop:multi-door';
const SEED = 2026;
/** A scout can need more steps than a random run gets by default. */
const MAX_STEPS = 1_000_000;

// A row is an algorithm, a number of doors, and graphs. Lists of graphs are made only when their row runs.
const whole = (family, from, to) => ({
  title: `${family}, ${from}..${to}`,
  make: () => ({ family, vertices: [from, to] }),
});
const listed = (title, list) => ({ title, make: () => ({ family: list() }) });
const sample = (count, vertices) =>
  listed(`${count} connected, ${vertices}`, () => sampleOfConnected(count, vertices, SEED));
const chorded = (count, from, to) =>
  listed(`paths with chords, ${from}..${to}`, () => pathsWithChords(count, from, to, SEED));

const SWEEPS = [
  [SINGLE, 1, whole('connected', 2, 7)],
  [TREE, 2, whole('trees', 3, 10)],
  [TREE, 3, whole('trees', 4, 9)],
  [MULTI, 3, whole('connected', 4, 6)],
  [MULTI, 2, whole('connected', 3, 7)],
  [SINGLE_COLORS, 1, whole('connected', 2, 6)],
  [MULTI_COLORS, 2, whole('connected', 3, 6)],
  [MULTI_COLORS, 3, whole('connected', 4, 6)],
  [ONE_HOP_TREE, 1, whole('trees', 2, 11)],
  // These read port numbers, so each labeling needs a search of its own.
  [SCOUT, 1, whole('connected', 2, 4)],
  [SCOUT, 1, whole('trees', 2, 7)],
  [SCOUT, 1, whole('cycles', 3, 8)],
  [SCOUTS, 2, whole('connected', 3, 4)],
  ...[2, 3].flatMap((doors) => [
    [SCOUTS, doors, whole('trees', doors + 1, 6)],
    [SCOUTS, doors, whole('cycles', 2 * doors, 7)],
  ]),
];

const ONE_SIZE_LARGER = [
  [SINGLE, 1, sample(100, 8)],
  [TREE, 2, whole('trees', 11, 11)],
  [TREE, 3, whole('trees', 10, 10)],
  [MULTI, 3, sample(40, 7)],
  [MULTI, 2, sample(30, 8)],
];

// Some rules fire only once a chain is long enough to pass close to itself.
const LONG_CHAINS = [
  [SINGLE, 1, chorded(150, 9, 13)],
  [MULTI, 2, chorded(20, 9, 11)],
  [SINGLE_COLORS, 1, chorded(60, 9, 13)],
  [MULTI_COLORS, 2, chorded(20, 9, 11)],
];

// Beyond the sweeps, one labeling a graph.
const LABELINGS = [1, 2, 3].flatMap((doors) =>
  [
    { title: 'Cayley graphs, to 10', make: () => symmetric(doors) },
    { title: 'connected, 5..6', make: () => [5, 6].flatMap((vertices) => onceEach(vertices, doors, SEED)) },
  ].map((instances) => [doors === 1 ? SCOUT : SCOUTS, doors, instances]),
);

const generated = (spec, doors) => ({ title: spec, make: () => [{ ...generate(spec), doors }] });
const SYMBOLIC = [
  ...['cycle:14', 'binary-tree:15', 'complete:7', 'grid:4x4'].map((spec) => [SCOUT, 1, generated(spec, [0])]),
  [SCOUTS, 2, generated('grid:3x4', [0, 11])],
];

const GRIDS = listed('grids and tori, to 60', grids);
const DENSE = listed('dense, 10..60', () => denseGraphs(SEED));
const RANDOM = [
  [SINGLE, 1, whole('connected', 10, 60), 400],
  [SINGLE, 1, GRIDS, 100],
  [SINGLE, 1, DENSE, 30],
  ...[2, 3, 6].map((doors) => [TREE, doors, whole('trees', 12, 60), 400]),
  ...[2, 5].map((doors) => [MULTI, doors, whole('connected', 12, 60), 300]),
  [MULTI, 4, GRIDS, 100],
  [MULTI, 3, DENSE, 30],
  [SINGLE_COLORS, 1, whole('connected', 10, 30), 200],
  ...[2, 5].map((doors) => [MULTI_COLORS, doors, whole('connected', 12, 30), 100]),
  [ONE_HOP_TREE, 1, whole('trees', 12, 60), 200],
  [SCOUT, 1, whole('connected', 5, 14), 150],
  ...[2, 4].map((doors) => [SCOUTS, doors, whole('connected', 8, 14), 50]),
];

const PARTS = {
  sweeps: () => runRows(SWEEPS, sweepRow),
  larger: () => runRows(ONE_SIZE_LARGER, sweepRow),
  chains: () => runRows(LONG_CHAINS, sweepRow),
  labelings: () => runRows(LABELINGS, checkRow),
  symbolic: () => runRows(SYMBOLIC, (...row) => checkRow(...row, 'symbolic')),
  random: () => runRows(RANDOM, fuzzRow),
  epochs: () => tabulateEpochs([SINGLE, TREE, MULTI].filter(isChosen), workers),
};

function refuse(message) {
  console.error(message);
  process.exit(2);
}

function readArguments() {
  const options = { only: { type: 'string' }, workers: { type: 'string' }, journals: { type: 'string' } };
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    return refuse(error.message);
  }
}

const { values, positionals } = readArguments();
const { only = '', journals } = values;
const workers = values.workers === undefined ? undefined : Number(values.workers);
const isChosen = (name) => name.includes(only);

async function sweepRow(name, doors, graphs) {
  const journal = journals && join(journals, `${`${name} ${doors} ${graphs.title}`.replace(/\W+/g, '-')}.jsonl`);
  const result = await sweep(builtIn(name), { ...graphs.make(), doors, workers, journal });
  const { graphs: count, instances, states, unfiredRules } = result;
  const figures = `${count} graphs, ${instances} instances, ${states} states; unfired: ${unfiredRules.join(', ') || 'none'}`;
  return { ...result, figures, passed: result.verdict === 'holds' };
}

async function checkRow(name, _doors, instances, engine) {
  const results = [];
  for (const instance of instances.make()) results.push(await check(builtIn(name), instance, { workers, engine }));
  const { verdict, violations } = results.find((result) => result.verdict !== 'holds') ?? results[0];
  const figures = `${results.length} instances, ${results.reduce((sum, { states }) => sum + states, 0)} states`;
  return { verdict, violations, figures, passed: verdict === 'holds' };
}

async function fuzzRow(name, doors, graphs, runs) {
  const result = await fuzz(builtIn(name), { ...graphs.make(), doors, runs, seed: SEED, maxSteps: MAX_STEPS });
  const figures = `${result.runs} runs, ${result.steps} steps`;
  return { ...result, figures, passed: result.verdict === 'no-violation-found' };
}

async function runRows(rows, run) {
  let allPassed = true;
  for (const row of rows.filter(([name]) => isChosen(name))) {
    const [name, doors, { title }] = row;
    const { verdict, figures, violations, passed } = await run(...row);
    console.log(`${verdict}: ${name}; doors: ${doors}; ${title}; ${figures}`);
    for (const { property, instance } of violations) console.log(`  ${property} on ${JSON.stringify(instance)}`);
    allPassed &&= passed;
  }
  return allPassed;
}

const unknown = positionals.find((part) => !Object.hasOwn(PARTS, part));
if (unknown) refuse(`there is no part "${unknown}"; choose from ${Object.keys(PARTS).join(', ')}`);
if (!SWEEPS.some(([name]) => isChosen(name))) refuse(`no algorithm has "${only}" in its name`);
if (workers !== undefined && !(Number.isInteger(workers) && workers >= 1)) refuse('--workers must be 1 or more');
if (journals) mkdirSync(journals, { recursive: true });
for (const part of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  console.log(`\n## ${part}`);
  if (!(await PARTS[part]())) process.exitCode = 1;
}
