import { type Command, InvalidArgumentError } from 'commander';
import type { PlacingOptions } from '../../engines/placing.js';
import { familyNames } from '../../graph/families.js';
import { loadAlgorithm } from '../../load/algorithm.js';
import type { JournalNews } from '../../sweep/journal.js';
import { type SweepOptions, sweep } from '../../sweep/sweep.js';
import {
  type OutputFlags,
  once,
  sizeRange,
  wholeNumber,
  withOutput,
  withProgram,
  withSimplify,
} from '../flags/common.js';
import { familyFrom, placingFrom, withPlacing } from '../flags/family.js';
import { log, sweepThrough } from '../flags/queue.js';
import { type SearchFlags, searchOptionsFrom, withSearch } from '../flags/search.js';
import { conclude, reportFailedWrite } from '../output/conclude.js';
import { protectFromReport, type ReportFlags, saveReport, withReport } from '../output/report.js';
import { row } from '../output/summary.js';
import { SweepBar } from '../output/sweep-bar.js';
import { summarizeSweep } from '../output/sweep-summary.js';
import { saveViolations, tellViolation } from '../output/violations.js';
import { Watchdog } from '../watchdog.js';

type PassedOn = PlacingOptions &
  Pick<SweepOptions, 'vertices' | 'maxDegree' | 'minGirth' | 'journal' | 'shard' | 'merge'>;

interface SweepFlags extends SearchFlags, OutputFlags, ReportFlags, PassedOn {
  readonly family: string;
  readonly simplify?: boolean;
  readonly queue?: string;
}

export function register(program: Command): void {
  const command = program
    .command('sweep')
    .description('check an algorithm on every graph of a family, with every door or start and every port labeling');
  withPlacing(withProgram(command))
    .requiredOption(
      '--family <family>',
      `${familyNames.join(', ')}, or a file of graph6 lines ("-" for standard input)`,
      once,
    )
    .option('--vertices <range>', 'the sizes, such as 2..7; a file needs none', sizeRange)
    .option('--max-degree <n>', 'leave out graphs with a larger degree', wholeNumber(1))
    .option('--min-girth <n>', 'leave out graphs with a shorter cycle', wholeNumber(3))
    .option('--queue <url>', 'leave the searches to "myopic worker" processes, through this Redis server')
    .option('--journal <file>', 'record finished work here, and go on from it')
    .option('--shard <i/n>', 'search only the i-th of n shares, from 1', share)
    .option('--merge <journals...>', 'search nothing; give the result that these journals add up to');
  withReport(withOutput(withSearch(withSimplify(command)))).action(sweepFamily);
}

function share(text: string): readonly [number, number] {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (!(index >= 1 && index <= count)) throw new InvalidArgumentError('Write it as i/n, with i from 1 to n.');
  return [index, count];
}

async function sweepFamily(source: string, flags: SweepFlags): Promise<void> {
  const watchdog = new Watchdog(flags);
  const algorithm = await loadAlgorithm(source);
  const { vertices, maxDegree, minGirth, workers, journal, shard, merge } = flags;
  await protectFromReport(flags, [journal ?? [], merge ?? [], flags.family, source].flat());
  const family = await familyFrom(flags.family, flags);
  const options = {
    ...searchOptionsFrom(flags),
    family,
    vertices,
    ...placingFrom(flags),
    maxDegree,
    minGirth,
    workers,
    journal,
    shard,
    merge,
  };
  const run = flags.queue === undefined ? sweep : sweepThrough(flags.queue);
  const bar = new SweepBar(vertices?.[1]);
  const news: JournalNews[] = [];
  const onJournal = (item: JournalNews): void => {
    if (item.kind === 'error') reportFailedWrite(item.message);
    else news.push(item);
    // The JSON is the same whether a sweep was resumed or not.
    if (item.kind === 'reused' && flags.json) log(`${item.kind}: ${item.message}`);
  };
  const result = await watchdog
    .search((limits) =>
      run(algorithm, { ...options, ...limits, onJournal, onProgress: (progress) => bar.show(progress) }),
    )
    .finally(() => bar.clear());
  const violations = await saveViolations(result.violations, flags.out);
  const journalWarnings = news.filter(({ kind }) => kind === 'warning').map(({ message }) => message);
  const output = { ...result, violations, ...(journalWarnings.length > 0 && { journalWarnings }) };
  conclude(output, flags.json, () => [
    ...summarizeSweep(
      result,
      flags.family,
      news.map(({ kind, message }) => row(kind, message)),
    ),
    ...violations.flatMap((violation) => tellViolation(violation, source)),
  ]);
  await saveReport(flags, async () => {
    // The report has tables of its own.
    const summary = summarizeSweep({ ...result, violatingInstances: undefined, epochs: undefined }, flags.family);
    return (await import('../../render/report/sweep-report.js')).sweepReport(result, summary);
  });
}
