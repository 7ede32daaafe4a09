import type { ClaimResult } from './claim.js';

type Row = Omit<ClaimResult, 'violations'>;

const cell = (text: string): string => text.replace(/[\\|*<[`]/g, '\\$&');

/** The table of docs/findings.md. */
export function markdownTable(results: readonly Row[]): string[] {
  const rows = results.map(({ title, statement, algorithm, status, scope, evidence }) => [
    `**${title}**${algorithm ? ` (\`${algorithm}\`)` : ''}. ${cell(statement)}`,
    status === 'refuted' ? '**refuted**' : status,
    cell(scope),
    cell(evidence),
  ]);
  return [['statement', 'status', 'scope', 'evidence'], ['---', '---', '---', '---'], ...rows].map(
    (cells) => `| ${cells.join(' | ')} |`,
  );
}
