import { counted, grouped } from '../src/base/text.js';
import type { Algorithm, OptionValues } from '../src/model/algorithm/algorithm.js';
import type { SweepResult } from '../src/sweep/result.js';
import { type SweepOptions, sweep } from '../src/sweep/sweep.js';
import { type Effort, type Outcome, unlessStopped } from './claim.js';
import { judge } from './verdict.js';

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

/** `trees with up to 9 vertices and 1 door`, for each range. */
export function describeRanges({ results }: ReadingSweeps): string {
  const ranges = results.map(({ scope: { family, maxDegree, vertices, doors } }) => {
    const kind = family.replace('connected', 'connected graphs');
    const degree = maxDegree === null ? '' : ` of degree at most ${maxDegree}`;
    return `${kind}${degree} with up to ${vertices[1]} vertices and ${counted(doors, 'door')}`;
  });
  return ranges.join('; ');
}

/** `graphs to 5 vertices, to 7 of degree ≤ 3`. */
function summarizeRanges({ results }: ReadingSweeps): string {
  const ranges = results.map(({ scope: { family, maxDegree, vertices } }, index) => {
    const degree = maxDegree === null ? '' : ` of degree ≤ ${maxDegree}`;
    if (family === results[index - 1]?.scope.family) return `to ${vertices[1]}${degree}`;
    return `${family.replace('connected', 'graphs')}${degree} to ${vertices[1]} vertices`;
  });
  return ranges.join(', ');
}

/** What sweeps make of a statement that asserts the properties `names`, with all their parts. */
export function weigh(byReading: readonly ReadingSweeps[], names: readonly string[]): Required<Outcome> {
  const [first] = byReading;
  const properties = first.results[0].scope.properties.filter((property) =>
    names.some((name) => property === name || property.startsWith(`${name}/`)),
  );
  if (properties.length === 0) throw new Error(`the search does not check ${names.join(', ')}`);
  const readings = byReading.map((swept) => ({
    options: swept.options,
    violations: swept.results.flatMap(({ violations }) => violations),
    isComplete: isComplete(swept),
    instances: swept.results.map(({ instances }) => grouped(instances)).join(' and '),
  }));
  return judge(readings, properties, { scope: describeRanges(first), summary: summarizeRanges(first) });
}
