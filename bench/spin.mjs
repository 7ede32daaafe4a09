// myopic against SPIN on one path, one thread each. Usage: npm run bench [-- VERTICES [REPEATS]]
import { strictEqual } from 'node:assert';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { folder, judge, machine, measure, measureMyopic, medians, run } from './measure.mjs';

const [vertices = '28', repeats = '3'] = process.argv.slice(2);

writeFileSync(
  join(folder, 'path.pml'),
  run(process.execPath, [fileURLToPath(new URL('spin-path.mjs', import.meta.url)), vertices]),
);
run('spin', ['-a', 'path.pml']);
run('gcc', ['-O2', '-DSAFETY', '-DNOREDUCE', '-DNOBOUNDCHECK', '-DNOFAIR', '-o', 'pan', 'pan.c']);

function spin() {
  const { output, ...usage } = measure('./pan', ['-E', '-w24']);
  const isWhole = /errors: 0\b/.test(output) && !/depth too small|not completed/.test(output);
  return {
    verdict: isWhole ? 'holds' : 'incomplete',
    states: Number(/(\S+) states, stored/.exec(output)[1]),
    ...usage,
  };
}

const check = (flags) => () => measureMyopic(`check tree-single-door --graph path:${vertices}${flags}`);
const ONE = ' --property collision-free';

console.log(`path:${vertices}, the median of ${repeats} runs; ${run('spin', ['-V']).trim()}; ${machine}`);
const results = medians(
  {
    spin,
    plain: check(`${ONE} --reduction none`),
    plainAll: check(' --reduction none'),
    compact: check(`${ONE} --reduction none --store compact`),
    reduced: check(ONE),
    reducedAll: check(''),
  },
  Number(repeats),
);
console.table(results, ['verdict', 'states', 'seconds', 'megabytes']);
for (const { verdict } of Object.values(results)) strictEqual(verdict, 'holds');
const { plain, plainAll, reduced, reducedAll } = results;
strictEqual(plain.states, results.spin.states, 'both must search the same states');

judge("plain search, speed over SPIN's", results.spin.seconds / plain.seconds, { least: 2 });
judge("plain search, memory over SPIN's", plain.megabytes / results.spin.megabytes, { most: 1 });
judge("default search, speed over SPIN's", results.spin.seconds / reduced.seconds, { least: 5 });
judge('plain search, time of six properties over one', plainAll.seconds / plain.seconds, { most: 2 });
judge('default search, time of six properties over one', reducedAll.seconds / reduced.seconds, { most: 2 });
