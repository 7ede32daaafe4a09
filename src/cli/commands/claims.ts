import { type Command, Option } from 'commander';
import { type ClaimResult, type ClaimStatus, type Effort, tryClaim } from '../../../properties/claim.js';
import { claims } from '../../../properties/claims.js';
import { markdownTable } from '../../../properties/table.js';
import { type Cut, LimitReached } from '../../base/budget.js';
import { unknownName } from '../../base/errors.js';
import { counted } from '../../base/text.js';
import { type OutputFlags, seconds, threads, withOutput } from '../flags/common.js';
import { interruptible } from '../interrupt.js';
import { print, printJson, setStatus } from '../output/conclude.js';
import { StatusLine } from '../output/progress.js';
import { type ReportFlags, saveReport, withReport } from '../output/report.js';
import { CUT_REASONS, row } from '../output/summary.js';
import { type SavedViolation, saveViolations } from '../output/violations.js';

interface ClaimsFlags extends OutputFlags, ReportFlags {
  readonly thorough?: boolean;
  readonly workers?: number;
  readonly timeout?: number;
  readonly markdown?: boolean;
}

interface Trial {
  readonly results: readonly ClaimResult[];
  readonly cut: Cut | null;
  /** The ids of the statements that the cut left without a row. */
  readonly untried: readonly string[];
}

type SavedResult = Omit<ClaimResult, 'violations' | 'timings'> & { readonly violations: readonly SavedViolation[] };

const STATUSES: readonly ClaimStatus[] = ['holds-up-to-bound', 'refuted', 'not-decided'];

export function register(program: Command): void {
  const command = program
    .command('claims')
    .description("put the paper's theorems, lemmas, corollaries and remarks on trial")
    .argument('[ids...]', 'only these statements, such as lemma-3; by default all')
    .option('--thorough', 'search larger graphs, for minutes in place of seconds')
    .option('--workers <n>', 'threads for --thorough (default: all cores)', threads)
    .option('--timeout <time>', 'stop after this long, such as 90s or 10m, with the rows so far', seconds)
    .addOption(new Option('--markdown', 'print a Markdown table').conflicts('json'));
  withReport(withOutput(command)).action(reportClaims);
}

/** The command is a report with no single verdict, so a refuted statement does not change its exit status. */
async function reportClaims(ids: readonly string[], flags: ClaimsFlags): Promise<void> {
  const trial = await interruptible((signal) => tryClaims(ids, flags, signal));
  if (trial.cut) setStatus('incomplete');
  await printClaims(trial, flags);
  await saveReport(flags, async () =>
    (await import('../../../properties/report.js')).claimsReport(trial.results, tally(trial)),
  );
}

async function printClaims(trial: Trial, flags: ClaimsFlags): Promise<void> {
  const { results, cut, untried } = trial;
  if (flags.markdown) return print([...markdownTable(results), ...(cut ? ['', ...cutRows(trial)] : [])]);
  const saved: SavedResult[] = [];
  for (const { timings: _, ...result } of results)
    saved.push({ ...result, violations: await saveViolations(result.violations, flags.out) });
  if (flags.json) printJson({ claims: saved, cut, untried });
  else print([...saved.flatMap(describe), ...tally(trial)]);
}

async function tryClaims(ids: readonly string[], flags: ClaimsFlags, interrupt: AbortSignal): Promise<Trial> {
  const known = claims.map(({ id }) => id);
  const unknown = ids.find((id) => !known.includes(id));
  if (unknown !== undefined) throw unknownName('statement', unknown, known);
  const chosen = claims.filter(({ id }) => ids.length === 0 || ids.includes(id));
  const deadline = performance.now() + (flags.timeout ?? Infinity) * 1000;
  const signal = {
    get aborted(): boolean {
      return interrupt.aborted || performance.now() > deadline;
    },
  };
  const effort: Effort = { thorough: flags.thorough === true, workers: flags.workers, signal };
  const results: ClaimResult[] = [];
  const status = new StatusLine();
  const ticker = setInterval(
    () => status.show(() => `${chosen[results.length].id} (${results.length + 1} of ${chosen.length})`),
    200,
  );
  try {
    for (const claim of chosen) results.push(await tryClaim(claim, effort));
    return { results, cut: null, untried: [] };
  } catch (error) {
    if (!(error instanceof LimitReached && signal.aborted)) throw error;
    const untried = chosen.slice(results.length).map(({ id }) => id);
    return { results, cut: interrupt.aborted ? 'interrupted' : 'time', untried };
  } finally {
    clearInterval(ticker);
    status.clear();
  }
}

function describe({ title, statement, algorithm, status, scope, evidence, violations }: SavedResult): string[] {
  return [
    `${title}${algorithm ? ` (${algorithm})` : ''}: ${status}`,
    row('says', statement),
    row('scope', scope),
    row('evidence', evidence),
    ...violations.map(({ trace }) => row('trace', trace ?? 'not saved')),
    '',
  ];
}

function tally(trial: Trial): string[] {
  const { results } = trial;
  const rows = STATUSES.flatMap((status) => {
    const ids = results.filter((result) => result.status === status).map(({ id }) => id);
    return ids.length === 0 ? [] : `  ${status} (${ids.length}): ${ids.join(' ')}`;
  });
  return [
    `${counted(results.length, 'statement')}, each under every port labeling and ASYNC schedule of its scope:`,
    ...rows,
    ...cutRows(trial),
  ];
}

function cutRows({ cut, untried }: Trial): string[] {
  return cut ? [`incomplete: ${CUT_REASONS[cut]}; no result for ${untried.join(' ')}`] : [];
}
