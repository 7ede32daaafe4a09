// Tables with a vertex and its neighbors in each row, such as `parent,left,right` or `node,neighbors`.
import { errorAt, excerpt } from '../located.js';
import type { Reading } from '../reading.js';
import { type EdgeRows, endColumns, headingWords } from './edge-rows.js';
import { isMissing, type Row } from './table.js';
import { checkTitles, MAX_TITLE_ROWS } from './titles.js';

const VERTEX = /^(parent|node|vertex|source|from)(id)?$/;
const SIDE = /^(left|middle|right)(child)?$/;
const NUMBERED = /^(child|neighbou?r|target|to)\d*$/;
const LIST = /^(children|neighbou?rs|targets|adjacent|adjacency)$/;

interface Columns {
  readonly vertex: number;
  /** Several with a neighbor each, or one with a list. */
  readonly neighbors: readonly number[];
  readonly others: readonly number[];
}

/** One row for each edge, if the table has a header of this kind. */
export function neighborColumns(table: readonly Row[], reading: Reading): EdgeRows | undefined {
  const start = table.slice(0, MAX_TITLE_ROWS).findIndex(columnsOf);
  const header = table[start];
  const columns = header && columnsOf(header);
  if (!columns) return undefined;
  const rows = table.slice(start + 1).filter(({ cells }) => cells.join() !== header.cells.join());
  if (rows.some(({ cells }) => cells[columns.vertex] === header.cells[columns.vertex])) return undefined;
  const long = rows.find(({ cells }) => cells.length > header.cells.length);
  const endsInList = columns.neighbors.join() === String(header.cells.length - 1);
  if (long && !endsInList) throw errorAt(long.line, `this row has more cells than the header on line ${header.line}`);

  const edges = edgesIn(rows, columns, header.cells.length);
  const titles = table.slice(0, start);
  checkTitles(titles, edges);
  for (const column of columns.others) reading.note(`column ${excerpt(header.cells[column])} is left out`);
  return { rows: edges, titles };
}

function columnsOf(header: Row): Columns | undefined {
  const words = headingWords(header);
  const where = (pattern: RegExp): number[] => [...words.keys()].filter((column) => pattern.test(words[column]));
  const [vertex, second] = where(VERTEX);
  const neighbors = [where(SIDE), where(NUMBERED)].find(({ length }) => length > 1) ?? where(LIST).slice(0, 1);
  if (vertex === undefined || second !== undefined || neighbors.length === 0) return undefined;
  const others = where(/./).filter((column) => column !== vertex && !neighbors.includes(column));
  // Beside a target, or beside the vertex's own name, "left" and "parent" mean something else.
  const rest = { ...header, cells: [vertex, ...others].map((column) => header.cells[column]) };
  if (endColumns(rest) || (words[vertex] === 'parent' && where(/^(id|name)$/).length > 0)) return undefined;
  return { vertex, neighbors, others };
}

function edgesIn(rows: readonly Row[], { vertex, neighbors }: Columns, width: number): Row[] {
  const vertices = new Set(rows.map(({ cells }) => cells[vertex] ?? ''));
  const separator = [...vertices].every((name) => /^\d+$/.test(name)) ? /[\s,;|]+/ : /\s*[,;|]\s*/;
  const listed = (cell: string): string[] => {
    if (vertices.has(cell)) return [cell];
    const items = cell.replace(/^\[(.*)\]$/, '$1').split(separator);
    return items.flatMap((item) => {
      const words = item.split(' ');
      return !vertices.has(item) && words.every((word) => vertices.has(word)) ? words : item.replace(/^'(.*)'$/, '$1');
    });
  };
  const isAbsent = (cell: string): boolean =>
    cell === '' || (!vertices.has(cell) && (/^-(1(\.0)?)?$/.test(cell) || isMissing(cell)));
  const edges = rows.flatMap(({ line, cells }) => {
    const given = [...neighbors.map((column) => cells[column] ?? ''), ...cells.slice(width)];
    const ends = (neighbors.length === 1 ? given.flatMap(listed) : given).filter((cell) => !isAbsent(cell));
    return ends.map((end) => ({ line, cells: [cells[vertex] ?? '', end] }));
  });

  // pandas writes 1.0 in a column with gaps.
  const whole = (cell = ''): string => cell.replace(/\.0$/, '');
  const ends = new Set(edges.flatMap(({ cells }) => cells.map((cell) => whole(cell))));
  const lone = rows.find(({ cells }) => !ends.has(whole(cells[vertex])));
  if (lone) throw errorAt(lone.line, 'the graph is disconnected: no edge leads to the vertex of this row');
  return edges;
}
