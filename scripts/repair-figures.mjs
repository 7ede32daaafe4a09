// Draws the figures of docs/repairs.md: failures of the paper's algorithms, and runs of the repairs that show only colors.
// Usage: npm run build && node scripts/repair-figures.mjs
import { writeFileSync } from 'node:fs';
import { simulate } from '../dist/src/engines/random/simulate.js';
import { builtIn } from '../dist/src/exports.js';
import { formats } from '../dist/src/render/formats.js';
import { readTrace } from '../dist/src/trace/read.js';

const failure = (name) => readTrace(`counterexamples/${name}.json`);
const run = (name, instance) => simulate(builtIn(name), instance, { style: 'sequential', seed: 1 }).trace;

/** One frame for the next look that fires each rule in turn, or for the `end`. */
async function draw(name, trace, rules) {
  const steps = [];
  for (const rule of rules) {
    const after = steps.at(-1) ?? 0;
    const fires = (step, at) => at >= after && step.kind === 'look' && step.rule === rule;
    const index = rule === 'end' ? trace.steps.length - 1 : trace.steps.findIndex(fires);
    if (index < 0) throw new Error(`${name}: rule "${rule}" no longer fires`);
    steps.push(index + 1);
  }
  const pieces = await formats.svg.write(trace, { steps, captions: false });
  writeFileSync(`docs/repairs/${name}.svg`, [...pieces].join(''));
}

const twoDoors = await failure('graph-multi-door-not-minimal');
const lollipop = { ports: [[1], [0, 2, 5], [1, 3], [2, 4], [3, 5], [4, 1]], doors: [0] };

await draw('tree-multi-door', await failure('tree-multi-door-not-minimal'), [
  'B.1 move first',
  'B.1 move first',
  'end',
]);
await draw('graph-single-door', await failure('graph-single-door-not-minimal'), ['2.1 finish', '1 move', 'end']);
await draw('graph-multi-door', twoDoors, ['1 C6 move', '1 C7 finish', 'end']);
await draw('step-back', run('graph-single-door:colors-only', lollipop), ['test', 'return']);
await draw('wake', run('graph-multi-door:colors-only', twoDoors.instance), ['wake', 'done', 'end']);
