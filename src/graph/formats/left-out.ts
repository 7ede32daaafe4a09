// Names the parts of a table that did not go into the graph, since each was set aside on a guess.
import { excerpt } from '../located.js';
import type { Reading } from '../reading.js';
import { isPortKey } from './attributes.js';
import type { EdgeRows } from './edge-rows.js';
import { countsFrom } from './row-names.js';
import { isMissing, isVertexNumber, type Row } from './table.js';

const NAMED_COLUMNS = 5;
const QUANTITY = /weight|cost|length|dist|capacity|time|count|^(id|index|w)$/i;

export function noteLeftOut({ rows, headings, titles = [], rowNames }: EdgeRows, reading: Reading): void {
  for (const { line, cells } of titles) reading.note(`${excerpt(cells.join(' ').trim())} is not read as an edge`, line);
  if (rowNames) reading.note('the first column is taken for the names of the rows, and left out');
  noteListsAsNames(rows, reading);
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const columns: number[] = [];
  for (let column = 2; column < width && columns.length <= NAMED_COLUMNS; column++) {
    const isRead = isPortKey(headings?.[column] ?? '') || (rowNames && column === 2);
    if (!isRead && rows.some(({ cells }) => cells[column])) columns.push(column);
  }
  if (columns.length === 0) return;

  const nameOf = (column: number): string => (headings ? excerpt(headings[column]) : String(column + 1));
  const names = columns.map((column, index) => (index < NAMED_COLUMNS ? nameOf(column) : '...')).join(', ');
  const ends = headings ? `${nameOf(0)} and ${nameOf(1)}` : 'the first two columns';
  reading.note(
    `the edges join ${ends}; ${columns.length > 1 ? `columns ${names} are` : `column ${names} is`} left out`,
  );
  const doubtful = columns.find((column) => !QUANTITY.test(headings?.[column] ?? '') && mayHoldVertices(rows, column));
  if (doubtful === undefined) return;
  const mayBeNumbered = !headings && rows.length > 1 && (countsFrom(0, rows) || countsFrom(1, rows));
  const fix = mayBeNumbered
    ? 'if column 1 numbers the rows, add the header "id source target"'
    : 'if so, list one edge a line';
  reading.note(`column ${nameOf(doubtful)} may hold vertices; ${fix}`);
}

/** `1 2` is a likely name only where all names are of that kind, and more than two. */
function noteListsAsNames(rows: readonly Row[], reading: Reading): void {
  const isList = (cell: string): boolean => (rows.length === 1 ? /\w[ ,;-]+\w/ : /^\d+([ ,;]+\d+)+$/).test(cell);
  const row = rows.find(({ cells }) => isList(cells[0]) || isList(cells[1]));
  if (!row || (rows.length > 1 && !rows.some(({ cells }) => isVertexNumber(cells[0])))) return;
  reading.note(`this is read as one edge, between ${excerpt(row.cells[0])} and ${excerpt(row.cells[1])}`, row.line);
}

/** Some of its cells are vertices, and all are of their kind. */
function mayHoldVertices(rows: readonly Row[], column: number): boolean {
  const ends = new Set(rows.flatMap(({ cells }) => cells.slice(0, 2)));
  const values = rows.map(({ cells }) => cells[column]).filter((cell) => cell && !isMissing(cell));
  if (![...ends].every((end) => isVertexNumber(end))) return values.some((value) => ends.has(value));
  const isNew = (value: string): boolean => !ends.has(value);
  const isSmall = (value: string): boolean => isVertexNumber(value) && Number(value) <= ends.size + values.length;
  return new Set(values).size > Math.min(1, values.length - 1) && values.filter(isNew).every(isSmall);
}
