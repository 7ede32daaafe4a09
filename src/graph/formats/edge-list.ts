import { InputError } from '../../base/errors.js';
import { type Instance, vertexName } from '../instance.js';
import type { Reading } from '../reading.js';
import { isPortKey } from './attributes.js';
import { GraphBuilder } from './builder.js';
import { hasAscendingPorts, portedEdges } from './describe.js';
import { checkComments, checkEnds, checkFurtherCells, withoutCounts } from './edge-list-doubts.js';
import { edgePairs } from './edge-pairs.js';
import { type EdgeRows, edgeRows } from './edge-rows.js';
import { checkBeforeSplitting } from './large-table.js';
import { noteLeftOut } from './left-out.js';
import { neighborColumns } from './neighbor-columns.js';
import { dictEntries } from './python.js';
import { isNumberedEdge, isNumeric, readTable } from './table.js';

export function read(text: string, reading: Reading): Instance {
  checkBeforeSplitting(text);
  const pairs = edgePairs(text);
  const found = pairs ? { rows: pairs } : tableEdges(text, reading);
  const { rows, headings } = found;
  checkComments(text, rows);

  // pandas may write 1.0 for 1, and numpy 1.000e+00.
  const id = rows.every(isNumberedEdge)
    ? (cell: string) => (/\.00?$|\.0{4}|e/i.test(cell) ? String(Number(cell)) : cell)
    : (cell: string) => cell;
  const portColumns = [...(headings ?? []).entries()].filter(([, heading]) => isPortKey(heading));
  const builder = new GraphBuilder(reading);
  for (const { line, cells, dict } of rows) {
    const ports = Object.fromEntries(portColumns.map(([column, heading]) => [heading, cells[column]]));
    builder.addEdge(id(cells[0]), id(cells[1]), line, dict ? { ...dictEntries(dict), ...ports } : ports);
  }
  const instance = builder.build();
  noteLeftOut(found, reading);
  return instance;
}

function tableEdges(text: string, reading: Reading): EdgeRows {
  const table = readTable(text);
  const neighbors = neighborColumns(table.rows, reading);
  if (neighbors) {
    checkEnds(neighbors.rows, true);
    return neighbors;
  }
  const found = edgeRows(table);
  const isBare = !found.headings && !found.rowNames;
  const rows = isBare ? withoutCounts(found.rows) : found.rows;
  if (isBare) checkFurtherCells(rows, table.delimiter);
  checkEnds(rows, !isBare);
  return { ...found, rows, titles: [...(found.titles ?? []), ...found.rows.slice(0, found.rows.length - rows.length)] };
}

/** Plain text gets bare pairs, as other tools expect; CSV and TSV get a header, and ports where they say something. */
export function write(instance: Instance, format: string): string {
  const delimiter = { csv: ',', tsv: '\t' }[format] ?? ' ';
  const withPorts = delimiter !== ' ' && (instance.names !== undefined || !hasAscendingPorts(instance));
  const rows = portedEdges(instance).map(({ source, target, sourcePort, targetPort }) => [
    ...[source, target].map((vertex) => cell(vertexName(instance, vertex))),
    ...(withPorts ? [sourcePort, targetPort] : []),
  ]);
  if (delimiter !== ' ') rows.unshift(['source', 'target', ...(withPorts ? ['source_port', 'target_port'] : [])]);
  return rows.map((row) => `${row.join(delimiter)}\n`).join('');
}

function cell(name: string): string {
  if (/^[=+@-]/.test(name) && !isNumeric(name))
    throw new InputError('a spreadsheet would take this name for a formula');
  return /^[\p{L}\p{N}_.-]+$/u.test(name) ? name : `"${name.replaceAll('"', '""')}"`;
}
