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
  if (!stack && robots > graph.length) return undefined;
  // It is fixed for all attempts, or else the starts with few high towers would crowd the others out.
  const most = Math.min(robots, graph.length);
  const occupied = stack && random() < 0.6 ? 1 + below(random, most) : most;
  const nearest = [...distancesFrom((vertex) => graph[vertex], below(random, graph.length)).keys()];
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    // Short-sighted robots are mostly meant to start near each other, which they seldom would by chance.
    const width = Math.round(occupied * (graph.length / occupied) ** Math.min(1, 1.5 * random() ** 2));
    const spots = shuffled(random, nearest.slice(0, width)).slice(0, occupied);
    const vertices = range(robots).map((robot) => spots[robot] ?? oneOf(random, spots));
    const placement = vertices.map((vertex) => vertex * kinds + below(random, kinds)).sort((a, b) => a - b);
    const start = startOf(placement, admission.colors);
    if (admission.admits(start)) return start;
  }
  return undefined;
}
