// What a sweep found, size by size, in the form in which papers state it.
import { counted, grouped } from '../../base/text.js';
import { range } from '../../graph/adjacency.js';
import type { SizeRow, SweepResult, SweepScope } from '../../sweep/result.js';
import { whyNoInstance } from '../../sweep/setups.js';
import type { StartOutcome } from '../../sweep/start-outcomes.js';
import { row } from './summary.js';

const MOST_STARTS_TOLD = 4;

export function sizeRows(result: SweepResult): string[] {
  const { scope, sizes, finishedSizes, cut, gaps } = result;
  // A share holds only some of the instances of a size.
  if (scope.shard) return [];
  const isCut = cut !== null || gaps.length > 0;
  const empty = finishedSizes.filter((size) => !sizes.some((at) => at.vertices === size && at.instances > 0n));
  if (scope.doors > 0) {
    const isNarrowed = scope.doorDegree !== undefined || scope.family === 'grids';
    return [
      ...(isCut ? [row('finished', finishedSizes.length > 0 ? listSizes(finishedSizes) : 'no size')] : []),
      ...(isNarrowed ? emptyRows(result, empty) : []),
    ];
  }
  const whole = sizes.filter(({ vertices, instances }) => instances > 0n && finishedSizes.includes(vertices));
  const working = whole.filter(({ violatingInstances }) => violatingInstances === 0n);
  const failing = whole.filter(({ violatingInstances, instances }) => violatingInstances === instances);
  const mixed = sizes.filter((size) => size.instances > 0n && !working.includes(size) && !failing.includes(size));
  const every = scope.start === undefined ? ', from every start' : '';
  const statement = (label: string, rows: readonly SizeRow[], rest: string): string[] =>
    rows.length > 0 ? [row(label, `on ${listSizes(rows.map(({ vertices }) => vertices))}${rest}`)] : [];
  return [
    ...statement('works', working, every),
    ...statement('fails', failing, every),
    ...mixed.flatMap((size) => mixedRows(size, scope, finishedSizes.includes(size.vertices))),
    ...emptyRows(result, empty),
    ...unfinishedRows(result, isCut),
  ];
}

/** A size on which only some starts work, or only some were searched. */
function mixedRows(size: SizeRow, scope: SweepScope, isFinished: boolean): string[] {
  const { vertices, instances, violatingInstances = 0n, starts = [] } = size;
  const namesGraphs = scope.family !== 'paths' && scope.family !== 'cycles';
  const describe = ({ graph, start }: StartOutcome): string => `"${start}"${namesGraphs ? ` on ${graph}` : ''}`;
  const tell = (label: string, count: bigint, named: readonly StartOutcome[]): string[] => {
    if (count === 0n) return [];
    const told = named.slice(0, MOST_STARTS_TOLD);
    const more = count > told.length ? ` and ${grouped(count - BigInt(told.length))} more` : '';
    const share = `${grouped(count)} of ${counted(instances, 'start')}${isFinished ? '' : ' searched'}`;
    return [row(label, `on ${vertices} vertices, from ${share}: ${told.map(describe).join(', ')}${more}`)];
  };
  const [working, failing] = [true, false].map((works) => starts.filter(({ fails }) => (fails.length === 0) === works));
  const workingCount = instances - violatingInstances;
  return [
    ...(workingCount < violatingInstances || violatingInstances === 0n ? tell('works', workingCount, working) : []),
    ...tell('fails', violatingInstances, failing),
  ];
}

function emptyRows({ scope, sizes }: SweepResult, empty: readonly number[]): string[] {
  const hasGraphs = (size: number): boolean => sizes.some(({ vertices, graphs }) => vertices === size && graphs > 0);
  const reasons: [number[], string][] = [
    [empty.filter((size) => !hasGraphs(size)), 'the family has no such graph'],
    [empty.filter(hasGraphs), whyNoInstance(scope)],
  ];
  return reasons.flatMap(([some, why]) => (some.length > 0 ? row('left out', `${listSizes(some)}: ${why}`) : []));
}

function unfinishedRows({ scope, finishedSizes }: SweepResult, isCut: boolean): string[] {
  const [from, to] = scope.vertices;
  const isListed = scope.family.startsWith('list');
  // A list need not have every size, so only those past the last finished one are known to be open.
  const open = range(to + 1)
    .slice(isListed && !isCut ? (finishedSizes.at(-1) ?? from - 1) + 1 : from)
    .filter((size) => !finishedSizes.includes(size));
  if (open.length === 0) return [];
  return [row('unfinished', `${listSizes(open)}${isCut ? '' : '; --keep-going goes past the first size that fails'}`)];
}

/** `4 to 9, 11 and 12 vertices`. */
export function listSizes(sizes: readonly number[]): string {
  const runs: number[][] = [];
  for (const size of sizes) {
    if (runs.at(-1)?.at(-1) === size - 1) runs[runs.length - 1].push(size);
    else runs.push([size]);
  }
  const parts = runs.flatMap((run) => (run.length > 2 ? `${run[0]} to ${run.at(-1)}` : run.map(String)));
  return `${[parts.slice(0, -1).join(', '), parts.at(-1)].filter(Boolean).join(' and ')} vertices`;
}
