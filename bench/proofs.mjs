// Whatever is proved of a random algorithm must hold by sweep to 10 vertices, and by the symbolic engine on 40.
// Usage: npm run build && node bench/proofs.mjs [--rounds 40] [--seed 1000] [--effort 60000] [--json]
// With --targets, it times the proofs that take too long for a test instead.
import { parseArgs } from 'node:util';
import { compare } from './proofs/compare.mjs';
import { runTargets } from './proofs/targets.mjs';

const { values } = parseArgs({
  options: {
    rounds: { type: 'string', default: '40' },
    seed: { type: 'string', default: '1000' },
    effort: { type: 'string', default: '60000' },
    targets: { type: 'boolean' },
    json: { type: 'boolean' },
  },
});
if (values.targets) process.exit((await runTargets()) ? 0 : 1);

const ROUND = ['walker', 'pointer', 'mutant', 'wanderer', 'wanderer', 'table', 'table', 'table', 'seeker', 'seeker'];
const algorithms = values.rounds * ROUND.length;

const rows = {};
const disputes = [];
let cut = 0;
for (let index = 0; index < algorithms; index++) {
  const [kind, seed] = [ROUND[index % ROUND.length], Number(values.seed) + index];
  const outcome = await compare(kind, seed, { effort: Number(values.effort), seconds: 60 });
  disputes.push(...outcome.disputes.map((dispute) => `${kind} ${seed}: ${dispute}`));
  cut += Number(outcome.isCut);
  for (const name of outcome.names) {
    const column = ['vacuous', 'proved', 'refuted'].find((key) => outcome[key].includes(name)) ?? 'open';
    for (const key of [name, `all on ${outcome.family}`, 'all']) {
      rows[key] ??= { proved: 0, vacuous: 0, refuted: 0, open: 0 };
      rows[key][column]++;
    }
  }
}
if (values.json) console.log(JSON.stringify({ rows, disputes, cut }));
else {
  console.table(Object.fromEntries(Object.entries(rows).sort()));
  for (const dispute of disputes) console.log(dispute);
  console.log(`${algorithms} algorithms, ${disputes.length} disputes; a check was cut short for ${cut}`);
}
process.exitCode = disputes.length > 0 ? 1 : 0;
