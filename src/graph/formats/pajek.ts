// Pajek: `*Vertices 3`, their labels, and then sections of edges. The vertices are numbered from 1.
import { InputError } from '../../base/errors.js';
import { checkSize } from '../adjacency.js';
import type { Instance } from '../instance.js';
import { contentLines } from '../lines.js';
import { errorAt, excerpt, located } from '../located.js';
import type { Reading } from '../reading.js';
import type { Attributes } from './attributes.js';
import { GraphBuilder } from './builder.js';
import { describedVertices, portedEdges } from './describe.js';
import { isNumeric } from './table.js';

interface Entry {
  readonly line: number;
  readonly words: readonly string[];
}

interface Section {
  readonly name: string;
  readonly header: Entry;
  readonly entries: Entry[];
}

export function read(text: string, reading: Reading): Instance {
  const [vertices, ...sections] = sectionsOf(text);
  if (vertices?.name !== 'vertices' || !/^\d+$/.test(vertices.header.words[1] ?? ''))
    throw errorAt(vertices?.header.line ?? 1, 'expected a header such as "*Vertices 5"');
  const { line: headerLine } = vertices.header;
  const count = Number(vertices.header.words[1]);
  located(`line ${headerLine}`, () => checkSize(count));
  const id = (word: string | undefined, line: number): string => {
    if (/^\d+$/.test(word ?? '') && Number(word) >= 1 && Number(word) <= count) return String(Number(word));
    throw errorAt(
      line,
      `expected a vertex from 1 to ${count}, but ${word ? `found ${excerpt(word)}` : 'the line ends'}`,
    );
  };

  const builder = new GraphBuilder(reading);
  const labeled = new Set(vertices.entries.map(({ line, words }) => id(words[0], line)));
  for (const { line, words } of vertices.entries)
    builder.addVertex(id(words[0], line), line, { label: words[1], ...attributesOf(words.slice(2)) });
  for (let vertex = 1; vertex <= count; vertex++)
    if (!labeled.has(String(vertex))) builder.addVertex(String(vertex), headerLine);

  for (const { name, header, entries } of sections) {
    if (name === 'edges' || name === 'arcs') {
      for (const { line, words } of entries) {
        if (isNumeric(words[3] ?? ''))
          throw errorAt(line, 'this is more than an edge and its weight; lists of neighbors go under "*Edgeslist"');
        builder.addEdge(id(words[0], line), id(words[1], line), line, attributesOf(words.slice(2)));
      }
    } else if (name === 'edgeslist' || name === 'arcslist') {
      for (const { line, words } of entries)
        for (const word of words.slice(1)) builder.addEdge(id(words[0], line), id(word, line), line);
    } else if (name === 'matrix') {
      if (entries.length !== count)
        throw errorAt(header.line, `the matrix needs ${count} rows, but has ${entries.length}`);
      entries.forEach(({ line, words }, row) => {
        if (words.length !== count || !words.every((word) => Number.isFinite(Number(word))))
          throw errorAt(line, `a row of the matrix needs ${count} numbers`);
        for (const [column, word] of words.entries())
          if (Number(word) !== 0) builder.addEdge(String(row + 1), String(column + 1), line);
      });
    } else if (name === 'vertices' || name === 'network') {
      throw errorAt(header.line, 'a second graph starts here; a file must hold one');
    } else
      throw errorAt(header.line, `the section ${excerpt(header.words[0])} is not supported; save the network alone`);
  }
  return builder.build();
}

export function write(instance: Instance): string {
  if (instance.names?.some((name) => /["\n]/.test(name)))
    throw new InputError('a label in Pajek cannot hold a quotation mark or a line break');
  const vertices = describedVertices(instance).map(({ id, name }) => `${id + 1} "${name ?? id + 1}"\n`);
  const edges = portedEdges(instance).map(({ source, target }) => `${source + 1} ${target + 1}\n`);
  return `*Vertices ${vertices.length}\n${vertices.join('')}*Edges\n${edges.join('')}`;
}

function sectionsOf(text: string): Section[] {
  const sections: Section[] = [];
  let count = 0;
  for (const { number, text: line } of contentLines(text)) {
    if (sections.length === 0 && /^\*network\b/i.test(line)) continue;
    const words = [...line.matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word);
    const entry = { line: number, words };
    if (line.startsWith('*')) sections.push({ name: words[0].slice(1).toLowerCase(), header: entry, entries: [] });
    else if (sections.length > 0) sections[sections.length - 1].entries.push(entry);
    else throw errorAt(number, `expected a header such as "*Vertices 5", but found ${excerpt(line)}`);
    checkSize(0, ++count / 3);
  }
  return sections;
}

/** networkx writes each further attribute as its key and its value. */
function attributesOf(words: readonly string[]): Attributes {
  return Object.fromEntries(
    words.flatMap((word, index) => (/^door$|port$/i.test(word) ? [[word, words[index + 1]]] : [])),
  );
}
