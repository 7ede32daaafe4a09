// This build against another built checkout. Usage: node bench/release.mjs CHECKOUT [--rounds N] [--only TEXT]...
// The row "connected to 8" runs only with --only "connected to 8".
import { deepStrictEqual } from 'node:assert';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import {
  alternate,
  binary,
  chooseRows,
  fail,
  judge,
  machine,
  measureMyopic,
  median,
  ratios,
  run,
  spread,
} from './measure.mjs';

const PATH = 'check tree-single-door --graph path:25 --workers 1';
const sweep = (name, command) => ({ name, command: `sweep ${command} --workers 2`, same: ['graphs', 'instances'] });
const connected = (most) => ({
  ...sweep(`connected to ${most}`, `graph-single-door --family connected --vertices 2..${most} --keep-going`),
  same: ['graphs', 'instances', 'violatingInstances'],
});
const repair = (name, flags) => ({ ...sweep(name, `${name} ${flags}`), target: 2 });

// `same` names the figures on which both builds must agree, besides the verdict. A target is a speed over 99fcc65's.
const { rows, rounds, positionals } = chooseRows([
  { name: 'plain search', command: `${PATH} --reduction none`, same: ['states', 'transitions', 'covers'] },
  { name: 'default search', command: PATH, same: ['covers'] },
  sweep('trees to 13', 'tree-single-door --family trees --vertices 2..13'),
  {
    name: 'synthesis',
    command: 'synthesize --colors 2 --memory 3 --ports all --graph path:2 path:3 path:4',
    same: ['instances'],
  },
  connected(7),
  { ...connected(8), long: true, target: 3 },
  repair('tree-multi-door:repaired', '--family trees --vertices 3..10 --doors 2'),
  repair('graph-single-door:repaired', '--family connected --vertices 2..7'),
  repair('graph-multi-door:repaired', '--family connected --vertices 4..6 --doors 3'),
]);

if (positionals.length !== 1) fail('give the path of the other checkout');
const other = resolve(positionals[0], 'dist/src/cli/main.js');
if (!existsSync(other)) fail(`${other} is missing; run "npm ci" in that checkout`);

/** A build that has only the explicit engine has no flag for it. */
function contestant(main, command) {
  const isCheck = command.startsWith('check');
  const flag =
    isCheck && run(process.execPath, [main, 'check', '--help']).includes('--engine') ? ' --engine explicit' : '';
  return () => measureMyopic(command + flag, main);
}

console.log(`Against ${positionals[0]}, the median and range of ${rounds} rounds; ${machine}`);
const table = {};
for (const { name, command, same, target } of rows) {
  const { theirs, ours } = alternate({ theirs: contestant(other, command), ours: contestant(binary, command) }, rounds);
  const figuresOf = (result) => Object.fromEntries(['verdict', ...same].map((figure) => [figure, result[figure]]));
  for (const [figure, value] of Object.entries(figuresOf(theirs[0])))
    if (value === undefined) fail(`${name}: the other build does not report ${figure}`);
  for (const result of [...theirs, ...ours]) deepStrictEqual(figuresOf(result), figuresOf(theirs[0]));
  table[name] = {
    verdict: ours[0].verdict,
    'their seconds': spread(theirs.map(({ seconds }) => seconds)),
    'our seconds': spread(ours.map(({ seconds }) => seconds)),
    'speed over theirs': spread(ratios(theirs, ours, 'seconds')),
    'by CPU time': spread(ratios(theirs, ours, 'cpuSeconds')),
    'memory over theirs': spread(ratios(ours, theirs, 'megabytes')),
  };
  const agreed = Object.entries(figuresOf(ours[0])).map(([figure, value]) => `${figure} ${JSON.stringify(value)}`);
  console.log(`${command}: ${table[name]['speed over theirs']} times as fast; both give ${agreed.join(', ')}`);
  if (target) judge(`${name}, speed over theirs`, median(ratios(theirs, ours, 'seconds')), { least: target });
}
console.table(table);
