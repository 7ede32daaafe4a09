// Computes the frontier table of docs/synthesis.md, and writes it there.
// Usage: npm run frontier -- [CPU seconds a cell]
import { cpus } from 'node:os';
import { generate } from '../dist/src/graph/generators.js';
import { synthesize } from '../dist/src/synthesis/synthesize.js';
import { writeGenerated } from './generated.mjs';

const SIZES = [2, 3, 4, 5, 6, 7];
const CLASSES = [
  [2, 1],
  [2, 2],
  [2, 3],
  [2, 4],
  [3, 1],
  [3, 2],
  [4, 1],
];

const budget = Number(process.argv[2] ?? 60);
if (!(budget > 0)) {
  console.error('error: give the CPU seconds for one cell, such as 60');
  process.exit(2);
}

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

// The budget is in CPU time, so that a busy machine gives the same table.
async function settle(colors, memory, largest) {
  const instances = SIZES.filter((size) => size <= largest).map((size) => generate(`path:${size}`));
  const question = {
    visibility: 1,
    colors,
    memory,
    scheduler: 'async',
    problem: 'minimal-vertex-cover',
    instances,
    ports: 'all',
  };
  const controller = new AbortController();
  const start = cpuSeconds();
  const onProgress = () => cpuSeconds() - start > budget && controller.abort();
  const { verdict } = await synthesize(question, { signal: controller.signal, onProgress });
  return { verdict: verdict === 'incomplete' ? 'open' : verdict, seconds: cpuSeconds() - start };
}

const rows = [['colors', 'memory states', ...SIZES.map((size) => `n = ${size}`)], Array(SIZES.length + 2).fill('---')];
for (const [colors, memory] of CLASSES) {
  const cells = [];
  let last = 'found';
  for (const size of SIZES) {
    if (last !== 'found') {
      cells.push(last);
      continue;
    }
    const { verdict, seconds } = await settle(colors, memory, size);
    cells.push(`${verdict === 'impossible' ? '**impossible**' : verdict}, ${seconds.toFixed(1)} s`);
    console.error(`${colors} colors, ${memory} memory states, n = ${size}: ${cells.at(-1)}`);
    last = verdict;
  }
  rows.push([colors, memory, ...cells]);
}

const table = rows.map((cells) => `| ${cells.join(' | ')} |\n`).join('');
const method = `\`npm run frontier -- ${budget}\`: a budget of ${budget} CPU seconds a cell, on ${cpus()[0].model.trim()} with Node ${process.versions.node}.`;
writeGenerated('synthesis.md', 'frontier', `${table}\n${method}\n`);
console.log(table);
