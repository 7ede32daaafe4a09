// Finds the edges in a table. A row is set aside as a title or header only if it cannot well be an edge.
import { errorAt, excerpt } from '../located.js';
import { isPortKey } from './attributes.js';
import { hasQuotedRowNames, headerOverRowNames } from './row-names.js';
import { isNumberedEdge, isVertexNumber, type Row, type Table } from './table.js';
import { checkTitles, firstDataRow, MAX_TITLE_ROWS } from './titles.js';

/** The rows of edges, each with its two ends as the first cells. */
export interface EdgeRows {
  readonly rows: readonly Row[];
  /** The headings in the order of the cells, if there is a header. */
  readonly headings?: readonly string[];
  /** The rows above the edges that were set aside, other than the header. */
  readonly titles?: readonly Row[];
  /** Whether the file's first column, now the third, names the rows. */
  readonly rowNames?: boolean;
}

const NOUN = '(node|vertex|vert|id|name|label|end|endpoint|v|n|u)';
const heading = (words: string, index: string): RegExp =>
  new RegExp(`^(${NOUN}?(${words})${NOUN}{0,2}|${NOUN}(${index}))$`);
const SOURCE = heading('source|src|from|tail|start|origin|parent|first', '1');
const TARGET = heading('target|tgt|dst|dest|destination|to|head|end|child|second', '2');
const ROW_NUMBER = /^(|id|index|no\.?|nr\.?|row|edge|edge[ _]?id|unnamed: 0)$/i;
const WEIGHT = /^(weight|cost|length|dist(ance)?)$/i;
const LETTER_PAIRS = ['u v', 'i j', 'nodea nodeb', 'vertexa vertexb', 'node node', 'vertex vertex'];

export function edgeRows(table: Table): EdgeRows {
  // R writes a frame without rows as its header alone.
  const [first, second] = table.rows;
  if (!second && first?.cells[0] === '' && first.quoted?.[0]) return { rows: [] };
  const rows = withoutEmptyColumns(table.rows);
  for (const [index, row] of rows.slice(0, MAX_TITLE_ROWS).entries()) {
    const [titles, below] = [rows.slice(0, index), rows.slice(index + 1)];
    const ends = endColumns(row);
    const header = titles.some(isNumberedEdge) ? undefined : headerOverRowNames(row, below, ends !== undefined);
    const found = header
      ? reordered(header, below, endColumns(header) ?? afterRowNames(header))
      : ends && underHeader(row, below, ends);
    if (!found) continue;
    checkTitles(titles, found.rows);
    return { ...found, titles };
  }
  if (rows.length > 0 && hasQuotedRowNames(rows)) {
    return {
      rows: rows.map(({ line, cells: [name, ...cells] }) => ({ line, cells: cells.toSpliced(2, 0, name) })),
      rowNames: true,
    };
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
  if (!header || header.cells.length !== data[0].cells.length || table.delimiter === ' ')
    return { rows: data, titles: rows.slice(0, start) };
  return { ...underUnknownHeader(header, data), titles: rows.slice(0, header.cells.length === 2 ? start : start - 1) };
}

/** A frame that pandas has read and written again has its old index as a column. */
function afterRowNames({ cells }: Row): number[] {
  return cells[1] === 'Unnamed: 0' && cells.length > 3 ? [2, 3] : [1, 2];
}

function underUnknownHeader(header: Row, data: readonly Row[]): EdgeRows {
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
  return rows.map((row) => ({ ...row, cells: row.cells.filter((_, column) => used.has(column)) }));
}

export function headingWords({ cells }: Row): string[] {
  return cells.map((cell) => cell.toLowerCase().replace(/[\s_.-]/g, ''));
}

/** The columns of the two ends, if the row reads like a header. */
export function endColumns(row: Row): [number, number] | undefined {
  const words = headingWords(row);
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
  const arrange = ({ line, cells, dict }: Row): Row => {
    if (cells.length > columns.length) {
      throw errorAt(
        line,
        `this row has more cells than the header on line ${header.line}; put quotation marks around a name or number that holds the delimiter`,
      );
    }
    return { line, cells: columns.map((column) => cells[column] ?? ''), dict };
  };
  return {
    rows: rows.map(arrange),
    headings: arrange(header).cells,
    rowNames: !ends.includes(0) && header.cells[0] === '',
  };
}
