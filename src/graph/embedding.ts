import { InputError } from '../base/errors.js';
import { range } from './adjacency.js';
import { distancesFrom } from './instance.js';
import { Piece } from './piece.js';
import type { Graph } from './topology.js';

type Connections = Pick<Graph, 'vertexCount' | 'edges' | 'neighbors'>;

/** A ring, line or grid with coordinates. A ring or line is one row; `x` grows to the right and `y` downward. */
export interface Embedding {
  readonly width: number;
  readonly height: number;
  /** Whether the row closes into a ring. */
  readonly wraps: boolean;
  /** Whether it is of a piece of a graph, which says nothing of the whole. */
  readonly isPiece?: boolean;
  readonly positions: readonly (readonly [x: number, y: number])[];
  vertexAt(x: number, y: number): number | undefined;
}

/** The least vertex that can be the top left one is, with its least neighbor to its right, as the generators number them. */
export function embed(graph: Connections, shape: 'ring' | 'grid'): Embedding {
  const embedding = rowOf(graph, shape === 'ring') ?? (shape === 'grid' ? gridOf(graph) : undefined);
  if (embedding) return graph instanceof Piece ? { ...embedding, isPiece: true } : embedding;
  throw new InputError(
    `the graph must be ${shape === 'ring' ? 'a ring or a line, such as cycle:8 or path:8' : 'a grid, such as grid:3x4'}`,
  );
}

function embeddingOf(positions: Embedding['positions'], width: number, wraps: boolean): Embedding {
  const height = positions.length / width;
  const vertices = new Map(positions.map(([x, y], vertex) => [y * width + x, vertex]));
  const vertexAt = (x: number, y: number): number | undefined => {
    const column = wraps ? ((x % width) + width) % width : x;
    return column >= 0 && column < width ? vertices.get(y * width + column) : undefined;
  };
  return { width, height, wraps, positions, vertexAt };
}

function rowOf(graph: Connections, mayWrap: boolean): Embedding | undefined {
  const vertices = range(graph.vertexCount);
  if (vertices.some((vertex) => graph.neighbors(vertex).length > 2)) return undefined;
  const end = vertices.find((vertex) => graph.neighbors(vertex).length === 1);
  if (end === undefined && !mayWrap) return undefined;
  const positions: [number, number][] = [];
  for (let x = 0, vertex: number | undefined = end ?? 0; vertex !== undefined; x++) {
    positions[vertex] = [x, 0];
    vertex = graph.neighbors(vertex).find((neighbor) => !positions[neighbor]);
  }
  return embeddingOf(positions, vertices.length, end === undefined);
}

/** The distances from the two top corners give a vertex its coordinates. The edges are then checked one by one. */
function gridOf(graph: Connections): Embedding | undefined {
  const vertices = range(graph.vertexCount);
  const [origin, ...corners] = vertices.filter((vertex) => graph.neighbors(vertex).length === 2);
  if (corners.length !== 3) return undefined;
  const distances = (source: number): Map<number, number> => distancesFrom((vertex) => graph.neighbors(vertex), source);
  const fromOrigin = distances(origin);
  for (const corner of corners) {
    const [fromCorner, last] = [distances(corner), fromOrigin.get(corner) as number];
    const positions = vertices.map((vertex): [number, number] => {
      const [near, far] = [fromOrigin.get(vertex) as number, fromCorner.get(vertex) as number];
      return [(near - far + last) / 2, (near + far - last) / 2];
    });
    const grid = embeddingOf(positions, last + 1, false);
    const isInside = ([x, y]: readonly number[], vertex: number): boolean =>
      Number.isInteger(x) && y + 1 <= grid.height && grid.vertexAt(x, y) === vertex;
    const isUnit = ([one, other]: readonly number[]): boolean =>
      Math.abs(positions[one][0] - positions[other][0]) + Math.abs(positions[one][1] - positions[other][1]) === 1;
    const isWhole = graph.edges.length === 2 * vertices.length - grid.width - grid.height;
    if (
      isWhole &&
      positions.every(isInside) &&
      graph.edges.every(isUnit) &&
      grid.vertexAt(1, 0) === graph.neighbors(origin)[0]
    )
      return grid;
  }
  return undefined;
}
