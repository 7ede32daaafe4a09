// Tables that would read as an edge list, but were probably meant as something else.
import { lineCounter } from '../lines.js';
import { errorAt, excerpt } from '../located.js';
import { isNumberedEdge, isVertexNumber } from './edge-rows.js';
import { type Delimiter, isNumeric, type Row } from './table.js';

const MISSING = /^(nan|n\/?a|null|none|#.*[!?]|#n\/a)$/i;
const ADD_HEADER = 'add the header "source target" if all rows are edges';

/** Drops a first row that counts the vertices and edges, unless it might be an edge too. */
export function withoutCounts(rows: readonly Row[]): readonly Row[] {
  const [first, ...rest] = rows;
  if (rest.length === 0 || first.cells.length !== 2 || !isNumberedEdge(first)) return rows;
  const [vertices, edges] = first.cells;
  const ends = new Set(rest.flatMap(({ cells }) => cells.slice(0, 2)));
  const pairs = new Set(rest.map(({ cells }) => cells.slice(0, 2).sort().join()));
  if (Number(vertices) !== ends.size || ![rest.length, pairs.size].includes(Number(edges))) return rows;
  const detached = !ends.has(vertices) && !ends.has(edges);
  if (vertices === edges || detached || pairs.has(first.cells.toSorted().join())) return rest;
  throw errorAt(
    first.line,
    `"${vertices} ${edges}" may be an edge or count the vertices and edges; put # before counts, or ${ADD_HEADER}`,
  );
}

/** Without a header, further cells must look like weights or labels, not like more vertices or parts of names. */
export function checkFurtherCells(rows: readonly Row[], delimiter: Delimiter): void {
  if (rows.every(({ cells }) => cells.length <= 2)) return;
  const squareWith = (test: (cell: string, row: number, column: number) => boolean): boolean =>
    rows.every(
      ({ cells }, row) => cells.length === rows.length && cells.every((cell, column) => test(cell, row, column)),
    );
  if (squareWith((cell, row, column) => (row === column ? Number(cell) === 0 : cell === rows[column].cells[row]))) {
    throw errorAt(rows[0].line, 'this looks like an adjacency matrix; list one edge a line');
  }
  const vertices = new Set(rows.flatMap(({ cells }) => cells.slice(0, 2)));
  const lists = new Map(rows.map(({ cells }) => [cells[0], cells.slice(1)]));
  const ragged = rows.some(({ cells }) => cells.length !== rows[0].cells.length);
  const mutual =
    lists.size === rows.length &&
    [...lists].every(([vertex, others]) => others.every((other) => lists.get(other)?.includes(vertex)));
  for (const { line, cells } of rows) {
    const isDoubtful = (cell: string): boolean =>
      isNumeric(cell) ? mutual || (ragged && /^\d+$/.test(cell)) : delimiter === ' ' || vertices.has(cell);
    const doubtful = cells.slice(2).find(isDoubtful);
    if (doubtful === undefined) continue;
    throw errorAt(
      line,
      `${excerpt(doubtful)} may be a weight, a neighbor or part of a name; list one edge a line, quote names with spaces, or add a header such as "source target weight"`,
    );
  }
}

/** Refuses ends that are missing, or that look like debris: a bracket, a total, a slip among numbers. */
export function checkEnds(rows: readonly Row[], hasHeader: boolean): void {
  for (const { line, cells } of rows) {
    if (!cells[0] || !cells[1]) {
      const end = cells[0] || cells[1];
      throw errorAt(line, `an edge needs two ends, but this row has ${end ? `only ${excerpt(end)}` : 'neither'}`);
    }
    const debris = hasHeader
      ? undefined
      : cells.slice(0, 2).find((cell) => /:$|^[([{][^)\]}]*$|^[^([{]*[)\]}],?$/.test(cell));
    if (debris)
      throw errorAt(
        line,
        `${excerpt(debris)} does not look like a vertex; write an edge as two names alone, or ${ADD_HEADER}`,
      );
  }
  const [first, ...rest] = rows;
  const touchesFirst = ({ cells }: Row): boolean =>
    cells.slice(0, 2).some((end) => end === first.cells[0] || end === first.cells[1]);
  if (!hasHeader && rest.length > 0 && !isNumberedEdge(first) && !rest.some(touchesFirst)) {
    throw errorAt(
      first.line,
      `${excerpt(first.cells.join(' '))} is a header or a disconnected edge; put # before a header, or head the ends "source" and "target"`,
    );
  }
  const oddRows = rows.filter((row) => !isNumberedEdge(row));
  const [odd] = oddRows;
  const onlyGaps = oddRows.every(({ cells }) =>
    cells.slice(0, 2).every((cell) => isVertexNumber(cell) || MISSING.test(cell)),
  );
  if (odd && (onlyGaps || (oddRows.length === 1 && rows.length > 2))) {
    const name = excerpt(odd.cells.find((cell) => !isVertexNumber(cell)) ?? '');
    throw errorAt(odd.line, `${name} is no number, though the other vertices are; correct the row, or put # before it`);
  }
}

/** A row that starts with a name like `#1`, or with a spreadsheet's `#N/A`, must not vanish as a comment. */
export function checkComments(text: string, rows: readonly Row[]): void {
  const marked = new Set(rows.flatMap(({ cells }) => cells.slice(0, 2).filter((end) => /^[#%]/.test(end))));
  for (const { 1: first, 2: second, index } of text.matchAll(/^ *([#%][^\s,;|#%]+)[\t ,;|]+([^\s,;|]+)/gm)) {
    if (MISSING.test(first) || marked.has(first) || /^[#%]\w/.test(second)) {
      throw errorAt(
        lineCounter(text)(index),
        `${excerpt(first)} may start a comment or an edge; put a space after the # of a comment, or quotation marks around a name`,
      );
    }
  }
}
