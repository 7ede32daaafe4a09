// The three repairs under every ASYNC schedule, on random sparse instances of 30 to 100 vertices.
// Each is a deep tree; for the graph algorithms, 1 to 3 further edges close short cycles.
// Usage: npm run build && node bench/sparse-repairs.mjs [--only TEXT] [--from 1] [--to 100] [--timeout SECONDS]
// An instance follows from its number alone. A counterexample is saved in the current folder.
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { below, seeded } from '../dist/src/engines/random/random.js';
import { randomDoors, randomLabeling } from '../dist/src/engines/random/random-graphs.js';
import { builtIn, check } from '../dist/src/exports.js';
import { formatTrace } from '../dist/src/trace/write.js';
import { sparseGraph } from './sparse-graphs.mjs';

/** Each with its number of doors, and the most edges beyond a tree. */
const REPAIRS = [
  ['graph-single-door:repaired', 1, 3],
  ['tree-multi-door:repaired', 2, 0],
  ['graph-multi-door:repaired', 2, 3],
];

const text = (fallback) => ({ type: 'string', default: fallback });
const { values } = parseArgs({ options: { only: text(''), from: text('1'), to: text('100'), timeout: text('600') } });

function instanceOf(number, doors, mostChords) {
  const random = seeded(2026 + number);
  // The smaller of two draws, since the cost climbs steeply.
  const vertices = 30 + Math.min(below(random, 71), below(random, 71));
  const graph = sparseGraph(random, vertices, mostChords && 1 + below(random, mostChords));
  return { ports: randomLabeling(random, graph), doors: randomDoors(random, graph, doors, () => true) };
}

for (const [name, doors, mostChords] of REPAIRS.filter(([name]) => name.includes(values.only))) {
  const verdicts = { holds: 0, violated: 0, incomplete: 0 };
  for (let number = Number(values.from); number <= Number(values.to); number++) {
    const instance = instanceOf(number, doors, mostChords);
    const before = process.cpuUsage();
    const options = { engine: 'symbolic', timeout: Number(values.timeout) };
    const { verdict, states, violations } = await check(builtIn(name), instance, options);
    const seconds = (process.cpuUsage(before).user / 1e6).toFixed(1);
    console.log(
      `${name} #${number}: ${verdict}, ${instance.ports.length} vertices, ${states.toExponential(1)} states, ${seconds} s`,
    );
    verdicts[verdict]++;
    if (verdict !== 'holds') process.exitCode = 1;
    for (const { trace } of violations) writeFileSync(`${name.replace(':', '-')}-${number}.json`, formatTrace(trace));
  }
  console.log(name, verdicts);
}
