// Epochs over |E|: the exact worst case on small graphs, and one slow schedule on large ones.
import { simulate } from '../../dist/src/engines/random/simulate.js';
import { builtIn, sweep } from '../../dist/src/exports.js';
import { edgeCount } from '../../dist/src/graph/adjacency.js';
import { SHAPES, TREE_SHAPES } from './graphs.mjs';

const SETTINGS = {
  'graph-single-door:repaired': { doors: [0], family: 'connected', largest: 6, shapes: SHAPES },
  'tree-multi-door:repaired': { doors: [0, 2], family: 'trees', largest: 8, shapes: TREE_SHAPES },
  'graph-multi-door:repaired': { doors: [0, 2], family: 'connected', largest: 6, shapes: SHAPES },
};
const LONGEST_PATH = 12;
const LARGE_SIZES = [32, 64, 128, 256];
/** Doubling the size doubles the cost of a further edge if time is quadratic, and leaves it alone if time is linear. */
const MOST_GROWTH = 1.1;

const cell = (epochs, edges) => `${epochs}/${edges} = ${(epochs / edges).toFixed(2)}`;

/** Over every choice of doors, labeling and schedule. */
async function printWorst(name, family, largest, workers) {
  const doors = SETTINGS[name].doors.length;
  const result = await sweep(builtIn(name), { family, vertices: [doors + 1, largest], doors, epochs: true, workers });
  const cells = result.epochs.map(({ worst, edges }) => cell(worst, edges));
  console.log(`  worst case, ${family} to ${largest} vertices (${result.verdict}): ${cells.join(', ')}`);
  return result.verdict === 'holds';
}

/** In lockstep a round is an epoch, in which each robot completes just one cycle, on the oldest view it can have. */
function lockstep(name, ports) {
  const instance = { ports, doors: SETTINGS[name].doors };
  const run = simulate(builtIn(name), instance, { style: 'lockstep', seed: 0 }, { scheduler: 'fsync' });
  if (run.ending !== 'end-state' || run.violations.length > 0) throw new Error(`${name} fails in lockstep`);
  return { epochs: run.trace.steps.length, edges: edgeCount(ports) };
}

function printLockstep(name, shape, build) {
  const runs = LARGE_SIZES.map((vertices) => lockstep(name, build(vertices)));
  const slopes = runs.slice(1).map((run, at) => (run.epochs - runs[at].epochs) / (run.edges - runs[at].edges));
  const isLinear = slopes.at(-1) <= MOST_GROWTH * slopes[0];
  const cells = runs.map(({ epochs, edges }) => cell(epochs, edges));
  const growth = `a further edge costs ${slopes.map((slope) => slope.toFixed(2)).join(', ')}`;
  console.log(`  lockstep, ${shape}: ${cells.join(', ')}; ${growth}${isLinear ? '' : ', which GROWS'}`);
  return isLinear;
}

/** Prints the tables, and returns whether every sweep held and no cost per edge grew. */
export async function tabulateEpochs(names, workers) {
  const outcomes = [];
  for (const name of names) {
    const { family, largest, shapes } = SETTINGS[name];
    console.log(name);
    outcomes.push(await printWorst(name, family, largest, workers));
    outcomes.push(await printWorst(name, 'paths', LONGEST_PATH, workers));
    for (const [shape, build] of Object.entries(shapes)) outcomes.push(printLockstep(name, shape, build));
  }
  return outcomes.every(Boolean);
}
