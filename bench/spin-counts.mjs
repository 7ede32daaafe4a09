// SPIN confirms the plain counts of the three repairs. Usage: npm run build && node bench/spin-counts.mjs [--only TEXT]

import { builtIn, check } from '../dist/src/exports.js';
import { generate } from '../dist/src/graph/generators.js';
import { configure } from '../dist/src/model/program.js';
import { exportPromela } from '../dist/src/promela/model.js';
import { chooseRows } from './measure.mjs';
import { compile, spinVersion, verify } from './spin-verifier.mjs';

// A graph, and after each slash a choice of doors. Tables stay under 3,000 views, since gcc takes minutes for 12,000.
const INSTANCES = {
  'tree-multi-door:repaired': `
    path:5/0,4/1,3/0,2,4  path:8/0,7/2,5/0,3,7  path:12/0,11/4,7  star:5/1,2/1,2,3  star:7/1,6
    spider:3x2/2,4/0,2/2,4,6  spider:3x3/3,6/1,9  binary-tree:7/3,6/1,2/0,3,5  binary-tree:10/0,9/7,6
    caterpillar:3x2/0,2/3,8  caterpillar:5x1/0,4`,
  'graph-single-door:repaired': `
    path:9/0/4  cycle:5/0  cycle:8/0  cycle:13/0  complete:4/0  complete:6/0  star:6/0/1  wheel:6/0/1  wheel:9/3
    grid:2x4/0/1  grid:3x3/0/4  grid:3x4/5  torus:3x3/0  bipartite:2x3/0/2  bipartite:3x4/0  hypercube:3/0  petersen/0
    binary-tree:10/4`,
  'graph-multi-door:repaired': `
    path:7/0,6/0,3,6  cycle:4/0,2  cycle:6/0,3/0,2,4  cycle:9/0,4  cycle:12/0,6  star:5/1,2  wheel:6/1,3  wheel:7/1,4/1,3,5
    grid:2x3/0,5/0,2  grid:2x4/0,7  grid:3x3/0,8  cycle:7/0,3  wheel:5/1,3  bipartite:2x3/0,1/2,3,4  bipartite:3x3/0,1
    hypercube:3/0,7/0,3  binary-tree:7/3,6  spider:3x2/2,4`,
};

console.log(spinVersion());
for (const { name, list } of chooseRows(Object.entries(INSTANCES).map(([name, list]) => ({ name, list }))).rows) {
  const algorithm = builtIn(name);
  const rows = [];
  for (const [graph, ...choices] of list.match(/\S+/g).map((word) => word.split('/'))) {
    for (const doors of choices) {
      const instance = { ports: generate(graph).ports, doors: doors.split(',').map(Number) };
      const ours = await check(algorithm, instance, { reduction: 'none', properties: ['collision-free'] });
      compile((await exportPromela(configure(algorithm), instance)).text, '-O0');
      const spin = verify(ours.states, 100_000);
      const agrees = ['verdict', 'states', 'transitions'].every((figure) => spin[figure] === ours[figure]);
      const { verdict, states, transitions } = ours;
      rows.push({ graph, doors, verdict, states, transitions, "SPIN's states": spin.states, agrees });
    }
  }
  console.table(rows);
  const agreeing = rows.filter(({ agrees }) => agrees).length;
  console.log(`${name}: SPIN agrees on ${agreeing} of ${rows.length} instances`);
  if (agreeing < rows.length) process.exitCode = 1;
}
