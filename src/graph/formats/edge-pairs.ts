// Edges as people type or print them, several to a line: `0 1, 0 2`, `a-b; b-c` or `[(0, 1), (0, 2)]`.
import { checkSize, type Edge, fromEdges, isConnected } from '../adjacency.js';
import { contentLines } from '../lines.js';
import type { Row } from './table.js';

const NAME = `(?:'([^']+)'|([\\p{L}\\p{N}_]+))`;
const LABEL = /^(\s*)(?:edges|edge list|E) *[:=]/i;
const PLAIN_LINES = 1000;
const DASH = ' *(?:<?--?>|--?|[–—→]) *';

/** The ways to write one edge, each with what follows it. A file keeps to one. */
const NOTATIONS = [
  { edge: `[([{] *${NAME} *, *${NAME} *[)\\]}]`, gap: ' *[,;] *| +', bracketed: true },
  { edge: `${NAME}${DASH}${NAME}`, gap: ' *[,;] *| +' },
  { edge: `${NAME} +${NAME}`, gap: ' *[,;] *' },
  { edge: `${NAME}, ?${NAME}`, gap: ' *; *| +' },
].map(({ edge, gap, bracketed = false }) => ({ pattern: new RegExp(`${edge}(?:${gap}|$)`, 'uy'), bracketed }));

/** One row for each edge, or undefined if the text is better read as a table, in which `0 1` may be a name. */
export function edgePairs(source: string): Row[] | undefined {
  const text = source.replace(LABEL, '$1');
  const list = /^\s*[[{]\s*[([{]/.test(text) ? text.replace(/[[{]/, '').replace(/[\]}]\s*$/, '') : text;
  for (const { pattern, bracketed } of NOTATIONS) {
    const lines = pairsByLine(list, pattern);
    if (!lines?.length) continue;
    const rows = lines.flat();
    const widths = new Set(lines.map(({ length }) => length));
    // Two to every line are the two ends of an edge, as in a grid: `(0, 0) (0, 1)`.
    if (widths.size === 1 && widths.has(2)) {
      if (lines.length === 1 && isTerse(rows) && formsPath(rows)) return rows;
    } else if (
      bracketed ||
      (rows.length > lines.length && (isTerse(rows) || (lines.length === 1 && hangTogether(rows))))
    )
      return rows;
    else if (rows.length === lines.length && pattern === NOTATIONS[1].pattern && isUnspaced(list)) return rows;
  }
  return undefined;
}

function pairsByLine(text: string, pattern: RegExp): Row[][] | undefined {
  const lines: Row[][] = [];
  let count = 0;
  for (const { number, text: whole } of contentLines(text)) {
    // A plain edge list is better left to the table at once.
    if (lines.length === PLAIN_LINES && count === PLAIN_LINES && /^\w+[ ,]+\w+$/.test(whole)) return undefined;
    const line = whole.replace(/\s#(\s.*)?$/, '').trimEnd();
    const rows: Row[] = [];
    for (pattern.lastIndex = 0; pattern.lastIndex < line.length; ) {
      const match = pattern.exec(line);
      if (!match) return undefined;
      checkSize(0, ++count / 2);
      rows.push({ line: number, cells: [match[1] ?? match[2], match[3] ?? match[4]] });
    }
    lines.push(rows);
  }
  return lines;
}

/** Names such as `7`, `a` or `v1`, which are not the words of a longer name. */
function isTerse(rows: readonly Row[]): boolean {
  const names = rows.flatMap(({ cells }) => cells);
  return [/^\d+$/, /^\p{L}\d*$/u].some((pattern) => names.every((name) => pattern.test(name)));
}

/** Names of two words, and a label beside them, would fall apart as edges, or mix words with numbers. */
function hangTogether(rows: readonly Row[]): boolean {
  const names = [...new Set(rows.flatMap(({ cells }) => cells))];
  if (names.some((name) => /^\d+$/.test(name))) return false;
  const numbers = new Map(names.map((name, vertex) => [name, vertex]));
  const edges = rows.map(({ cells }): Edge => [Number(numbers.get(cells[0])), Number(numbers.get(cells[1]))]);
  return isConnected(fromEdges(names.length, edges));
}

function formsPath(rows: readonly Row[]): boolean {
  const hasLoop = rows.some(({ cells }) => cells[0] === cells[1]);
  return !hasLoop && new Set(rows.flatMap(({ cells }) => cells)).size === 3;
}

/** A table reads `a - b` by itself, with its header and titles. */
function isUnspaced(text: string): boolean {
  for (const line of contentLines(text)) if (/^\S+\s+[^\s#]/.test(line.text)) return false;
  return true;
}
