// Tables that would read as an edge list, but were probably meant as something else.
import { lineCounter } from '../lines.js';
import { errorAt, excerpt } from '../located.js';
import { countsFrom } from './row-names.js';
import { type Delimiter, isMissing, isNumberedEdge, isNumeric, isVertexNumber, type Row } from './table.js';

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
  const isSymmetric = squareWith((cell, row, column) =>
    row === column ? Number(cell) === 0 : cell === rows[column].cells[row],
  );
  if (isSymmetric || squareWith((cell) => /^[01](\.0+)?$/.test(cell))) {
    throw errorAt(rows[0].line, 'this looks like an adjacency matrix; list one edge a line');
  }
  if (rows.length === 1) checkLoneRow(rows[0]);
  const loop = rows.find(({ cells }) => cells[0] === cells[1]);
  if (loop && (countsFrom(0, rows) || countsFrom(1, rows))) {
    throw errorAt(
      loop.line,
      'this is a loop, unless the first column numbers the rows; add the header "id source target" or "source target weight"',
    );
  }
  const wordsAreLabels = hasLabels(rows);
  const vertices = new Set(rows.flatMap(({ cells }) => cells.slice(0, 2)));
  const lists = new Map(rows.map(({ cells }) => [cells[0], cells.slice(1)]));
  const ragged = rows.some(({ cells }) => cells.length !== rows[0].cells.length);
  const mutual =
    lists.size === rows.length &&
    [...lists].every(([vertex, others]) => others.every((other) => lists.get(other)?.includes(vertex)));
  for (const { line, cells } of rows) {
    const isDoubtful = (cell: string): boolean =>
      isNumeric(cell)
        ? mutual || (ragged && /^\d+$/.test(cell))
        : vertices.has(cell) || (delimiter === ' ' && !(wordsAreLabels && /^\p{L}/u.test(cell)));
    const doubtful = cells.slice(2).find(isDoubtful);
    if (doubtful === undefined) continue;
    throw errorAt(
      line,
      `${excerpt(doubtful)} may be a weight, a neighbor or part of a name; list one edge a line, quote names with spaces, add a header such as "source target weight", or name an adjacency list .adjlist`,
    );
  }
}

/** A list of edges on one line comes back to the vertices of its first edge. */
function checkLoneRow({ line, cells }: Row): void {
  const arePairs = cells.every((cell) => /^\d+[ -]+\d+$/.test(cell));
  const comesBack = cells.length > 3 && cells.slice(2).some((cell) => cell === cells[0] || cell === cells[1]);
  if (!arePairs && !comesBack) return;
  throw errorAt(
    line,
    `${excerpt(cells.join(' '))} may be one edge with its attributes, or several edges; list one edge a line, or add a header such as "source target weight"`,
  );
}

/** Whether the words after two ends are attributes, as networkx writes them, and not the rest of a name. */
function hasLabels(rows: readonly Row[]): boolean {
  const ends = rows.flatMap(({ cells }) => cells.slice(0, 2));
  if (ends.every((end) => isVertexNumber(end) || /^\(.*\)$/.test(end))) return true;
  if (rows.some(({ cells }) => cells.length !== rows[0].cells.length)) return false;
  const words = rows.flatMap(({ cells }) => cells.slice(2).filter((cell) => !isNumeric(cell)));
  if (ends.every((end) => /^\p{L}\d*$/u.test(end))) return words.every((word) => /^\p{L}{3}/u.test(word));
  // Labels recur, and the first word of a name is seldom the second of another.
  const sources = new Set(rows.map(({ cells }) => cells[0]));
  return new Set(words).size < words.length && rows.some(({ cells }) => sources.has(cells[1]));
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
      : cells.slice(0, 2).find((cell) => /:$|: \[|^[([{][^)\]}]*$|^[^([{]*[)\]}],?$/.test(cell));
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
    cells.slice(0, 2).every((cell) => isVertexNumber(cell) || isMissing(cell)),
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
    if (isMissing(first) || marked.has(first) || /^[#%]\w/.test(second)) {
      throw errorAt(
        lineCounter(text)(index),
        `${excerpt(first)} may start a comment or an edge; put a space after the # of a comment, or quotation marks around a name`,
      );
    }
  }
}
