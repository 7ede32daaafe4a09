// Searches again for each run in counterexamples/, and saves it with its picture.
// Usage: npm run counterexamples -- [--redraw] [NAME...]; --redraw draws the saved runs, and searches for none.
import { writeFileSync } from 'node:fs';
import { builtIn, check, sweep } from '../dist/src/exports.js';
import { generate } from '../dist/src/graph/generators.js';
import { formats } from '../dist/src/render/formats.js';
import { readTrace } from '../dist/src/trace/read.js';
import { formatTrace } from '../dist/src/trace/write.js';

const smallest = (family, doors, more) => (algorithm, options) =>
  sweep(algorithm, { family, doors, vertices: [2, 9], workers: 1, ...more, ...options });
const on = (instance) => (algorithm, options) => check(algorithm, instance, options);

const [tree, graph] = [smallest('trees', 1), smallest('connected', 1)];
const [twoDoorTree, twoDoorGraph] = [smallest('trees', 2), smallest('connected', 2)];
const sketchPath = on(generate('path:5'));
const GENEROUS = { lookout: 'all', handshake: 'always' };
const SHORTEST = { hops: 'shortest' };

const SEARCHES = [
  [
    'printed-port-collision',
    'tree-single-door:printed',
    'collision-free',
    on({ ports: [[1, 2], [0], [0, 3], [2]], doors: [0] }),
  ],
  ['corollary-1', 'tree-single-door', 'corollary-1/all', tree],
  ['tree-multi-door-not-minimal', 'tree-multi-door', 'minimal', twoDoorTree],
  ['tree-multi-door-not-minimal-generous', 'tree-multi-door', 'minimal', twoDoorTree, GENEROUS],
  ['tree-multi-door-deadlock', 'tree-multi-door', 'deadlock-free', twoDoorTree],
  ['tree-multi-door-collision', 'tree-multi-door', 'collision-free', twoDoorTree],
  ['tree-multi-door-collision-generous', 'tree-multi-door', 'collision-free', twoDoorTree, GENEROUS],
  ['tree-multi-door-uncovered', 'tree-multi-door', 'cover', twoDoorTree, { blocker: 'any' }],
  ['lemma-9', 'graph-single-door', 'lemma-9/exists', graph],
  ['graph-single-door-not-minimal', 'graph-single-door', 'minimal', graph],
  [
    'graph-single-door-not-minimal-no-triangle',
    'graph-single-door',
    'minimal',
    smallest('connected', 1, { minGirth: 4 }),
  ],
  [
    'graph-single-door-not-minimal-girth-6',
    'graph-single-door',
    'minimal',
    smallest('connected', 1, { minGirth: 6, vertices: [2, 10] }),
  ],
  ['graph-single-door-uncovered', 'graph-single-door', 'cover', graph, SHORTEST],
  ['graph-single-door-deadlock', 'graph-single-door', 'deadlock-free', graph, SHORTEST],
  ['graph-single-door-collision', 'graph-single-door', 'collision-free', graph, SHORTEST],
  ['graph-single-door-livelock', 'graph-single-door', 'terminates', graph, SHORTEST],
  [
    'graph-multi-door-not-minimal-all-readings',
    'graph-multi-door',
    'minimal',
    on({ ports: [[1, 5], [0, 2, 4], [1, 3], [2], [1], [0, 6], [5]], doors: [5, 4] }),
  ],
  ['graph-multi-door-not-minimal', 'graph-multi-door', 'minimal', twoDoorGraph],
  ['graph-multi-door-collision', 'graph-multi-door', 'collision-free', twoDoorTree],
  ['graph-multi-door-deadlock', 'graph-multi-door', 'deadlock-free', twoDoorGraph],
  ['graph-multi-door-uncovered', 'graph-multi-door', 'cover', twoDoorGraph],
  ['one-hop-step-back', 'one-hop:step-back', 'collision-free', sketchPath],
  ['one-hop-settle-at-v4', 'one-hop:settle-at-v4', 'minimal', sketchPath],
  ['one-hop-settle-at-v5', 'one-hop:settle-at-v5', 'minimal', sketchPath],
  ['blin-tower', 'blin', 'tower-free', smallest('cycles', undefined, { vertices: [10, 16], robots: 3 })],
];

async function draw(file, trace, options = {}) {
  writeFileSync(file, [...(await formats.svg.write(trace, options))].join(''));
}

const redraws = process.argv.includes('--redraw');
const chosen = process.argv.slice(2).filter((word) => word !== '--redraw');
const unknown = chosen.find((name) => !SEARCHES.some(([known]) => known === name));
if (unknown) {
  console.error(`error: there is no counterexample "${unknown}"`);
  process.exit(2);
}

async function searchAgain(name, algorithm, property, search, options) {
  const [violation] = (await search(builtIn(algorithm), { properties: [property], options })).violations;
  if (!violation) throw new Error(`${name}: ${algorithm} no longer breaks ${property}`);
  writeFileSync(`counterexamples/${name}.json`, formatTrace(violation.trace));
  return violation.trace;
}

for (const [name, ...search] of SEARCHES) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  const trace = await (redraws ? readTrace(`counterexamples/${name}.json`) : searchAgain(name, ...search));
  await draw(`counterexamples/${name}.svg`, trace);
  if (name === 'tree-multi-door-collision') await draw('docs/collision.svg', trace, { steps: [9, trace.steps.length] });
  if (name === 'blin-tower') await draw('docs/space-time.svg', trace, { spaceTime: true });
  console.log(`${name}: ${trace.instance.ports.length} vertices, ${trace.steps.length} steps`);
}
