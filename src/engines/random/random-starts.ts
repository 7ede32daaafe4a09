import { range } from '../../graph/adjacency.js';
import { type Adjacency, distancesFrom } from '../../graph/instance.js';
import { startOf } from '../../graph/placements.js';
import type { Start } from '../../graph/start.js';
import type { Admission } from '../../model/algorithm/admission.js';
import { below, oneOf, type Random, shuffled } from './random.js';

const ATTEMPTS = 60;

/** An admitted start, or nothing if a few attempts find none. Every one can come up, though not equally often. */
export function randomStart(random: Random, graph: Adjacency, admission: Admission, robots: number): Start | undefined {
  const { kinds, stack } = admission.tokens(robots);
  const least = stack ? 1 : robots;
  if (least > graph.length) return undefined;
  const nearest = [...distancesFrom((vertex) => graph[vertex], below(random, graph.length)).keys()];
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    // Short-sighted robots are mostly meant to start near each other, which they seldom would by chance.
    const width = Math.round(least * (graph.length / least) ** Math.min(1, 1.5 * random() ** 2));
    const room = nearest.slice(0, width);
    const vertices = stack ? range(robots).map(() => oneOf(random, room)) : shuffled(random, room).slice(0, robots);
    const placement = vertices.map((vertex) => vertex * kinds + below(random, kinds)).sort((a, b) => a - b);
    const start = startOf(placement, admission.colors);
    if (admission.admits(start)) return start;
  }
  return undefined;
}
