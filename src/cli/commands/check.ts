import { type Command, Option } from 'commander';
import { counted } from '../../base/text.js';
import { type CheckOptions, type CheckResult, check, PORT_CHOICES } from '../../engines/check.js';
import { STORES } from '../../engines/options.js';
import { describeVacuity } from '../../engines/vacuous.js';
import { type Instance, vertexName } from '../../graph/instance.js';
import { formatStart } from '../../graph/start.js';
import { loadAlgorithm } from '../../load/algorithm.js';
import { vertexSet } from '../../model/property/vertex-cover.js';
import {
  type GraphFlags,
  instanceFrom,
  type OutputFlags,
  withGraph,
  withOutput,
  withProgram,
} from '../flags/common.js';
import { type SearchFlags, searchOptionsFrom, withSearch } from '../flags/search.js';
import { conclude } from '../output/conclude.js';
import { StatusLine } from '../output/progress.js';
import {
  abridged,
  CUT_REASONS,
  headline,
  row,
  rulesRow,
  scopeRows,
  shorteningRows,
  uncheckedCollisionRows,
  warningRows,
} from '../output/summary.js';
import { saveTrace, saveViolations, tellViolation } from '../output/violations.js';
import { Watchdog } from '../watchdog.js';

interface CheckFlags extends SearchFlags, GraphFlags, OutputFlags {
  readonly ports: CheckOptions['ports'];
  readonly store: CheckOptions['store'];
}

export function register(program: Command): void {
  const command = program.command('check').description('check an algorithm on one graph, under every schedule');
  withOutput(withSearch(withGraph(withProgram(command))))
    .addOption(new Option('--ports <which>', '"all" checks every port labeling').choices(PORT_CHOICES).default('given'))
    .addOption(
      new Option('--store <kind>', '"compact" keeps 64-bit fingerprints in place of states')
        .choices(STORES)
        .default('exact'),
    )
    .action(checkGraph);
}

async function checkGraph(source: string, flags: CheckFlags): Promise<void> {
  const watchdog = new Watchdog(flags);
  const algorithm = await loadAlgorithm(source);
  const instance = await instanceFrom(flags);
  const status = new StatusLine();
  const result = await watchdog
    .search((limits) =>
      check(algorithm, instance, {
        ...searchOptionsFrom(flags),
        ports: flags.ports,
        store: flags.store,
        workers: flags.workers,
        ...limits,
        onProgress: (progress) =>
          status.show(
            () => `${counts(progress)}, depth ${progress.depth}, ${Math.round(process.memoryUsage.rss() / 2 ** 20)} MB`,
          ),
      }),
    )
    .finally(() => status.clear());
  const violations = await saveViolations(result.violations, flags.out);
  const slowestRun = result.slowestRun && (await saveTrace(result.slowestRun, flags.out));
  const output = { ...result, violations, slowestRun };
  conclude(output, flags.json, () => [
    headline(result.scope, describeSubject(flags.graph, instance)) + describeRisk(result) + describeVacuity(result),
    ...warningRows(result),
    ...summarize(result, instance, flags.ports === 'all'),
    ...(slowestRun ? [row('slowest run', slowestRun)] : []),
    ...violations.flatMap((violation) => tellViolation(violation, source)),
  ]);
}

function counts({ states, transitions }: Pick<CheckResult, 'states' | 'transitions'>): string {
  return `${counted(states, 'state')}, ${counted(transitions, 'transition')}`;
}

function describeSubject(graph: string, instance: Instance): string {
  if (instance.start) return `${graph}, from ${formatStart(instance.start)}`;
  const doors = instance.doors.map((door) => vertexName(instance, door));
  return `${graph}, ${doors.length > 1 ? 'doors' : 'door'} at ${doors.join(', ')}`;
}

function describeRisk({ missChance }: CheckResult): string {
  return missChance === undefined
    ? ''
    : ` (compact store: the chance of a missed state is below ${missChance.toExponential(1)})`;
}

function summarize(result: CheckResult, instance: Instance, allPorts: boolean): string[] {
  const { scope, cut, exhausted, worstEpochs, bestEpochs } = result;
  const graph = { name: (vertex: number): string => vertexName(instance, vertex) };
  const rows = scopeRows(scope, allPorts ? 'every port labeling' : 'the given ports');
  if (allPorts)
    rows.push(
      row(
        'labelings',
        `${BigInt(result.labelings).toLocaleString('en-US')} in ${counted(result.classes, 'class', 'classes')}`,
      ),
    );
  rows.push(row('searched', `${counts(result)}${result.reduced ? ' (reduced)' : ''}${exhausted ? '' : ' so far'}`));
  if (cut) rows.push(row('cut short', `${CUT_REASONS[cut]}; what was not searched may hold any violation`));
  if (exhausted)
    rows.push(
      row('covers', abridged(result.covers.map((cover) => vertexSet(graph, cover)))),
      rulesRow(result.unfiredRules),
    );
  if (worstEpochs !== undefined) {
    rows.push(
      row('epochs', worstEpochs === null ? 'not known' : `${worstEpochs} at worst, ${bestEpochs ?? 'no end'} at best`),
    );
  }
  return [...rows, ...shorteningRows(result.shortest), ...uncheckedCollisionRows(scope, result.collisions > 0)];
}
