// The rows above the edges of a table.
import { InputError } from '../../base/errors.js';
import { errorAt, excerpt } from '../located.js';
import { isNumberedEdge, isNumeric, isVertexNumber, type Row } from './table.js';

export const MAX_TITLE_ROWS = 20;

/** Passes over leading rows that differ in kind from the rows below. */
export function firstDataRow(rows: readonly Row[]): number {
  const numbered = rows.slice(0, MAX_TITLE_ROWS).findIndex(isNumberedEdge);
  const allNumbered = numbered >= 0 && rows.slice(numbered).every(isNumberedEdge);
  const hasWords = (cells: readonly string[]): boolean => !cells.slice(2).every(isNumeric);
  const isTitle = ({ cells }: Row, below: readonly Row[]): boolean => {
    if (cells.length === 1) return true;
    if (below.length === 0) return false;
    // pandas heads two columns without names so.
    if (cells.join() === '0,1' && below.every((row) => !row.cells.some(isNumeric))) return true;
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
export function checkTitles(titles: readonly Row[], rows: readonly Row[]): void {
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
