import { contentLines } from '../lines.js';
import { errorAt, excerpt } from '../located.js';
import { dictLength, withQuotedTuples } from './python.js';

export interface Row {
  readonly line: number;
  /** Trimmed and unquoted, with no empty cell at the end. */
  readonly cells: readonly string[];
  /** Whether each of the first two cells had quotation marks, if either had. */
  readonly quoted?: readonly boolean[];
  /** The attributes that networkx writes in braces. */
  readonly dict?: string;
}

/** A space stands for any stretch of white space. */
export type Delimiter = '\t' | ';' | ',' | '|' | ' ';

export interface Table {
  readonly delimiter: Delimiter;
  readonly rows: readonly Row[];
}

const MARKS = ['\t', ';', ',', '|'] as const;
const SAMPLE_LINES = 200;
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

export function isVertexNumber(cell = ''): boolean {
  return /^-?\d+(\.0+)?$/.test(cell) || (/^\d(\.\d+)?e\+\d+$/i.test(cell) && Number.isSafeInteger(Number(cell)));
}

export function isNumberedEdge({ cells }: Row): boolean {
  return isVertexNumber(cells[0]) && isVertexNumber(cells[1]);
}

export function isMissing(cell: string): boolean {
  return /^(nan|n\/?a|null|none|#.*[!?]|#n\/a)$/i.test(cell);
}

/** Splits delimited text into rows, with the delimiter that most of its lines suggest. Empty rows are left out. */
export function readTable(source: string): Table {
  const text = source.normalize().replaceAll('\u00a0', ' ');
  const delimiter = commonDelimiter(text);
  const rows: Row[] = [];
  let pending: { line: number; text: string } | undefined;
  for (const { number, untrimmed } of contentLines(text)) {
    const line = pending?.line ?? number;
    const [whole, remark = '']: string[] = pending ? [`${pending.text}\n${untrimmed}`] : cellsAndRemark(untrimmed);
    // Tabs and spaces look alike, so typed files mix them.
    const cells = split(whole, delimiter === '\t' && !whole.trim().includes('\t') ? ' ' : delimiter);
    // A quoted cell may run over several lines.
    pending = cells ? undefined : { line, text: whole };
    if (pending && (number - line > 100 || whole.split('"').length % 2 === 1)) break;
    if (!cells?.length) continue;
    const quotes = whole.includes('"') ? /^\s*(?:(")[^"]*"|[^\s,;|]*)[\s,;|]+(")?/.exec(whole) : null;
    const quoted = quotes?.slice(1).map(Boolean);
    rows.push({ line, cells, quoted, dict: remark.startsWith('{') ? dictOf(remark, line) : undefined });
  }
  if (pending) throw errorAt(pending.line, 'the quotation marks do not pair up');
  // With only two cells a row, further tabs just indent or align.
  const aligned = delimiter === '\t' && rows.every(({ cells }) => cells.filter(Boolean).length <= 2);
  return { delimiter, rows: aligned ? rows.map((row) => ({ ...row, cells: row.cells.filter(Boolean) })) : rows };
}

/** Sets apart a comment at the end of the line, or the attributes that networkx writes in braces. */
function cellsAndRemark(line: string): [cells: string, remark: string] {
  const start = line.search(/\s(#(\s|$)|\/\/)|[\s,;]\{['"}]/);
  const end = start < 0 || line.slice(0, start).split('"').length % 2 === 0 ? line.length : start;
  return [withQuotedTuples(line.slice(0, end)), line.slice(end + 1)];
}

/** Only a comment may follow the braces, as anything else could be another edge. */
function dictOf(remark: string, line: number): string {
  const dict = remark.slice(0, dictLength(remark));
  const rest = remark.slice(dict.length).replace(/^[\s,;]+/, '');
  if (/^($|#|\/\/)/.test(rest)) return dict;
  throw errorAt(line, `${excerpt(rest)} follows the attributes of an edge; list one edge a line`);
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
    const suggested = suggestedDelimiter(cellsAndRemark(line.text)[0]);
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
