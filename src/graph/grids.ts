import { range } from './adjacency.js';
import { generate } from './generators.js';
import { toSparse6 } from './graph6.js';
import type { Adjacency } from './instance.js';

/** The grids of so many vertices with at least two rows and no more rows than columns, fewest edges first. */
export function gridSpecs(vertices: number): string[] {
  return range(Math.floor(Math.sqrt(vertices)) + 1)
    .filter((rows) => rows >= 2 && vertices % rows === 0)
    .map((rows) => `grid:${rows}x${vertices / rows}`);
}

/** The generator that gives a path, cycle or grid with these very vertex numbers, if there is one. */
export function specOf(graph: Adjacency): string | undefined {
  const vertices = graph.length;
  const columns = Math.max(...graph[0]);
  const specs = [
    `path:${vertices}`,
    ...(vertices >= 3 ? [`cycle:${vertices}`] : []),
    ...(vertices % columns === 0 ? [`grid:${vertices / columns}x${columns}`] : []),
  ];
  return specs.find((spec) => toSparse6(generate(spec).ports) === toSparse6(graph));
}
