import { execFileSync, spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { fromEdges, range } from '../adjacency.js';
import { fromGraph6 } from '../graph6.js';

export const hasNauty = spawnSync('nauty-geng', ['-q', '2']).status === 0;

export function nautyLines(tool, args, input = '') {
  const output = execFileSync(`nauty-${tool}`, ['-q', ...args.map(String)], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return output.split('\n').filter(Boolean);
}

export function nautyGraphs(tool, ...args) {
  return nautyLines(tool, args).map(fromGraph6);
}

export function permutations(items) {
  if (items.length === 0) return [[]];
  return items.flatMap((item, index) => permutations(items.toSpliced(index, 1)).map((rest) => [item, ...rest]));
}

export function renamed(adjacency, images) {
  const result = [];
  for (const [vertex, neighbors] of adjacency.entries())
    result[images[vertex]] = neighbors.map((other) => images[other]);
  return result;
}

export const shuffled = (items) => fc.shuffledSubarray(items, { minLength: items.length });

/** A random tree with random further edges. */
export const connectedGraph = (maxVertices) =>
  fc.integer({ min: 2, max: maxVertices }).chain((vertices) => {
    const vertex = fc.nat(vertices - 1);
    const parents = fc.tuple(...range(vertices - 1).map((index) => fc.nat(index)));
    const extra = fc.array(fc.tuple(vertex, vertex), { maxLength: 2 * vertices, size: 'max' });
    return fc.tuple(parents, extra, shuffled(range(vertices))).map(([parents, extra, images]) => {
      const pairs = [...parents.map((parent, index) => [parent, index + 1]), ...extra].filter(([a, b]) => a !== b);
      const edges = new Map(pairs.map(([a, b]) => [`${Math.min(a, b)} ${Math.max(a, b)}`, [images[a], images[b]]]));
      return fromEdges(vertices, edges.values());
    });
  });
