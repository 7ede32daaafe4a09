import { InputError, unknownName } from '../base/errors.js';
import { checkSize, fromEdges, range } from './adjacency.js';
import { fromGraph6 } from './graph6.js';
import { type Adjacency, type Instance, validateInstance } from './instance.js';
import { located } from './located.js';
import type { Edge } from './topology.js';

/** A way to name a graph without a file. */
export interface GraphGenerator {
  readonly name: string;
  readonly example: string;
  /** What the example stands for. */
  readonly description: string;
  /** Takes the text after the colon. */
  build(argument: string): Adjacency;
}

/** A generator whose argument is whole numbers, as many as `minimums` has. */
function numeric(
  example: string,
  description: string,
  minimums: readonly number[],
  build: (...sizes: number[]) => Adjacency,
): GraphGenerator {
  return {
    name: example.split(':')[0],
    example,
    description,
    build(argument) {
      const parts = argument === '' ? [] : argument.split(/[x×,]/i);
      if (parts.length !== minimums.length || !parts.every((part) => /^\d+$/.test(part))) {
        const wanted = ['no size', 'one whole number', 'two whole numbers'][minimums.length];
        throw new InputError(`this generator takes ${wanted}, as in ${example}`);
      }
      const sizes = parts.map(Number);
      const small = sizes.findIndex((size, index) => size < minimums[index]);
      if (small >= 0) throw new InputError(`${sizes[small]} is too small; the least is ${minimums[small]}`);
      return build(...sizes);
    },
  };
}

/** The graph that joins each vertex to those that `targets` lists for it. */
function joining(vertices: number, targets: (vertex: number) => readonly number[]): Adjacency {
  checkSize(vertices);
  const edges: Edge[] = [];
  for (let vertex = 0; vertex < vertices; vertex++) {
    for (const target of targets(vertex)) edges.push([vertex, target]);
    checkSize(vertices, edges.length);
  }
  return fromEdges(vertices, edges);
}

/** The tree in which every vertex but 0 hangs from `parent`. */
function tree(vertices: number, parent: (vertex: number) => number): Adjacency {
  return joining(vertices, (vertex) => (vertex === 0 ? [] : [parent(vertex)]));
}

/** The generators that {@link generate} knows. */
export const generators: readonly GraphGenerator[] = [
  numeric('path:5', '5 vertices in a row', [2], (n) => tree(n, (v) => v - 1)),
  numeric('cycle:6', '6 vertices in a ring', [3], (n) => joining(n, (v) => [(v + 1) % n])),
  numeric('star:5', '5 vertices: center 0 and 4 leaves', [2], (n) => tree(n, () => 0)),
  numeric('complete:4', '4 vertices, every two adjacent', [2], (n) => joining(n, range)),
  numeric('grid:3x4', '3 rows of 4 vertices, numbered row by row', [1, 1], (rows, columns) =>
    joining(rows * columns, (v) => [...(v % columns > 0 ? [v - 1] : []), ...(v >= columns ? [v - columns] : [])]),
  ),
  numeric('torus:3x4', 'the 3x4 grid with its rows and columns closed into rings', [3, 3], (rows, columns) =>
    joining(rows * columns, (v) => [v - (v % columns) + ((v + 1) % columns), (v + columns) % (rows * columns)]),
  ),
  numeric('bipartite:2x3', 'the first 2 vertices, each adjacent to the other 3', [1, 1], (left, right) =>
    joining(left + right, (v) => (v < left ? [] : range(left))),
  ),
  numeric('wheel:6', '6 vertices: hub 0 and a ring of 5', [4], (n) =>
    joining(n, (v) => (v === 0 ? [] : [0, (v % (n - 1)) + 1])),
  ),
  numeric('hypercube:3', 'the cube of 3 dimensions, with 8 vertices', [1], (dimensions) =>
    joining(2 ** dimensions, (v) => range(dimensions).flatMap((bit) => ((v >> bit) & 1 ? [v - 2 ** bit] : []))),
  ),
  numeric('binary-tree:7', '7 vertices, filled level by level from root 0', [2], (n) => tree(n, (v) => (v - 1) >> 1)),
  numeric('spider:3x2', 'center 0 with 3 legs of 2 vertices each', [1, 1], (legs, length) =>
    tree(legs * length + 1, (v) => ((v - 1) % length === 0 ? 0 : v - 1)),
  ),
  numeric('caterpillar:4x2', 'a path of 4 vertices with 2 leaves on each', [1, 0], (spine, leaves) =>
    tree(spine * (leaves + 1), (v) => (v < spine ? v - 1 : Math.floor((v - spine) / leaves))),
  ),
  numeric('petersen', 'the Petersen graph: outer ring 0 to 4, inner star 5 to 9', [], () =>
    joining(10, (v) => (v < 5 ? [(v + 1) % 5, v + 5] : [5 + ((v + 2) % 5)])),
  ),
  { name: 'g6', example: 'g6:Cr', description: 'the graph of a graph6 or sparse6 line', build: fromGraph6 },
];

/** The generator that `spec` starts with, if any. */
export function generatorOf(spec: string): GraphGenerator | undefined {
  return generators.find(({ name }) => spec === name || spec.startsWith(`${name}:`));
}

/** The instance that a text such as `path:5` or `grid:3x4` names: ports in ascending order of neighbors, door 0. */
export function generate(spec: string): Instance {
  const generator = generatorOf(spec);
  if (!generator) {
    throw unknownName(
      'graph generator',
      spec.split(':')[0],
      generators.map(({ example }) => example),
    );
  }
  return located(spec, () =>
    validateInstance({ ports: generator.build(spec.slice(generator.name.length + 1)), doors: [0] }),
  );
}
