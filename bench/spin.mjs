// myopic against SPIN, on collisions. Usage: npm run bench [-- --rounds N] [--only TEXT]...
// Times are of whole processes. SPIN's leave out the export and the compiler, which are printed beside them.
import { strictEqual } from 'node:assert';
import { fileURLToPath } from 'node:url';
import {
  alternate,
  binary,
  chooseRows,
  judge,
  machine,
  measure,
  measureMyopic,
  median,
  ratios,
  run,
  spread,
  wordsOf,
} from './measure.mjs';
import { compile, FASTEST, spinVersion, verify } from './spin-verifier.mjs';

const PLAIN = 'plain, 1 worker';
const PLAIN_ON_TWO = 'plain, 2 workers';
const NO_FLAGS = 'no flags';
const FLAGS = {
  [PLAIN]: '--property collision-free --engine explicit --reduction none --workers 1',
  [PLAIN_ON_TWO]: '--property collision-free --engine explicit --reduction none --workers 2',
  'reduced, 1 worker': '--property collision-free --engine explicit --workers 1',
  [NO_FLAGS]: '',
};

const path = (vertices) => ({
  name: `path:${vertices}`,
  subject: `tree-single-door --graph path:${vertices}`,
  specialized: () => run(process.execPath, [fileURLToPath(new URL('spin-path.mjs', import.meta.url)), `${vertices}`]),
});

const { rows, rounds } = chooseRows([
  { ...path(28), targets: { [PLAIN]: 2.5, [PLAIN_ON_TWO]: 4 }, mostMemory: 0.6 },
  path(24),
  { name: 'tree', subject: 'tree-single-door --graph spider:3x12 --door 12' },
  { name: 'two doors', subject: 'graph-multi-door:repaired --graph cycle:20 --door 0 --door 10' },
  // Its claims are for FSYNC, so with no flags the search would end at a violation.
  { name: 'ring', subject: 'ooshita-tixeuil --graph cycle:70 --start "W W W"', depth: 150_000, without: NO_FLAGS },
]);

console.log(`The median and range of ${rounds} rounds; ${spinVersion()}; ${machine}`);
for (const row of rows) compare(row);

function compare({ name, subject, specialized, depth, without, targets = {}, mostMemory }) {
  const exported = specialized
    ? undefined
    : measure(process.execPath, [binary, ...wordsOf(`export ${subject} --output -`)]);
  const compiling = compile(exported?.output ?? specialized(), ...FASTEST).toFixed(1);
  const model = exported ? `exported in ${exported.seconds} s` : 'of spin-path.mjs';
  console.log(`\n${name}: ${subject}; the model ${model}, compiled in ${compiling} s`);

  const labels = Object.keys(FLAGS).filter((label) => label !== without);
  const checks = labels.map((label) => [label, () => measureMyopic(`check ${subject} ${FLAGS[label]}`)]);
  const runs = alternate(
    { ...Object.fromEntries(checks), SPIN: (earlier) => verify(earlier[PLAIN][0].states, depth) },
    rounds,
  );
  const speedOf = (label) => ratios(runs.SPIN, runs[label], 'seconds');
  const memoryOf = (label) => ratios(runs[label], runs.SPIN, 'megabytes');
  const lineOf = (label) => ({
    verdict: runs[label][0].verdict,
    engine: runs[label][0].engine ?? '',
    states: runs[label][0].states,
    seconds: spread(runs[label].map(({ seconds }) => seconds)),
    CPU: spread(runs[label].map(({ cpuSeconds }) => cpuSeconds)),
    megabytes: spread(
      runs[label].map(({ megabytes }) => megabytes),
      0,
    ),
    "speed over SPIN's": spread(speedOf(label)),
    "memory over SPIN's": spread(memoryOf(label)),
  });
  console.table(Object.fromEntries(Object.keys(runs).map((label) => [label, lineOf(label)])));

  // With no flags, myopic checks all that the algorithm claims, which SPIN does not.
  for (const [label, results] of Object.entries(runs))
    for (const { verdict, exhausted = true } of results) {
      strictEqual(verdict, 'holds', `${label} must find no violation`);
      strictEqual(exhausted, true, `${label} must finish its search`);
    }
  for (const { states } of [...runs[PLAIN], ...runs[PLAIN_ON_TWO], ...runs.SPIN])
    strictEqual(states, runs.SPIN[0].states, 'both must search the same states');
  for (const label of labels)
    judge(`${label}, speed over SPIN's`, median(speedOf(label)), { least: targets[label] ?? 1 });
  for (const label of mostMemory ? [PLAIN, PLAIN_ON_TWO] : [])
    judge(`${label}, memory over SPIN's`, median(memoryOf(label)), { most: mostMemory });
}
