import { type Command, Option } from 'commander';
import { type ClaimResult, type ClaimStatus, type Effort, tryClaim } from '../../../properties/claim.js';
import { claims } from '../../../properties/claims.js';
import { markdownDetails, markdownOverview, overview } from '../../../properties/table.js';
import { type Cut, LimitReached } from '../../base/budget.js';
import { unknownName } from '../../base/errors.js';
import { packageFile } from '../../base/package.js';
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

const MEANINGS: Readonly<Record<ClaimStatus, string>> = {
  'holds-up-to-bound': 'no choice of doors, ports and ASYNC schedule breaks it on the graphs named',
  refuted: 'under every reading, some run breaks it',
  'not-decided': 'neither is shown',
};

const PICTURES = packageFile('counterexamples/');

export function register(program: Command): void {
  const command = program
    .command('claims')
    .description("put the paper's theorems, lemmas, corollaries and remarks on trial")
    .argument('[ids...]', 'the details of these statements, such as lemma-3; by default one line for each')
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
  await printClaims(trial, flags, ids.length > 0);
  await saveReport(flags, async () =>
    (await import('../../../properties/report.js')).claimsReport(trial.results, tally(trial)),
  );
}

async function printClaims(trial: Trial, flags: ClaimsFlags, inDetail: boolean): Promise<void> {
  const { results, cut, untried } = trial;
  if (flags.markdown) {
    const table = (inDetail ? markdownDetails : markdownOverview)(results);
    return print([...table, ...(cut ? ['', ...cutRows(trial)] : [])]);
  }
  const saved: SavedResult[] = [];
  for (const { timings: _, ...result } of results)
    saved.push({ ...result, violations: await saveViolations(result.violations, flags.out) });
  if (flags.json)
    return printJson({ claims: saved.map(({ summary: _, picture: __, ...fields }) => fields), cut, untried });
  const rows = inDetail ? saved.flatMap(describe) : [...overview(results), ''];
  print([...rows, ...legend(results, inDetail), ...cutRows(trial)]);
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

function describe(result: SavedResult): string[] {
  const { title, statement, algorithm, status, proved, scope, evidence, picture, violations } = result;
  const [first, ...later] = evidence.split(/(?<=\.) (?=[A-Z])/);
  const indent = ' '.repeat(row('', '').length);
  return [
    `${title}${algorithm ? ` (${algorithm})` : ''}: ${status}`,
    row('says', statement),
    ...(proved.length > 0 ? [row('proved on', proved.join(' and '))] : []),
    row('scope', scope),
    row('evidence', first),
    ...later.map((sentence) => indent + sentence),
    ...(picture ? [row('picture', `${PICTURES}${picture}.svg`)] : []),
    ...violations.map(({ trace }) => row('trace', trace ?? 'not saved')),
    '',
  ];
}

/** For each status that occurs, how often, and what it means. */
function meanings(results: readonly ClaimResult[]): string[] {
  return Object.entries(MEANINGS).flatMap(([status, meaning]) => {
    const count = results.filter((result) => result.status === status).length;
    return count === 0 ? [] : `${status} (${count}): ${meaning}.`;
  });
}

const READING = "A reading is one way to settle the paper's ambiguities (docs/readings.md).";

function legend(results: readonly ClaimResult[], inDetail: boolean): string[] {
  const pointers = [`The pictures are in ${PICTURES}`, 'For details, name a statement: myopic claims theorem-4'];
  return [...meanings(results), READING, ...(inDetail ? [] : pointers)];
}

function tally(trial: Trial): string[] {
  return [
    `${counted(trial.results.length, 'statement')} of arXiv:2508.14247. ${READING}`,
    ...meanings(trial.results),
    ...cutRows(trial),
  ];
}

function cutRows({ cut, untried }: Trial): string[] {
  return cut ? [`incomplete: ${CUT_REASONS[cut]}; no result for ${untried.join(' ')}`] : [];
}
