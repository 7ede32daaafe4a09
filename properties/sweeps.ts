import { counted } from '../src/base/text.js';
import type { Algorithm, OptionValues } from '../src/model/algorithm/algorithm.js';
import type { SweepResult } from '../src/sweep/result.js';
import { type SweepOptions, sweep } from '../src/sweep/sweep.js';
import { type Effort, unlessStopped } from './claim.js';

/** Graphs to sweep, each with every choice of doors, port labeling and ASYNC schedule. */
export interface Range {
  readonly family: SweepOptions['family'];
  readonly doors: number;
  /** The most vertices, by default and with `--thorough`; 0 leaves the range out. */
  readonly upTo: readonly [quick: number, thorough: number];
  readonly maxDegree?: number;
}

/** The sweeps of one reading, one for each range. */
export interface ReadingSweeps {
  readonly options: OptionValues;
  readonly results: readonly SweepResult[];
}

/** Sweeps that several claims draw on. They run once for each effort. The default reading comes first. */
export type Sweeps = (effort: Effort) => Promise<readonly ReadingSweeps[]>;

/** Every combination of the algorithm's options, the defaults first. */
export function readingsOf({ options = {} }: Algorithm): OptionValues[] {
  return Object.entries(options).reduce<OptionValues[]>(
    (readings, [name, option]) => {
      const values = [...new Set([option.default, ...option.values])];
      return readings.flatMap((reading) => values.map((value) => ({ ...reading, [name]: value })));
    },
    [{}],
  );
}

interface SweepsOptions extends Pick<SweepOptions, 'properties' | 'epochs' | 'maxStates'> {
  /** By default, all. */
  readonly readings?: readonly OptionValues[];
}

export function sweepsOf(algorithm: Algorithm, ranges: readonly Range[], settings: SweepsOptions = {}): Sweeps {
  const { readings = readingsOf(algorithm), ...rest } = settings;
  const run = async ({ thorough, workers: most, signal }: Effort): Promise<ReadingSweeps[]> => {
    const byReading: ReadingSweeps[] = [];
    for (const options of readings) {
      const results: SweepResult[] = [];
      for (const { upTo, ...range } of ranges) {
        const vertices = [2, upTo[Number(thorough)]] as const;
        if (vertices[1] === 0) continue;
        // Threads take longer to start and warm up than a small sweep takes to run.
        const workers = thorough && readings.length < 10 ? most : 1;
        const swept = sweep(algorithm, { ...rest, ...range, vertices, options, workers, signal, keepGoing: true });
        results.push(await unlessStopped({ signal }, swept));
      }
      byReading.push({ options, results });
    }
    return byReading;
  };
  const runs: ReadingSweeps[][] = [];
  return async (effort) => {
    runs[Number(effort.thorough)] ??= await run(effort);
    return runs[Number(effort.thorough)];
  };
}

export function isComplete({ results }: ReadingSweeps): boolean {
  return results.every(({ cut, gaps }) => cut === null && gaps.length === 0);
}

/** `trees to 9 vertices, 1 door`, for each range. */
export function describeRanges({ results }: ReadingSweeps): string {
  const ranges = results.map(({ graphs, scope: { family, maxDegree, vertices, doors } }) => {
    const kind = family.startsWith('list')
      ? counted(graphs, 'chosen graph')
      : family.replace('connected', 'connected graphs');
    const degree = maxDegree === null ? '' : ` of degree at most ${maxDegree}`;
    return `${kind}${degree} with up to ${vertices[1]} vertices and ${counted(doors, 'door')}`;
  });
  return ranges.join('; ');
}
