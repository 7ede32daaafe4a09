// Tables with a vertex and its neighbors in each row, such as `parent,left,right` or `node,neighbors`.
import { errorAt } from '../located.js';
import { isMissing, type Row, type Table } from './table.js';

const VERTEX = /^(parent|node|vertex|source|from)(id)?$/;
const SIDE = /^(left|middle|right)(child)?$/;
const NUMBERED = /^(child|neighbou?r|target|to)\d*$/;
const LIST = /^(children|neighbou?rs|targets|adjacent|adjacency)$/;

/** One row for each edge, if the header is of this kind. */
export function neighborColumns({ rows: [header, ...rows] }: Table): Row[] | undefined {
  const words = (header?.cells ?? []).map((cell) => cell.toLowerCase().replace(/[\s_.-]/g, ''));
  const column = words[0] === '' ? 1 : 0;
  const headings = words.slice(column + 1);
  if (!VERTEX.test(words[column] ?? '')) return undefined;
  const vertices = new Set(rows.map(({ cells }) => cells[column]));
  const isList = headings.length === 1 && LIST.test(headings[0]);
  const isWide = headings.length > 1 && [SIDE, NUMBERED].some((kind) => headings.every((word) => kind.test(word)));
  if (!(isList || isWide) || vertices.has(header.cells[column])) return undefined;

  const isNumbered = [...vertices].every((vertex) => /^\d+$/.test(vertex));
  const listed = (cell: string): string[] => {
    if (vertices.has(cell)) return [cell];
    const items = cell.replace(/^\[(.*)\]$/, '$1').split(isNumbered ? /[\s,;|]+/ : /\s*[,;|]\s*/);
    const words = items.flatMap((item) =>
      !vertices.has(item) && item.split(' ').every((word) => vertices.has(word)) ? item.split(' ') : item,
    );
    return words.map((word) => word.replace(/^'(.*)'$/, '$1'));
  };
  const isAbsent = (cell: string): boolean => !vertices.has(cell) && (/^(-1?(\.0)?)?$/.test(cell) || isMissing(cell));
  const edges = rows.flatMap(({ line, cells }) => {
    if (isWide && cells.length > words.length)
      throw errorAt(line, `this row has more cells than the header on line ${header.line}`);
    const neighbors = cells.slice(column + 1).flatMap((cell) => (isList ? listed(cell) : cell));
    return neighbors.filter((cell) => !isAbsent(cell)).map((neighbor) => ({ line, cells: [cells[column], neighbor] }));
  });
  const ends = new Set(edges.flatMap(({ cells }) => cells.map((cell) => cell.replace(/\.0$/, ''))));
  const lone = rows.find(({ cells }) => !ends.has(cells[column]?.replace(/\.0$/, '')));
  if (lone) throw errorAt(lone.line, 'the graph is disconnected: no edge leads to the vertex of this row');
  return edges;
}
