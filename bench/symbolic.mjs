// Long chains, with no flags and all six properties, against SPIN on path:28.
// Usage: npm run bench:symbolic [-- --rounds N] [--only TEXT]...
// Times are of whole processes. SPIN's leave out its compiler, and it looks for collisions only.
import { deepStrictEqual, strictEqual } from 'node:assert';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { seeded } from '../dist/src/engines/random/random.js';
import { randomLabeling } from '../dist/src/engines/random/random-graphs.js';
import { alternate, chooseRows, folder, judge, machine, measureMyopic, median, run, spread } from './measure.mjs';
import { deepTree } from './sparse-graphs.mjs';
import { compile, FASTEST, spinVersion, verify } from './spin-verifier.mjs';

const STATES_OF_PATH_28 = 8_242_875;

const single = (graph) => `check tree-single-door --graph ${graph}`;
const trees = Array.from({ length: 10 }, (_, index) => {
  const random = seeded(index + 1);
  const instance = { ports: randomLabeling(random, deepTree(random, 300)), doors: [0] };
  writeFileSync(join(folder, `tree-${index}.json`), JSON.stringify(instance));
  return single(`tree-${index}.json`);
});

// `least` is the target for SPIN's time over the row's. A row that is `repeated` takes turns with SPIN.
const { rows, rounds } = chooseRows([
  { name: 'path:28', commands: [single('path:28')], repeated: true, least: 25 },
  { name: 'path:1000', commands: [single('path:1000')], repeated: true, least: 4 },
  { name: 'ten deep trees of 300', commands: trees, least: 1 },
  { name: 'path:10000', commands: [single('path:10000')] },
  { name: 'two doors, path:60', commands: ['check tree-multi-door:repaired --graph path:60 --door 0 --door 59'] },
]);

function measureCheck(command) {
  const result = measureMyopic(command);
  deepStrictEqual([result.verdict, result.exhausted], ['holds', true], command);
  if (command === single('path:28')) strictEqual(result.states, STATES_OF_PATH_28);
  return result;
}

function describe(name, runs) {
  const seconds = runs.map((one) => one.seconds);
  const megabytes = Math.max(...runs.map((one) => one.megabytes));
  console.log(`${name}: ${spread(seconds)} s, ${megabytes} MB`);
  return { seconds: median(seconds), megabytes };
}

console.log(`The median and range of ${rounds} rounds; ${spinVersion()}; ${machine}`);
compile(run(process.execPath, [fileURLToPath(new URL('spin-path.mjs', import.meta.url)), '28']), ...FASTEST);
const repeated = rows
  .filter((row) => row.repeated)
  .map(({ name, commands }) => [name, () => measureCheck(commands[0])]);
const runs = alternate({ SPIN: () => verify(STATES_OF_PATH_28), ...Object.fromEntries(repeated) }, rounds);
for (const { states } of runs.SPIN) strictEqual(states, STATES_OF_PATH_28);
const spin = describe('SPIN on path:28', runs.SPIN);

for (const { name, commands, least } of rows) {
  const { seconds, megabytes } = describe(name, runs[name] ?? commands.map(measureCheck));
  if (least === undefined) continue;
  judge("  SPIN's time over this", spin.seconds / seconds, { least });
  judge('  gigabytes', megabytes / 1024, { most: 1 });
}
