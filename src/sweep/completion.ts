import type { Shard, Size } from './shards.js';
import type { Tally } from './tally.js';

/** Which graphs and sizes have had every shard searched to its end. The starts of one graph may fill many shards. */
export class Completion {
  /** By number of vertices: the shards without a whole result, and the size of the last. */
  readonly #sizes = new Map<number, { open: number; readonly largest: Size }>();
  /** By graph, the same count for its shards of starts. */
  readonly #graphs = new Map<string, number>();

  /** Takes note of all the shards of one number of vertices. */
  expect(vertices: number, shards: readonly Shard[]): void {
    this.#sizes.set(vertices, { open: shards.length, largest: { vertices, edges: shards.at(-1)?.edges ?? 0 } });
    for (const { graphs, starts } of shards)
      if (starts) this.#graphs.set(graphs[0], (this.#graphs.get(graphs[0]) ?? 0) + 1);
  }

  /** Returns the number of graphs that a result completes. */
  note({ vertices, graphs, starts }: Shard, tally: Tally): number {
    if (tally.gaps.length > 0 || tally.fault !== null) return starts ? 0 : tally.graphs;
    (this.#sizes.get(vertices) as { open: number }).open--;
    if (!starts) return tally.graphs;
    const open = (this.#graphs.get(graphs[0]) as number) - 1;
    this.#graphs.set(graphs[0], open);
    return open === 0 ? 1 : 0;
  }

  /** The numbers of vertices that are done, ascending. `counts` tells whether the result takes in a size. */
  finished(counts: (size: Size) => boolean): number[] {
    return [...this.#sizes].filter(([, { open, largest }]) => open === 0 && counts(largest)).map(([size]) => size);
  }
}
