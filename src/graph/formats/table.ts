import { counted } from '../../base/text.js';
import { checkSize } from '../adjacency.js';
import { contentLines } from '../lines.js';
import { errorAt } from '../located.js';

export interface Row {
  readonly line: number;
  /** Trimmed and unquoted, with no empty cell at the end. */
  readonly cells: readonly string[];
}

/** A space stands for any stretch of white space. */
export type Delimiter = '\t' | ';' | ',' | '|' | ' ';

export interface Table {
  readonly delimiter: Delimiter;
  readonly rows: readonly Row[];
}

const MARKS = ['\t', ';', ',', '|'] as const;
const SAMPLE_LINES = 200;
const MAX_LINE_LENGTH = 100_000;
const QUOTED = '"((?:[^"]|"")*)"';
const CELL = new Map<Delimiter, RegExp>([
  ...MARKS.map((mark): [Delimiter, RegExp] => [
    mark,
    new RegExp(` *(?:${QUOTED} *|([^${mark}" ][^${mark}]*|))([${mark}]|$)`, 'y'),
  ]),
  [' ', new RegExp(`(?:${QUOTED}|([^\\s"]\\S*))(\\s+|$)`, 'y')],
]);

export function isNumeric(cell: string): boolean {
  return /^[-+]?(\d+([.,]\d+)*\.?|\.\d+)(e[-+]?\d+)?$|^[-+]?(nan|inf)$/i.test(cell);
}

/** Splits delimited text into rows, with the delimiter that most of its lines suggest. Empty rows are left out. */
export function readTable(source: string): Table {
  const text = source.normalize().replaceAll('\u00a0', ' ');
  checkLines(text);
  const delimiter = commonDelimiter(text);
  const rows: Row[] = [];
  let pending: { line: number; text: string } | undefined;
  for (const { number, untrimmed } of contentLines(text)) {
    const line = pending?.line ?? number;
    const whole = pending ? `${pending.text}\n${untrimmed}` : withoutRemarks(untrimmed);
    // Tabs and spaces look alike, so typed files mix them.
    const cells = split(whole, delimiter === '\t' && !whole.trim().includes('\t') ? ' ' : delimiter);
    // A quoted cell may run over several lines.
    pending = cells ? undefined : { line, text: whole };
    if (pending && (number - line > 100 || whole.split('"').length % 2 === 1)) break;
    if (cells?.length) rows.push({ line, cells });
  }
  if (pending) throw errorAt(pending.line, 'the quotation marks do not pair up');
  // With only two cells a row, further tabs just indent or align.
  const aligned = delimiter === '\t' && rows.every(({ cells }) => cells.filter(Boolean).length <= 2);
  return { delimiter, rows: aligned ? rows.map(({ line, cells }) => ({ line, cells: cells.filter(Boolean) })) : rows };
}

/** A quick pass, so that a file beyond the limits is refused before it is split. */
function checkLines(text: string): void {
  const leadingNumbers = new Set<string>();
  let count = 0;
  for (const line of contentLines(text)) {
    if (line.text.length > MAX_LINE_LENGTH) {
      throw errorAt(
        line.number,
        `the line is over the limit of ${counted(MAX_LINE_LENGTH, 'character')} for an edge list`,
      );
    }
    // In rows of two numbers, the first is surely a vertex. An edge may take two rows.
    const vertex = /^(\d+)[\s,;]+\d+$/.exec(line.text)?.[1];
    if (vertex) leadingNumbers.add(vertex);
    checkSize(leadingNumbers.size - 1, Math.floor(++count / 2) - SAMPLE_LINES);
  }
}

/** Drops a comment at the end of the line, and the attributes that networkx writes in braces. */
function withoutRemarks(line: string): string {
  const start = line.search(/\s(#(\s|$)|\/\/)|[\s,;]\{('|\})/);
  return start < 0 || line.slice(0, start).split('"').length % 2 === 0 ? line : line.slice(0, start);
}

function split(line: string, delimiter: Delimiter): string[] | undefined {
  const text = delimiter === ' ' ? line.trim().replace(/[;,]$/, '').trimEnd() : line;
  const pattern = CELL.get(delimiter) as RegExp;
  const cells: string[] = [];
  for (pattern.lastIndex = 0; pattern.lastIndex < text.length; ) {
    const match = pattern.exec(text);
    if (!match) return undefined;
    if (match[2]?.startsWith('#') && delimiter === ' ' && cells.length >= 2) break;
    cells.push((match[1]?.replaceAll('""', '"') ?? match[2]).trim());
  }
  while (cells.at(-1) === '') cells.pop();
  return delimiter === ' ' && cells.length > 2 && /^(--?|<?--?>|[–—→])$/.test(cells[1]) ? cells.toSpliced(1, 1) : cells;
}

function commonDelimiter(text: string): Delimiter {
  const votes = new Map<Delimiter, number>();
  let winner: Delimiter = ' ';
  let sampled = 0;
  for (const line of contentLines(text)) {
    const suggested = suggestedDelimiter(withoutRemarks(line.text));
    if (!suggested) continue;
    // Any title suggests spaces, so they count for less.
    const count = (votes.get(suggested) ?? 0) + (suggested === ' ' ? 1 : 3);
    if (count >= (votes.get(winner) ?? 0)) winner = suggested;
    votes.set(suggested, count);
    if (++sampled === SAMPLE_LINES) break;
  }
  return winner;
}

function suggestedDelimiter(line: string): Delimiter | undefined {
  // The comma of `a b 0,5` is a decimal one.
  if (/^[^\s,;|]+ +[^\s,;|]+ +-?\d+,\d+$/.test(line)) return ' ';
  return [...MARKS, ' ' as const].find((delimiter) => (split(line, delimiter)?.filter(Boolean).length ?? 0) >= 2);
}
