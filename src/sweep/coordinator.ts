import { type Budget, type Cut, cutOf, drive } from '../base/budget.js';
import { hasher } from '../base/fingerprint.js';
import { spareFromWatchdog } from '../base/watchdog-state.js';
import { withTransposes } from '../engines/shared/symmetries.js';
import type { Adjacency } from '../graph/instance.js';
import type { Program } from '../model/program.js';
import { Completion } from './completion.js';
import type { Executor } from './executor.js';
import type { Family } from './family.js';
import type { Journal } from './journal.js';
import type { Plan } from './plan.js';
import { startsOn } from './setups.js';
import { type Shard, shardsOf, shardsOfStarts } from './shards.js';
import { TalliesBySize } from './tallies-by-size.js';
import { EMPTY_TALLY, type Tally } from './tally.js';

/** Graphs are generated one number of vertices at a time, so progress is through the current one. */
export interface SweepProgress {
  readonly vertices: number;
  readonly graphsDone: number;
  readonly graphs: number;
  /** How many of those done came from a journal. */
  readonly graphsResumed: number;
  /** In a model with a given start, the same counts for the starts on these graphs. */
  readonly starts?: { readonly done: number; readonly all: number; readonly resumed: number };
}

export interface Campaign {
  readonly program: Program;
  readonly plan: Plan;
  readonly family: Family;
  readonly budget: Budget;
  /** Results from journals, by shard. */
  readonly known: ReadonlyMap<string, Tally>;
  /** Without one nothing is searched, and a shard that is not known is a gap. */
  readonly executor: Executor | undefined;
  readonly journal: Pick<Journal, 'record'> | undefined;
  /** Takes only every `count`-th shard, from the `index`-th on. */
  readonly share: readonly [index: number, count: number];
  readonly onProgress: ((progress: SweepProgress) => void) | undefined;
}

const WATCH_MS = 50;

/** Hands out the shards of a sweep, smallest first, and books what comes back. */
export class Coordinator {
  readonly tallies: TalliesBySize;
  /** Set if the sweep as a whole ran into a limit. */
  cut: Cut | undefined;
  /** The graphs whose results came from a journal, or in a model with a given start, the starts. */
  reused = 0;
  readonly #campaign: Campaign;
  readonly #running = new Set<Shard>();
  readonly #completion = new Completion();
  #progress = { vertices: 0, graphsDone: 0, graphs: 0, graphsResumed: 0 };
  #starts = { done: 0, all: 0, resumed: 0 };
  #failure: { readonly error: unknown } | undefined;
  #wake = (): void => {};

  constructor(campaign: Campaign) {
    this.#campaign = campaign;
    this.tallies = new TalliesBySize(campaign.plan.keepGoing);
  }

  async run(): Promise<void> {
    const watch = setInterval(() => this.#mayGoOn(), WATCH_MS);
    try {
      await this.#handOut();
      await this.#until(() => ![...this.#running].some((shard) => this.tallies.wants(shard)));
    } catch (error) {
      this.cut = cutOf(error);
    } finally {
      clearInterval(watch);
      this.#campaign.executor?.stop();
      await this.#until(() => this.#running.size === 0);
    }
    if (this.#failure) throw this.#failure.error;
  }

  /** The numbers of vertices on which every instance has a verdict. */
  finishedSizes(): number[] {
    return this.#completion.finished((size) => this.tallies.wants(size));
  }

  async #shardsOf(given: Iterable<Adjacency>): Promise<Shard[]> {
    const { program, plan, family, budget } = this.#campaign;
    const { shape, orientation } = program.choices;
    const tellsRowsFromColumns =
      (shape === 'grid' && orientation === 'compass') || (plan.start !== undefined && family.scope.family === 'grids');
    const graphs = tellsRowsFromColumns ? withTransposes(given) : given;
    const xxhash = await hasher();
    if (plan.doors > 0) return drive(shardsOf(graphs, plan.doors, xxhash, budget));
    return drive(shardsOfStarts(graphs, (graph) => startsOn(graph, program, plan, budget), xxhash, budget));
  }

  async #handOut(): Promise<void> {
    const { family, known, executor, share } = this.#campaign;
    let number = 0;
    for (const { vertices, graphs } of family.sizes) {
      // Generating the next size can take longer than the answer that is under way.
      if (vertices > 7) await this.#until(() => this.#running.size === 0);
      if (!this.tallies.wants({ vertices, edges: 0 })) return;
      const all = await this.#shardsOf(graphs);
      const shards = all.filter(() => number++ % share[1] === share[0] - 1);
      this.#completion.expect(vertices, shards);
      this.#starts = { done: 0, all: shards.reduce((sum, { starts }) => sum + (starts?.length ?? 0), 0), resumed: 0 };
      this.#progress = {
        vertices,
        graphsDone: 0,
        graphs: new Set(shards.flatMap((shard) => shard.graphs)).size,
        graphsResumed: 0,
      };
      for (const shard of shards) {
        const tally = known.get(shard.id);
        if (executor && !tally) await this.#until(() => this.#running.size < executor.capacity);
        if (!this.tallies.wants(shard) || !this.#mayGoOn()) return;
        const reused = tally ? (shard.starts ?? shard.graphs).length : 0;
        if (shard.starts) this.#starts.resumed += reused;
        else this.#progress.graphsResumed += reused;
        this.reused += reused;
        if (executor && !tally) void this.#search(shard, executor);
        else
          this.#book(
            shard,
            tally ?? { ...EMPTY_TALLY, gaps: [{ shard: shard.id, cause: 'missing', detail: shard.graphs.join(' ') }] },
          );
      }
    }
  }

  async #search(shard: Shard, executor: Executor): Promise<void> {
    this.#running.add(shard);
    try {
      const tally = await executor.run({ shard, settled: this.tallies.settledBelow(shard) });
      if (tally.gaps.length === 0 && tally.fault === null) this.#campaign.journal?.record(shard.id, tally);
      this.#book(shard, tally);
    } catch (error) {
      this.#failure ??= { error };
      executor.stop();
    }
    this.#running.delete(shard);
    this.#wake();
  }

  #book(shard: Shard, tally: Tally): void {
    // A search that was stopped knows only that it was, not why.
    const gaps = tally.gaps.map((gap) => (gap.cause === 'interrupted' && this.cut ? { ...gap, cause: this.cut } : gap));
    if (tally.failures.length > 0) spareFromWatchdog();
    const graphs = this.#completion.note(shard, tally);
    this.tallies.add(shard, { ...tally, graphs, gaps });
    if (shard.vertices !== this.#progress.vertices) return;
    this.#progress.graphsDone += shard.starts ? graphs : shard.graphs.length;
    this.#starts.done += shard.starts?.length ?? 0;
    this.#campaign.onProgress?.({ ...this.#progress, ...(shard.starts && { starts: { ...this.#starts } }) });
  }

  #mayGoOn(): boolean {
    try {
      if (!this.cut) this.#campaign.budget.due();
    } catch (error) {
      this.cut = cutOf(error);
      this.#campaign.executor?.stop();
    }
    return !this.cut && !this.#failure;
  }

  async #until(condition: () => boolean): Promise<void> {
    while (!condition()) {
      await new Promise<void>((wake) => {
        this.#wake = wake;
      });
    }
  }
}
