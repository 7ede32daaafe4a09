// R and pandas write the name of each row before its cells, under no heading.
import { errorAt } from '../located.js';
import { isNumeric, isVertexNumber, type Row } from './table.js';

/**
 * The header with an empty heading above the names of the rows, if the rows have such names.
 * `namesEnds` tells that the headings are known ones, such as `from` and `to`.
 */
export function headerOverRowNames(header: Row, rows: readonly Row[], namesEnds: boolean): Row | undefined {
  const headings = header.cells[0] === '' ? header.cells.slice(1) : header.cells;
  if (headings.length < 2 || rows.length === 0) return undefined;
  const padded = { line: header.line, cells: ['', ...headings] };
  // Both tools number the columns that have no names.
  const isPandas = headings.every((heading, column) => isVertexNumber(heading) && Number(heading) === column);
  const isR = headings.every((heading, column) => [`V${column + 1}`, `X${column + 1}`].includes(heading));
  const isCounted = countsFrom(0, rows) || countsFrom(1, rows);
  if (headings !== header.cells) {
    if (isPandas) return unlessMatrix(padded, rows);
    const fits = rows.every(({ cells }) => cells.length > 2 && cells.length <= header.cells.length);
    return !namesEnds && isCounted && fits && !isNumeric(headings[0]) ? padded : undefined;
  }

  if (!rows.every(({ cells }) => cells.length === padded.cells.length && /^\d+$/.test(cells[0]))) return undefined;
  if (new Set(rows.map(({ cells }) => cells[0])).size < rows.length) return undefined;
  if (isR || (header.quoted?.[0] && rows.every(({ quoted }) => quoted?.[0]))) return padded;
  const named = rows.every(({ cells }) => !isNumeric(cells[1]) && !isNumeric(cells[2]));
  const numbered = rows.every(({ cells }) => isVertexNumber(cells[1]) && isVertexNumber(cells[2]));
  // Under `0 1`, the first row of an edge list with weights would have to be an edge without one.
  if (isPandas) return countsFrom(0, rows) && (named || numbered) ? unlessMatrix(padded, rows) : undefined;
  if (!isCounted) return undefined;
  const sources = new Set(rows.map(({ cells }) => cells[1]));
  if (named && (namesEnds || rows.some(({ cells }) => sources.has(cells[2])))) return padded;
  if (!namesEnds) return undefined;
  throw errorAt(
    header.line,
    'the rows have one cell more than this header; put "id" before it if they are numbered, or else head the last column',
  );
}

/** Without a header, R's quotation marks still tell the names of the rows from numbers. */
export function hasQuotedRowNames(rows: readonly Row[]): boolean {
  return (
    countsFrom(1, rows) &&
    rows.every(({ cells, quoted }) => cells.length > 2 && quoted?.[0] && (!quoted[1] || !isNumeric(cells[1])))
  );
}

export function countsFrom(first: number, rows: readonly Row[]): boolean {
  return rows.every(({ cells }, index) => isVertexNumber(cells[0]) && Number(cells[0]) === first + index);
}

/** pandas heads an adjacency matrix in the same way. */
function unlessMatrix(header: Row, rows: readonly Row[]): Row {
  if (rows.length < 3 || rows.length !== header.cells.length - 1) return header;
  const matrix = rows.map(({ cells }) => cells.slice(1).map(Number));
  const isSymmetric = matrix.every((entries, row) => entries.every((entry, column) => entry === matrix[column]?.[row]));
  if (isSymmetric || matrix.flat().every((entry) => entry === 0 || entry === 1))
    throw errorAt(header.line, 'this looks like an adjacency matrix; list one edge a line');
  return header;
}
