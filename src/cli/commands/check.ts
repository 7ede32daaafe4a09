import { type Command, Option } from 'commander';
import { counted, grouped } from '../../base/text.js';
import { type CheckOptions, type CheckResult, check, PORT_CHOICES } from '../../engines/check.js';
import type { Progress } from '../../engines/engine.js';
import { ENGINES, STORES } from '../../engines/options.js';
import { describeVacuity } from '../../engines/vacuous.js';
import { type Instance, vertexName } from '../../graph/instance.js';
import { formatStart } from '../../graph/start.js';
import { loadAlgorithm } from '../../load/algorithm.js';
import { hasPorts } from '../../model/semantics/choices.js';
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
import { endSetRows } from '../output/end-sets.js';
import { StatusLine } from '../output/progress.js';
import {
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
  readonly engine: CheckOptions['engine'];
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
    .addOption(new Option('--engine <name>', 'how to search').choices(ENGINES).default('auto'))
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
        engine: flags.engine,
        store: flags.store,
        workers: flags.workers,
        ...limits,
        onProgress: (progress) => status.show(() => describeProgress(progress)),
      }),
    )
    .finally(() => status.clear());
  const violations = await saveViolations(result.violations, flags.out);
  const slowestRun = result.slowestRun && (await saveTrace(result.slowestRun, flags.out));
  const output = { ...result, violations, slowestRun };
  conclude(output, flags.json, () => [
    headline(result.scope, describeSubject(flags.graph, instance)) + describeRisk(result) + describeVacuity(result),
    ...warningRows(result),
    ...summarize(result, instance, flags.ports === 'all', hasPorts(algorithm.model)),
    ...(slowestRun ? [row('slowest run', slowestRun)] : []),
    ...violations.flatMap((violation) => tellViolation(violation, source)),
  ]);
}

function counts({ states, transitions }: Pick<CheckResult, 'states' | 'transitions'>): string {
  return `${countedRoughly(states, 'state')}, ${countedRoughly(transitions, 'transition')}`;
}

function describeProgress(progress: Progress): string {
  const { states, depth, nodes } = progress;
  const figures =
    nodes === undefined
      ? `${counts(progress)}, depth ${depth}`
      : `${countedRoughly(states, 'state')} in ${counted(nodes, 'node')}`;
  return `${figures}, ${Math.round(process.memoryUsage.rss() / 2 ** 20)} MB`;
}

/** Past 15 digits, a number is no longer exact. */
function countedRoughly(count: number, one: string): string {
  if (count < 1e15) return counted(count, one);
  return `${count < Number.MAX_VALUE ? `about ${count.toExponential(2)}` : 'over 1e+308'} ${one}s`;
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

function summarize(result: CheckResult, instance: Instance, allPorts: boolean, readsPorts: boolean): string[] {
  const { scope, engine, cut, exhausted, worstEpochs, bestEpochs } = result;
  const graph = { name: (vertex: number): string => vertexName(instance, vertex), doors: instance.doors };
  const rows = scopeRows(scope, allPorts ? 'every port labeling' : readsPorts && 'the given ports');
  if (allPorts)
    rows.push(
      row('labelings', `${grouped(BigInt(result.labelings))} in ${counted(result.classes, 'class', 'classes')}`),
    );
  // The symbolic engine counts the transitions only at the end.
  const figures = engine === 'symbolic' && !exhausted ? countedRoughly(result.states, 'state') : counts(result);
  rows.push(
    row('engine', engine),
    row('searched', `${figures}${result.reduced ? ' (reduced)' : ''}${exhausted ? '' : ' so far'}`),
  );
  if (cut) rows.push(row('cut short', `${CUT_REASONS[cut]}; what was not searched may hold any violation`));
  if (exhausted) rows.push(...endSetRows(result.covers, scope.properties, graph), rulesRow(result.unfiredRules));
  if (worstEpochs !== undefined) {
    rows.push(
      row('epochs', worstEpochs === null ? 'not known' : `${worstEpochs} at worst, ${bestEpochs ?? 'no end'} at best`),
    );
  }
  return [...rows, ...shorteningRows(result.shortest), ...uncheckedCollisionRows(scope, result.collisions > 0)];
}
