// The time of whole sweeps, and what a second worker gains. Usage: npm run bench:sweep [-- --long]
import { strictEqual } from 'node:assert';
import { judge, machine, measureMyopic } from './measure.mjs';

const trees = (most, workers) =>
  measureMyopic(`sweep tree-single-door --family trees --vertices 2..${most} --workers ${workers}`);
// The algorithm fails on 4 vertices, where the sweep would stop without --keep-going.
const connected = (most) =>
  measureMyopic(`sweep graph-single-door --family connected --vertices 2..${most} --keep-going --workers 2`);

console.log(machine);
const results = {
  'trees to 14': trees(14, 2),
  'trees to 15, one worker': trees(15, 1),
  'trees to 15': trees(15, 2),
  'connected to 7': connected(7),
  ...(process.argv.includes('--long') && { 'connected to 8': connected(8) }),
};
console.table(results, ['verdict', 'graphs', 'instances', 'classes', 'seconds', 'megabytes']);

const [one, two] = [results['trees to 15, one worker'], results['trees to 15']];
strictEqual(one.states, two.states, 'both must do the same work');
judge('speed of two workers over one', one.seconds / two.seconds, { least: 1.7 });
judge('trees to 14, minutes', results['trees to 14'].seconds / 60, { most: 1 });
judge('connected to 7, minutes', results['connected to 7'].seconds / 60, { most: 1 });
if (results['connected to 8']) judge('connected to 8, minutes', results['connected to 8'].seconds / 60, { most: 60 });
