// Estimates the core-hours of a sweep of all connected graphs of one size, from the CPU time of a random sample.
// Usage: npm run build && node bench/core-hours.mjs ALGORITHM [--keep-going] [--vertices 9] [--draws 60] [--seed 1]
// With --exact it also searches every graph, to test the estimate on a size where that can be done.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { seeded } from '../dist/src/engines/random/random.js';
import { edgeCount } from '../dist/src/graph/adjacency.js';
import { familyGraphs } from '../dist/src/graph/families.js';
import { toGraph6 } from '../dist/src/graph/graph6.js';
import { loadAlgorithm } from '../dist/src/load/algorithm.js';
import { configure } from '../dist/src/model/program.js';
import { planOf } from '../dist/src/sweep/plan.js';
import { localExecutor, sweep } from '../dist/src/sweep/sweep.js';

// Roughly what one more edge costs. Any value gives an unbiased estimate; a good one gives a narrow one.
const GROWTH = 1.35;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    'keep-going': { type: 'boolean', default: false },
    vertices: { type: 'string', default: '9' },
    draws: { type: 'string', default: '60' },
    seed: { type: 'string', default: '1' },
    exact: { type: 'boolean', default: false },
  },
});
const [vertices, draws, seed] = [flags.vertices, flags.draws, flags.seed].map(Number);
if (positionals.length !== 1 || !(draws >= 2)) throw new Error('name one algorithm, and draw at least 2 graphs');
const algorithm = await loadAlgorithm(positionals[0]);
const keepGoing = flags['keep-going'];
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

// The small graphs warm the compiler up, and show which counterexamples a real sweep would no longer shorten.
const small = await sweep(algorithm, { family: 'connected', vertices: [2, 6], keepGoing, workers: 1 });
const settled = small.violations.map(({ property }) => property);
if (settled.length > 0 && !keepGoing) throw new Error('the sweep ends at a small counterexample; add --keep-going');

const program = configure(algorithm);
const executor = await localExecutor({ program, plan: await planOf(program, { keepGoing }), limits: {} }, 1);

async function measure({ text, edges }) {
  const before = process.cpuUsage();
  const tally = await executor.run({ shard: { id: text, vertices, edges, graphs: [text] }, settled });
  const { user, system } = process.cpuUsage(before);
  const endsEarly = tally.failures.length > 0 && !keepGoing;
  if (tally.gaps.length > 0 || tally.fault !== null || endsEarly)
    throw new Error(`${text} was not searched to the end: ${JSON.stringify(tally)}`);
  return { seconds: (user + system) / 1e6, states: tally.states };
}

const graphs = Array.from(familyGraphs('connected', vertices), (graph) => {
  const edges = edgeCount(graph);
  return { text: toGraph6(graph), edges, weight: GROWTH ** edges };
});
const totalWeight = sum(graphs.map(({ weight }) => weight));
const random = seeded(seed);

function draw() {
  let rest = random() * totalWeight;
  for (const graph of graphs) {
    rest -= graph.weight;
    if (rest < 0) return graph;
  }
  return graphs.at(-1);
}

const sample = [];
for (const graph of Array.from({ length: draws }, draw)) sample.push({ ...graph, ...(await measure(graph)) });

/** The Hansen-Hurwitz estimate of a total: the mean of each value over the chance of its draw. */
function estimate(quantity, unit) {
  const totals = sample.map((graph) => (graph[quantity] * totalWeight) / graph.weight / unit);
  const mean = sum(totals) / draws;
  const error = Math.sqrt(sum(totals.map((total) => (total - mean) ** 2)) / (draws - 1) / draws);
  return `${mean.toPrecision(3)} ± ${(2 * error).toPrecision(2)} (two standard errors)`;
}

const range = (quantity) => {
  const all = sample.map((graph) => +graph[quantity].toFixed(2));
  return `${Math.min(...all)} to ${Math.max(...all)}`;
};
console.log(`${algorithm.name}${keepGoing ? ' --keep-going' : ''}; Node ${process.version}, ${cpus()[0].model}`);
console.log(`${draws} draws from ${graphs.length} graphs on ${vertices} vertices, seed ${seed}`);
console.log(`sample: ${range('edges')} edges, ${range('seconds')} s of CPU a graph`);
console.log(`core-hours: ${estimate('seconds', 3600)}`);
console.log(`millions of states: ${estimate('states', 1e6)}`);

if (flags.exact) {
  const all = [];
  for (const graph of graphs) all.push(await measure(graph));
  const total = (quantity, unit) => (sum(all.map((graph) => graph[quantity])) / unit).toPrecision(3);
  console.log(`every graph: ${total('seconds', 3600)} core-hours, ${total('states', 1e6)} million states`);
}
