import { InputError } from '../../base/errors.js';
import type { Instance } from '../instance.js';
import { errorAt } from '../located.js';
import type { Reading } from '../reading.js';
import { noteMisplacedDoor } from './attributes.js';
import { GraphBuilder } from './builder.js';
import { describedVertices, portedEdges } from './describe.js';
import { decodeEntities, encodeEntities } from './entities.js';
import { Scanner } from './scanner.js';

interface Entry {
  readonly key: string;
  readonly line: number;
  readonly value: string | Entry[];
}

export function read(text: string, reading: Reading): Instance {
  const top = entries(new Scanner(text, /\s+|#.*/y), false);
  const graphs = listsUnder('graph', top);
  if (graphs.length === 0) throw new InputError('there is no "graph [ ... ]" in this GML');
  if (graphs.length > 1) throw errorAt(graphs[1].line, 'a second graph starts here; a file must hold one');
  for (const entry of top) checkPlacement(entry === graphs[0] ? graphs[0].value.flatMap(listIn) : [entry]);
  for (const { key, line, value } of graphs[0].value) {
    if (!/^(node|edge)$/.test(key) && Array.isArray(value) && value.some((entry) => /^(source|id)$/.test(entry.key)))
      reading.note(`"${key}" is neither "node" nor "edge", and is left out`, line);
  }
  noteMisplacedDoor(attributesOf(graphs[0]), 'the graph', reading, graphs[0].line);
  const builder = new GraphBuilder(reading);
  for (const node of listsUnder('node', graphs[0].value))
    builder.addVertex(single(node, 'id'), node.line, attributesOf(node));
  for (const edge of listsUnder('edge', graphs[0].value)) {
    builder.addEdge(single(edge, 'source'), single(edge, 'target'), edge.line, attributesOf(edge));
  }
  builder.requireDeclared();
  return builder.build();
}

export function write(instance: Instance): string {
  const vertices = describedVertices(instance).map(
    ({ id, name = String(id), door }) =>
      `  node [ id ${id} label "${encodeEntities(name)}"${door ? ` door ${door}` : ''} ]\n`,
  );
  const edges = portedEdges(instance).map(
    ({ source, target, sourcePort, targetPort }) =>
      `  edge [ source ${source} target ${target} sourceport ${sourcePort} targetport ${targetPort} ]\n`,
  );
  return `graph [\n${vertices.join('')}${edges.join('')}]\n`;
}

type List = Entry & { readonly value: Entry[] };

function entries(scanner: Scanner, bracketed: boolean): Entry[] {
  const list: Entry[] = [];
  while (bracketed ? !scanner.take(/\]/y) : !scanner.atEnd) {
    const { line } = scanner;
    const key = scanner.expect(/[\p{L}_][\p{L}\w.-]*/uy, bracketed ? 'a key or "]"' : 'a key').toLowerCase();
    list.push({
      key,
      line,
      value: scanner.take(/\[/y) ? scanner.nested(() => entries(scanner, true)) : scalar(scanner, key),
    });
  }
  return list;
}

function scalar(scanner: Scanner, key: string): string {
  const token = scanner.expect(/"[^"]*"|[^\s"[\]#]+/y, `a value for "${key}"`);
  return token.startsWith('"') ? decodeEntities(token.slice(1, -1)) : token;
}

function listsUnder(key: string, list: readonly Entry[]): List[] {
  const found = list.filter((entry) => entry.key === key);
  const plain = found.find(({ value }) => !Array.isArray(value));
  if (plain) throw errorAt(plain.line, `"${key}" must be followed by "["`);
  return found as List[];
}

function listIn({ value }: Entry): readonly Entry[] {
  return typeof value === 'string' ? [] : value;
}

/** A misplaced bracket puts vertices and edges where no reader looks for them. */
function checkPlacement(list: readonly Entry[]): void {
  for (const entry of list) {
    if (/^(node|edge)$/.test(entry.key) && listIn(entry).some(({ key }) => key === 'id' || key === 'source'))
      throw errorAt(entry.line, `this ${entry.key} is not directly inside "graph [ ... ]"; check the brackets`);
    checkPlacement(listIn(entry));
  }
}

function attributesOf({ value }: List): Record<string, unknown> {
  return Object.fromEntries(value.map((entry) => [entry.key, entry.value]));
}

function single(list: List, key: string): string {
  const found = list.value.filter((entry) => entry.key === key);
  if (found.length !== 1 || typeof found[0].value !== 'string')
    throw errorAt(list.line, `this ${list.key} needs exactly one "${key}"`);
  return found[0].value;
}
