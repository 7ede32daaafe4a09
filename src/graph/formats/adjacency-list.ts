// A line for each vertex: `1: 2 3` from House of Graphs and nauty's showg, or `1 2 3` from networkx.
import { InputError } from '../../base/errors.js';
import { counted } from '../../base/text.js';
import { type Instance, vertexName } from '../instance.js';
import { contentLines } from '../lines.js';
import { errorAt, excerpt } from '../located.js';
import type { Reading } from '../reading.js';
import { GraphBuilder } from './builder.js';
import { TUPLE } from './python.js';

const NAME = `(${TUPLE})|"([^"]+)"|'([^']+)'|([^\\s,;"'()[\\]{}]+)`;
const NEIGHBOR = new RegExp(`(?:${NAME})(?:[\\s,;]+|$)`, 'y');
const HEAD = /^(?:"([^"]+)"|'([^']+)'|(\([^():]+\)|[^\s:,;|"]+))\s*:(?=\s|$|\[)([^:]*)$/;
const SHOWG_TITLE = /^Graph \d+, order \d+\.$/;
const MAX_TITLE_LINES = 3;
const SNIFFED_LINES = 100;

export function read(text: string, reading: Reading): Instance {
  const builder = new GraphBuilder(reading);
  const lists = new Map<string, { line: number; neighbors: string[] }>();
  const hasColons = isAdjacencyList(text);
  for (const { number, text: whole } of contentLines(text)) {
    const line = withoutComment(whole);
    const head = hasColons ? HEAD.exec(line) : undefined;
    if (hasColons && !head) {
      if (lists.size > 0) throw errorAt(number, `expected a list such as "1: 2 3", but found ${excerpt(line)}`);
      if (/^[\d\s,;]+$/.test(line)) throw errorAt(number, `${excerpt(line)} needs a colon after its first vertex`);
      if (!SHOWG_TITLE.test(line)) reading.note(`${excerpt(line)} is not read as a list of neighbors`, number);
      continue;
    }
    const [vertex, ...neighbors] = head
      ? [head[1] ?? head[2] ?? head[3], ...names(head[4].trim().replace(/^[[{](.*)[\]}][,;]?$/, '$1'), number)]
      : names(line, number);
    if (vertex === undefined) continue;
    const earlier = lists.get(vertex);
    if (earlier)
      throw errorAt(
        number,
        `vertex ${excerpt(vertex)} has a list on line ${earlier.line} already; a file must hold one graph`,
      );
    builder.addVertex(vertex, number);
    lists.set(vertex, { line: number, neighbors });
  }
  for (const [vertex, { line, neighbors }] of lists) {
    for (const neighbor of neighbors) builder.addEdge(vertex, neighbor, line);
  }
  const instance = builder.build();
  // Leaves may go without a list, but so do the vertices of a file that is cut short, and the words of one name.
  const unlisted = instance.ports.length - lists.size;
  if (unlisted > 0) reading.note(`${counted(unlisted, 'vertex has', 'vertices have')} no list of neighbors`);
  return instance;
}

/** As networkx does, with each edge at its earlier end. */
export function write(instance: Instance): string {
  const name = (vertex: number): string => vertexName(instance, vertex);
  if (instance.names?.some((text) => !/^[\p{L}\p{N}_.-]+$/u.test(text)))
    throw new InputError('a name in an adjacency list must be one word');
  return instance.ports
    .map((neighbors, vertex) => `${[vertex, ...neighbors.filter((other) => other > vertex)].map(name).join(' ')}\n`)
    .join('');
}

/** Whether the first lines are lists with colons, perhaps under a title. */
export function isAdjacencyList(text: string): boolean {
  const heads: boolean[] = [];
  for (const line of contentLines(text)) if (heads.push(HEAD.test(withoutComment(line.text))) === SNIFFED_LINES) break;
  const lists = heads.filter(Boolean).length;
  // An edge list may have titles such as `Source: survey`, but its last line is an edge.
  return heads.at(-1) === true && heads.indexOf(true) <= MAX_TITLE_LINES && lists * 2 >= heads.length;
}

function withoutComment(line: string): string {
  return line.replace(/\s(#(\s|$)|\/\/).*/, '').trimEnd();
}

function names(list: string, line: number): string[] {
  const text = list.replace(/^[\s,;]+/, '');
  const found: string[] = [];
  for (NEIGHBOR.lastIndex = 0; NEIGHBOR.lastIndex < text.length; ) {
    const rest = NEIGHBOR.lastIndex;
    const match = NEIGHBOR.exec(text);
    if (!match || /^(#|-+>?$)|:$/.test(match[4] ?? ''))
      throw errorAt(line, `expected a vertex, but found ${excerpt(text.slice(rest))}`);
    found.push(match[1] ?? match[2] ?? match[3] ?? match[4]);
  }
  return found;
}
