import type { ClaimResult } from './claim.js';

type Row = Omit<ClaimResult, 'violations' | 'timings'>;

const cell = (text: string): string => text.replace(/[\\|*<[`]/g, '\\$&');

const statusCell = ({ status }: Row): string => (status === 'refuted' ? '**refuted**' : status);

function markdown(heads: readonly string[], rows: readonly (readonly string[])[]): string[] {
  return [heads, heads.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
}

/** A proof for every size comes before what was searched. */
export function findingOf({ proved, summary }: Row): string {
  return proved.length > 0 ? `proved on ${proved.join(' and ')}; checked on ${summary}` : summary;
}

/** One short line a statement, for the terminal. */
export function overview(results: readonly Row[]): string[] {
  const widthOf = (field: 'title' | 'status'): number => Math.max(...results.map((result) => result[field].length));
  return results.map((result) => {
    const { title, status, picture } = result;
    const finding = findingOf(result) + (picture ? `: ${picture}.svg` : '');
    return `${title.padEnd(widthOf('title'))}  ${status.padEnd(widthOf('status'))}  ${finding}`;
  });
}

/** The table of docs/findings.md. */
export function markdownOverview(results: readonly Row[]): string[] {
  const rows = results.map((result) => {
    const finding = cell(findingOf(result));
    const link = result.picture && `[${finding}](../counterexamples/${result.picture}.svg)`;
    return [`**${result.title}**`, statusCell(result), link ?? finding];
  });
  return markdown(['statement', 'status', 'finding'], rows);
}

export function markdownDetails(results: readonly Row[]): string[] {
  const rows = results.map((result) => [
    `**${result.title}**${result.algorithm ? ` (\`${result.algorithm}\`)` : ''}. ${cell(result.statement)}`,
    statusCell(result),
    cell(scopeOf(result)),
    cell(result.evidence),
  ]);
  return markdown(['statement', 'status', 'scope', 'evidence'], rows);
}

/** What was searched, after what was proved. */
export function scopeOf(result: Row): string {
  return findingOf({ ...result, summary: result.scope });
}
