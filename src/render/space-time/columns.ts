import { range } from '../../graph/adjacency.js';
import type { Embedding } from '../../graph/embedding.js';
import { shapeOf } from '../../graph/shape.js';
import { actionsOf } from '../../model/semantics/step.js';
import { shortened, textWidth } from '../drawing/text-metrics.js';
import type { IndexedTrace } from '../frames/indexed-trace.js';

export const FONT = 11;
export const ROBOT_RADIUS = 8.5;
/** How far apart the robots of a tower are. */
export const TOWER_PITCH = 14;
const LONGEST_NAME = 10;

/** The coordinates of the graph of a trace, if that is a ring or a line. */
export function rowOf({ topology, trace }: IndexedTrace): Embedding | undefined {
  const embedding = shapeOf(topology, trace.model?.shape === 'grid' ? 'grid' : 'ring');
  return embedding?.height === 1 ? embedding : undefined;
}

/** The vertices of a ring or line from left to right, each in a column that holds its tallest tower. */
export class Columns {
  readonly vertices: readonly number[];
  readonly names: readonly string[];
  readonly width: number;
  readonly wraps: boolean;
  readonly #ranks: number[] = [];
  /** Where each column begins, and where the last ends. */
  readonly #borders = [0];

  constructor(indexed: IndexedTrace, row: Embedding) {
    const { topology, trace, inRounds } = indexed;
    const first = row.wraps ? uncrossed(indexed, row) : 0;
    const tallest = tallestTowers(indexed);
    const least = inRounds ? 30 : trace.model?.moves === 'atomic' ? 36 : 54;
    this.vertices = range(row.width).map((x) => row.vertexAt(first + x, 0) as number);
    this.names = range(row.width).map((vertex) => shortened(topology.name(vertex), LONGEST_NAME));
    this.wraps = row.wraps;
    for (const [rank, vertex] of this.vertices.entries()) {
      const width = Math.max(
        least + (tallest[vertex] - 1) * TOWER_PITCH,
        textWidth(this.names[vertex], FONT, true) + 8,
      );
      this.#ranks[vertex] = rank;
      this.#borders.push(this.#borders[rank] + width);
    }
    this.width = this.#borders[row.width];
  }

  middle(vertex: number): number {
    const rank = this.#ranks[vertex];
    return (this.#borders[rank] + this.#borders[rank + 1]) / 2;
  }

  /** 1 if a neighbor is to the right, else -1. */
  direction(from: number, to: number): number {
    const offset = this.#ranks[to] - this.#ranks[from];
    return this.isSeam(from, to) ? -Math.sign(offset) : offset;
  }

  /** Whether an edge is the one at which the ring is cut open. */
  isSeam(from: number, to: number): boolean {
    return Math.abs(this.#ranks[to] - this.#ranks[from]) > 1;
  }

  /** Where a column ends on the side of a neighbor. */
  border(from: number, to: number): number {
    return this.#borders[this.#ranks[from] + Math.max(0, this.direction(from, to))];
  }
}

/** The position to begin with: if the run allows, one that no move crosses to, and that parts no neighbors at the start. */
function uncrossed({ trace }: IndexedTrace, { positions, width, vertexAt }: Embedding): number {
  const crossed = new Set<number>();
  for (const action of trace.steps.flatMap(actionsOf)) {
    if (action.kind !== 'look' || action.to === null) continue;
    const [from, to] = [positions[action.vertex][0], positions[action.to][0]];
    crossed.add((from + 1) % width === to ? to : from);
  }
  const isTaken = (x: number): boolean => Boolean(trace.instance.start?.[vertexAt(x, 0) as number]?.length);
  const cuts = range(width).filter((x) => !crossed.has(x));
  return cuts.find((x) => !isTaken(x) || !isTaken(x - 1)) ?? cuts[0] ?? 0;
}

function tallestTowers({ topology, trace, frames }: IndexedTrace): number[] {
  const tallest = Array<number>(topology.vertexCount).fill(1);
  if ((trace.model?.towers ?? 'none') === 'none') return tallest;
  for (const { state } of frames) {
    const heights = state.filter(({ phase }) => phase !== 'moving').countBy(({ vertex }) => vertex);
    for (const [vertex, height] of heights) tallest[vertex] = Math.max(tallest[vertex], height);
  }
  return tallest;
}
