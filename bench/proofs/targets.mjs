import { builtIn, defineAlgorithm, FINISH, fillEveryVertex, prove } from '../../dist/src/exports.js';

/** Fills a path, and stops looking ahead after 52 moves. */
const late = defineAlgorithm({
  name: 'late',
  visibility: 1,
  colors: ['A'],
  initial: { color: 'A', memory: { back: null, moves: 0 } },
  rules: { act: '' },
  properties: fillEveryVertex,
  decide({ ports, memory: { back, moves } }) {
    const next = ports
      .without(back)
      .filter(({ to }) => !to.occupied(FINISH))
      .min();
    if (!next) return { rule: 'act', color: FINISH, memory: null };
    if (moves < 52 && (next.to.occupied() || !next.travelers.isEmpty)) return { rule: 'act' };
    return { rule: 'act', move: next, memory: { back: next.back, moves: Math.min(moves + 1, 52) } };
  },
});

const TARGETS = [
  [builtIn('tree-single-door'), { family: 'paths' }, 'proved'],
  [builtIn('tree-single-door'), { family: 'trees', maxDegree: 3 }, 'proved'],
  [late, { family: 'paths', doorDegree: 1 }, 'violated'],
];

/** Prints a table, and tells whether every verdict is the expected one. */
export async function runTargets() {
  const rows = [];
  for (const [algorithm, options, expected] of TARGETS) {
    const start = process.cpuUsage();
    const { verdict, certificate, violations } = await prove(algorithm, options);
    rows.push({
      algorithm: algorithm.name,
      family: options.family,
      expected,
      verdict,
      'CPU seconds': Math.round(process.cpuUsage(start).user / 1e5) / 10,
      ...(certificate && { transitions: certificate.transitions.length }),
      ...(violations[0] && { 'fails on vertices': violations[0].trace.instance.ports.length }),
    });
  }
  console.table(rows);
  return rows.every(({ expected, verdict }) => verdict === expected);
}
