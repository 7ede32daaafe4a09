// Random graphs on which robots form long chains.
import { below } from '../dist/src/engines/random/random.js';
import { fromEdges, range } from '../dist/src/graph/adjacency.js';
import { distancesFrom } from '../dist/src/graph/instance.js';

/** Each vertex hangs from one of the three before it, so the tree is about half as deep as it has vertices. */
export function deepTree(random, vertices) {
  const edges = range(vertices - 1).map((last) => [last - below(random, Math.min(last + 1, 3)), last + 1]);
  return fromEdges(vertices, edges);
}

/** A deep tree with further edges, each of which closes a cycle of 3 to 8 vertices. */
export function sparseGraph(random, vertices, chords) {
  const graph = deepTree(random, vertices).map((neighbors) => [...neighbors]);
  for (let added = 0; added < chords; added++) {
    const one = below(random, vertices);
    const near = [...distancesFrom((vertex) => graph[vertex], one, 7)].filter(([, distance]) => distance > 1);
    const [other] = near[below(random, near.length)];
    graph[one].push(other);
    graph[other].push(one);
  }
  return graph;
}
