// Steps per second of `fuzz` on random trees of two sizes. The cost of a step should not depend on the size.
// Usage: npm run build && node bench/fuzz.mjs
import { cpus } from 'node:os';
import { builtIn, fuzz } from '../dist/src/exports.js';

const TARGET_RATIO = 2;
const REPEATS = 3;
// About as many steps at either size.
const RUNS_BY_SIZE = [
  [1_000, 30],
  [10_000, 2],
];

async function measure(vertices, runs, seed) {
  const start = performance.now();
  const result = await fuzz(builtIn('tree-single-door'), {
    family: 'trees',
    vertices: [vertices, vertices],
    runs,
    seed,
  });
  if (result.verdict !== 'no-violation-found') throw new Error(`${vertices} vertices, seed ${seed}: ${result.verdict}`);
  return { steps: result.steps, seconds: (performance.now() - start) / 1000 };
}

console.log(`tree-single-door under ASYNC, every run to its end; Node ${process.version}, ${cpus()[0].model}`);
await measure(300, 10, 0);
const totals = RUNS_BY_SIZE.map(([vertices, runs]) => ({ vertices, runs: runs * REPEATS, steps: 0, seconds: 0 }));
// The sizes take turns, so that a drift in the machine's speed hits both.
for (let seed = 1; seed <= REPEATS; seed++) {
  for (const [index, [vertices, runs]] of RUNS_BY_SIZE.entries()) {
    const { steps, seconds } = await measure(vertices, runs, seed);
    totals[index].steps += steps;
    totals[index].seconds += seconds;
  }
}

const rates = totals.map(({ steps, seconds }) => steps / seconds);
console.table(
  totals.map((total, index) => ({ ...total, seconds: +total.seconds.toFixed(1), 'steps/s': Math.round(rates[index]) })),
);
const ratio = Math.max(...rates) / Math.min(...rates);
console.log(
  `ratio ${ratio.toFixed(2)}; the target of ${TARGET_RATIO} or less is ${ratio <= TARGET_RATIO ? 'met' : 'missed'}`,
);
process.exitCode = ratio <= TARGET_RATIO ? 0 : 1;
