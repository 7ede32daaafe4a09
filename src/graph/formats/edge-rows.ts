// Finds the edges in a table. A row is set aside as a title or header only if it cannot well be an edge.
import { InputError } from '../../base/errors.js';
import { errorAt, excerpt } from '../located.js';
import { isPortKey } from './attributes.js';
import { isNumeric, type Row, type Table } from './table.js';

/** The rows of edges, each with its two ends as the first cells. */
export interface EdgeRows {
  readonly rows: readonly Row[];
  /** The headings in the order of the cells, if there is a header. */
  readonly headings?: readonly string[];
}

const MAX_TITLE_ROWS = 20;
const NOUN = '(node|vertex|vert|id|name|label|end|endpoint|v|n|u)';
const heading = (words: string, index: string): RegExp =>
  new RegExp(`^(${NOUN}?(${words})${NOUN}{0,2}|${NOUN}(${index}))$`);
const SOURCE = heading('source|src|from|tail|start|origin|parent|first', '1');
const TARGET = heading('target|tgt|dst|dest|destination|to|head|end|child|second', '2');
const ROW_NUMBER = /^(|id|index|no\.?|nr\.?|row|edge|edge[ _]?id)$/i;
const WEIGHT = /^(weight|cost|length|dist(ance)?)$/i;
const LETTER_PAIRS = ['u v', 'i j', 'nodea nodeb', 'vertexa vertexb', 'node node', 'vertex vertex'];

export function isVertexNumber(cell = ''): boolean {
  return /^-?\d+(\.0+)?$/.test(cell) || (/^\d(\.\d+)?e\+\d+$/i.test(cell) && Number.isSafeInteger(Number(cell)));
}

export function isNumberedEdge({ cells }: Row): boolean {
  return isVertexNumber(cells[0]) && isVertexNumber(cells[1]);
}

export function edgeRows(table: Table): EdgeRows {
  const rows = withoutEmptyColumns(table.rows);
  for (const [index, row] of rows.slice(0, MAX_TITLE_ROWS).entries()) {
    const ends = endColumns(row);
    const found = ends && underHeader(row, rows.slice(index + 1), ends);
    if (!found) continue;
    checkTitles(rows.slice(0, index), found.rows);
    return found;
  }

  const start = firstDataRow(rows);
  const data = rows.slice(start);
  checkTitles(rows.slice(0, start), data);
  const header = rows[start - 1];
  const notAnEnd = header?.cells.slice(0, 2).find((cell) => isPortKey(cell) || WEIGHT.test(cell));
  if (notAnEnd && header.cells.length === data[0].cells.length) {
    throw errorAt(
      header.line,
      `the column ${excerpt(notAnEnd)} holds no vertices; head the two ends "source" and "target"`,
    );
  }
  if (!header || header.cells.length !== data[0].cells.length || table.delimiter === ' ') return { rows: data };
  if (header.cells.length === 2) return reordered(header, data, [0, 1]);
  if (data.length === header.cells.length - 1 && data.every(({ cells }, row) => cells[0] === header.cells[row + 1])) {
    throw errorAt(header.line, 'this looks like an adjacency matrix; list one edge a line');
  }
  // Data frames number their rows in a first column.
  if (ROW_NUMBER.test(header.cells[0])) return reordered(header, data, [1, 2]);
  if (mayNumberRows(data) && !WEIGHT.test(header.cells[2])) {
    throw errorAt(
      header.line,
      'the first column may number the rows or hold vertices; head the two ends "source" and "target"',
    );
  }
  return reordered(header, data, [0, 1]);
}

/** The first column counts up, and the third could hold vertices. */
function mayNumberRows(rows: readonly Row[]): boolean {
  const first = Number(rows[0].cells[0]);
  return rows.every(
    ({ cells }, index) =>
      Number(cells[0]) === first + index &&
      cells[1] !== cells[2] &&
      isVertexNumber(cells[2]) &&
      Number(cells[2]) <= rows.length + 1,
  );
}

/** Indenting and aligning with tabs leaves columns with nothing in them. */
function withoutEmptyColumns(rows: readonly Row[]): readonly Row[] {
  const used = new Set<number>();
  for (const { cells } of rows) for (const [column, cell] of cells.entries()) if (cell !== '') used.add(column);
  if ([...used].every((column) => column < used.size)) return rows;
  return rows.map(({ line, cells }) => ({ line, cells: cells.filter((_, column) => used.has(column)) }));
}

/** The columns of the two ends, if the row reads like a header. */
function endColumns({ cells }: Row): [number, number] | undefined {
  const words = cells.map((cell) => cell.toLowerCase().replace(/[\s_.-]/g, ''));
  const [source, target] = [SOURCE, TARGET].map((pattern) => words.findIndex((word) => pattern.test(word)));
  if (source >= 0 && target >= 0) return [source, target];
  const first = words.findIndex((word, column) => LETTER_PAIRS.includes(`${word} ${words[column + 1]}`));
  return first >= 0 ? [first, first + 1] : undefined;
}

/** Undefined if the headings are vertices themselves, as in `u v` above `v w`. */
function underHeader(header: Row, below: readonly Row[], ends: [number, number]): EdgeRows | undefined {
  const isRepeat = ({ cells }: Row): boolean => cells.join('\n') === header.cells.join('\n');
  const rows = below.filter((row) => !isRepeat(row));
  const headings = ends.map((column) => header.cells[column]);
  const recurs = rows.some(({ cells }) => ends.some((column) => headings.includes(cells[column])));
  if (!recurs) return rows.length > 0 || headings[0].length > 2 ? reordered(header, rows, ends) : undefined;
  if (/^(source,target|from,to)$/i.test(headings.join()) || header.cells.some(isPortKey)) {
    throw errorAt(
      header.line,
      `this may be a header or an edge, as ${headings.map(excerpt).join(' or ')} is a vertex too; put # before a header, or list another edge first`,
    );
  }
  return undefined;
}

function reordered(header: Row, rows: readonly Row[], ends: readonly number[]): EdgeRows {
  const columns = [...ends, ...[...header.cells.keys()].filter((column) => !ends.includes(column))];
  const arrange = ({ line, cells }: Row): Row => {
    if (cells.length > columns.length) {
      throw errorAt(
        line,
        `this row has more cells than the header on line ${header.line}; put quotation marks around a name or number that holds the delimiter`,
      );
    }
    return { line, cells: columns.map((column) => cells[column] ?? '') };
  };
  return { rows: rows.map(arrange), headings: arrange(header).cells };
}

/** Passes over leading rows that differ in kind from the rows below. */
function firstDataRow(rows: readonly Row[]): number {
  const numbered = rows.slice(0, MAX_TITLE_ROWS).findIndex(isNumberedEdge);
  const allNumbered = numbered >= 0 && rows.slice(numbered).every(isNumberedEdge);
  const hasWords = (cells: readonly string[]): boolean => !cells.slice(2).every(isNumeric);
  const isTitle = ({ cells }: Row, below: readonly Row[]): boolean => {
    if (cells.length === 1) return true;
    if (below.length === 0) return false;
    const recurs = below.some((row) => row.cells.slice(0, 2).some((end) => end === cells[0] || end === cells[1]));
    const isWordy = hasWords(cells) && !hasWords(below[below.length - 1].cells);
    if (allNumbered) return !isNumberedEdge({ line: 0, cells }) && (!recurs || isWordy);
    return !recurs && isWordy;
  };
  const start = rows.slice(0, MAX_TITLE_ROWS).findIndex((row, index) => !isTitle(row, rows.slice(index + 1)));
  if (start >= 0 || rows.length === 0) return Math.max(start, 0);
  throw new InputError(
    `line ${rows[0].line}: expected the two ends of an edge, but found ${excerpt(rows[0].cells.join(' '))}; if this is no edge list, give the file its format's extension`,
  );
}

/** A title must not be an edge with another delimiter, or a count that the edges contradict. */
function checkTitles(titles: readonly Row[], rows: readonly Row[]): void {
  if (titles.length === 0) return;
  const vertices = new Set(rows.flatMap(({ cells }) => cells.slice(0, 2)));
  const numbered = rows.every(isNumberedEdge);
  for (const { line, cells } of titles) {
    const text = cells.join(' ');
    if (/^\d+$/.test(text)) {
      if ([vertices.size, rows.length, rows.length / 2].includes(Number(text))) continue;
      throw errorAt(
        line,
        `${text} alone is no edge, and it counts neither the ${vertices.size} vertices nor the ${rows.length} edges`,
      );
    }
    const words = text.split(/[\s,;|:>-]+/).filter(Boolean);
    const ends = words.slice(0, 2);
    const known = [...ends, ...cells.slice(0, 2)].some((end) => vertices.has(end));
    if (
      known &&
      (numbered ? ends.every(isVertexNumber) : words.length <= 2 || words.slice(2).every(isNumeric) || cells.length > 1)
    ) {
      throw errorAt(
        line,
        `${excerpt(text)} may be a title or an edge; put # before a title, or write it like the other edges`,
      );
    }
  }
}
