// Splitting a large file takes seconds and gigabytes, so whatever can be refused without that is.
import { InputError } from '../../base/errors.js';
import { counted } from '../../base/text.js';
import { checkSize } from '../adjacency.js';
import { contentLines } from '../lines.js';
import { errorAt } from '../located.js';
import { checkFurtherCells } from './edge-list-doubts.js';
import { edgePairs } from './edge-pairs.js';
import { edgeRows } from './edge-rows.js';
import { readTable } from './table.js';
import { firstDataRow, MAX_TITLE_ROWS } from './titles.js';

const MAX_LINE_LENGTH = 100_000;
const LARGE = 2 ** 20;
const START_LENGTH = 2 ** 17;
const SPARE_LINES = 200;

export function checkBeforeSplitting(text: string): void {
  const startsWithVertices = text.length > LARGE && checkStart(text.slice(0, text.lastIndexOf('\n', START_LENGTH) + 1));
  // In rows of two numbers, too, the first is surely a vertex.
  const leading = startsWithVertices ? /^([^\s,;|"]+)/ : /^(\d+)[\s,;]+\d+$/;
  const vertices = new Set<string>();
  let count = 0;
  for (const line of contentLines(text)) {
    if (line.text.length > MAX_LINE_LENGTH) {
      throw errorAt(
        line.number,
        `the line is over the limit of ${counted(MAX_LINE_LENGTH, 'character')} for an edge list`,
      );
    }
    const vertex = leading.exec(line.text)?.[1];
    if (vertex) vertices.add(vertex);
    // An edge may take two rows.
    checkSize(vertices.size - (startsWithVertices ? MAX_TITLE_ROWS : 1), Math.floor(++count / 2) - SPARE_LINES);
  }
}

/** Refuses prose, logs and lists of words. Returns whether the first column holds vertices. */
function checkStart(start: string): boolean {
  if (edgePairs(start)) return false;
  const table = attempt(() => readTable(start));
  if (!table || table.rows.length < 2 * MAX_TITLE_ROWS) return false;
  if (table.rows.every(({ cells }) => cells.length === 1)) firstDataRow(table.rows);
  const found = attempt(() => edgeRows(table));
  if (!found || found.headings || found.rowNames) return false;
  // Later rows could still show that the first ones are titles.
  const isSound = attempt(() => {
    checkFurtherCells(found.rows.slice(MAX_TITLE_ROWS), table.delimiter);
    return true;
  });
  if (!isSound) checkFurtherCells(found.rows, table.delimiter);
  return true;
}

function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
