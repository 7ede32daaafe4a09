import { type Command, Option } from 'commander';
import { type ClaimResult, type ClaimStatus, type Effort, tryClaim } from '../../../properties/claim.js';
import { claims } from '../../../properties/claims.js';
import { markdownTable } from '../../../properties/table.js';
import { unknownName } from '../../base/errors.js';
import { counted } from '../../base/text.js';
import { type OutputFlags, wholeNumber, withOutput } from '../flags/common.js';
import { print, printJson } from '../output/conclude.js';
import { StatusLine } from '../output/progress.js';
import { type ReportFlags, saveReport, withReport } from '../output/report.js';
import { row } from '../output/summary.js';
import { type SavedViolation, saveViolations } from '../output/violations.js';

interface ClaimsFlags extends OutputFlags, ReportFlags {
  readonly thorough?: boolean;
  readonly workers?: number;
  readonly markdown?: boolean;
}

type SavedResult = Omit<ClaimResult, 'violations' | 'timings'> & { readonly violations: readonly SavedViolation[] };

const STATUSES: readonly ClaimStatus[] = ['holds-up-to-bound', 'refuted', 'not-decided'];

export function register(program: Command): void {
  const command = program
    .command('claims')
    .description("put the paper's theorems, lemmas, corollaries and remarks on trial")
    .argument('[ids...]', 'only these statements, such as lemma-3; by default all')
    .option('--thorough', 'search larger graphs, for minutes in place of seconds')
    .option('--workers <n>', 'threads for --thorough (default: all cores)', wholeNumber(1))
    .addOption(new Option('--markdown', 'print a Markdown table').conflicts('json'));
  withReport(withOutput(command)).action(reportClaims);
}

/** The command is a report with no single verdict, so a refuted statement does not change its exit status. */
async function reportClaims(ids: readonly string[], flags: ClaimsFlags): Promise<void> {
  const results = await tryClaims(ids, { thorough: flags.thorough === true, workers: flags.workers });
  await printClaims(results, flags);
  await saveReport(flags, async () =>
    (await import('../../../properties/report.js')).claimsReport(results, tally(results)),
  );
}

async function printClaims(results: readonly ClaimResult[], flags: ClaimsFlags): Promise<void> {
  if (flags.markdown) return print(markdownTable(results));
  const saved: SavedResult[] = [];
  for (const { timings: _, ...result } of results)
    saved.push({ ...result, violations: await saveViolations(result.violations, flags.out) });
  if (flags.json) printJson({ claims: saved });
  else print([...saved.flatMap(describe), ...tally(saved)]);
}

async function tryClaims(ids: readonly string[], effort: Effort): Promise<ClaimResult[]> {
  const known = claims.map(({ id }) => id);
  const unknown = ids.find((id) => !known.includes(id));
  if (unknown !== undefined) throw unknownName('statement', unknown, known);
  const chosen = claims.filter(({ id }) => ids.length === 0 || ids.includes(id));
  const results: ClaimResult[] = [];
  const status = new StatusLine();
  const ticker = setInterval(
    () => status.show(() => `${chosen[results.length].id} (${results.length + 1} of ${chosen.length})`),
    200,
  );
  try {
    for (const claim of chosen) results.push(await tryClaim(claim, effort));
  } finally {
    clearInterval(ticker);
    status.clear();
  }
  return results;
}

function describe({ title, statement, algorithm, status, scope, evidence, violations }: SavedResult): string[] {
  return [
    `${title}${algorithm ? ` (${algorithm})` : ''}: ${status}`,
    row('says', statement),
    row('scope', scope),
    row('evidence', evidence),
    ...violations.map(({ trace }) => row('trace', trace)),
    '',
  ];
}

function tally(results: readonly Pick<ClaimResult, 'id' | 'status'>[]): string[] {
  const rows = STATUSES.flatMap((status) => {
    const ids = results.filter((result) => result.status === status).map(({ id }) => id);
    return ids.length === 0 ? [] : `  ${status} (${ids.length}): ${ids.join(' ')}`;
  });
  return [
    `${counted(results.length, 'statement')}, each under every port labeling and ASYNC schedule of its scope:`,
    ...rows,
  ];
}
