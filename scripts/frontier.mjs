// Computes the frontier table of docs/synthesis.md, and writes it there.
// Usage: npm run frontier -- [CPU seconds a cell] [COLORSxMEMORY...]. Rows that are not named keep their cells.
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { fourColors, threeColors } from '../dist/src/algorithms/vertex-cover/one-hop/short-paths.js';
import { check } from '../dist/src/engines/check.js';
import { generate } from '../dist/src/graph/generators.js';
import { labeledInstances } from '../dist/src/synthesis/labelings.js';
import { synthesize } from '../dist/src/synthesis/synthesize.js';
import { writeGenerated } from './generated.mjs';

const SIZES = [2, 3, 4, 5, 6, 7];
// Colors, memory states, and an algorithm of the class that was written where the search found none.
const CLASSES = [
  [2, 1],
  [2, 2],
  [2, 3],
  [2, 4],
  [3, 1],
  [3, 2, threeColors],
  [4, 1, fourColors],
];

const budget = Number(process.argv[2] ?? 60);
if (!(budget > 0)) {
  console.error('error: give the CPU seconds for one cell, such as 60');
  process.exit(2);
}

const chosen = process.argv.slice(3);
const names = CLASSES.map(([colors, memory]) => `${colors}x${memory}`);
const unknown = chosen.find((name) => !names.includes(name));
if (unknown) {
  console.error(`error: there is no row "${unknown}"; choose from ${names.join(', ')}`);
  process.exit(2);
}

const pathsTo = (largest) => SIZES.filter((size) => size <= largest).map((size) => generate(`path:${size}`));

async function passes(algorithm, largest) {
  for (const instance of labeledInstances({ instances: pathsTo(largest), ports: 'all' }))
    if ((await check(algorithm, instance)).verdict !== 'holds') return false;
  return true;
}

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

// The budget is in CPU time, so that a busy machine gives the same table.
async function settle(colors, memory, largest) {
  const question = {
    visibility: 1,
    colors,
    memory,
    scheduler: 'async',
    problem: 'minimal-vertex-cover',
    instances: pathsTo(largest),
    ports: 'all',
  };
  const controller = new AbortController();
  const start = cpuSeconds();
  const onProgress = () => cpuSeconds() - start > budget && controller.abort();
  const { verdict } = await synthesize(question, { signal: controller.signal, onProgress });
  return { verdict: verdict === 'incomplete' ? 'open' : verdict, seconds: cpuSeconds() - start };
}

async function searchRow(colors, memory, written) {
  const cells = [];
  let last = 'found';
  for (const size of SIZES) {
    if (last !== 'found') cells.push(last);
    else if (written && (await passes(written, size))) cells.push('written');
    else {
      const { verdict, seconds } = await settle(colors, memory, size);
      cells.push(`${verdict === 'impossible' ? '**impossible**' : verdict}, ${seconds.toFixed(1)} s`);
      console.error(`${colors} colors, ${memory} memory states, n = ${size}: ${cells.at(-1)}`);
      last = verdict;
    }
  }
  return cells;
}

const line = (cells) => `| ${cells.join(' | ')} |`;
const page = readFileSync(new URL('../docs/synthesis.md', import.meta.url), 'utf8').split('\n');
const lines = [
  line(['colors', 'memory states', ...SIZES.map((size) => `n = ${size}`)]),
  line(Array(SIZES.length + 2).fill('---')),
];
for (const [index, [colors, memory, written]] of CLASSES.entries()) {
  const isKept = chosen.length > 0 && !chosen.includes(names[index]);
  const kept = isKept && page.find((text) => text.startsWith(line([colors, memory])));
  lines.push(kept || line([colors, memory, ...(await searchRow(colors, memory, written))]));
}

const table = lines.join('\n');
const method = `CPU seconds of \`npm run frontier\`, on ${cpus()[0].model.trim()} with Node ${process.versions.node}.`;
writeGenerated('synthesis.md', 'frontier', `${table}\n\n${method}\n`);
console.log(table);
