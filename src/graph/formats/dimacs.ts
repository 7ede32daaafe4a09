// DIMACS (`p edge 3 2`, then `e 1 2`) and PACE (`p tw 3 2`, then `1 2`). Both number the vertices from 1.
import { InputError } from '../../base/errors.js';
import { counted } from '../../base/text.js';
import { checkSize, edgesOf } from '../adjacency.js';
import type { Instance } from '../instance.js';
import { contentLines } from '../lines.js';
import { errorAt, excerpt, located } from '../located.js';
import type { Reading } from '../reading.js';
import { GraphBuilder } from './builder.js';

interface Header {
  readonly line: number;
  readonly vertices: number;
  readonly edges: number;
}

export function read(text: string, reading: Reading): Instance {
  const builder = new GraphBuilder(reading);
  let header: Header | undefined;
  let listed = 0;
  for (const { number, text: line } of contentLines(text)) {
    if (/^c/i.test(line)) continue;
    if (!header) {
      header = readHeader(line, number);
      for (let vertex = 1; vertex <= header.vertices; vertex++) builder.addVertex(String(vertex), number);
      continue;
    }
    // Weights and coordinates of vertices.
    if (/^[nv]\s/i.test(line)) continue;
    const ends = /^(?:[ea]\s+)?(\d+)\s+(\d+)(?:\s+-?[\d.]+)?$/i.exec(line)?.slice(1).map(Number);
    if (!ends) throw errorAt(number, `expected an edge such as "e 1 2" or "1 2", but found ${excerpt(line)}`);
    for (const end of ends) {
      if (end < 1 || end > header.vertices)
        throw errorAt(number, `there is no vertex ${end}: line ${header.line} allows 1 to ${header.vertices}`);
    }
    builder.addEdge(String(ends[0]), String(ends[1]), number);
    listed++;
  }
  if (!header) throw new InputError('there is no header such as "p edge 5 4" in it');
  // Where edges are listed in both directions, some tools count lines and others edges.
  if (header.edges !== listed && header.edges !== builder.edgeCount) {
    throw errorAt(
      header.line,
      `the header announces ${counted(header.edges, 'edge')}, but the file has ${builder.edgeCount}`,
    );
  }
  return builder.build();
}

export function write({ ports }: Instance, format: string): string {
  const [problem, prefix] = format === 'pace' ? ['tw', ''] : ['edge', 'e '];
  const edges = edgesOf(ports).map(([one, other]) => `${prefix}${one + 1} ${other + 1}\n`);
  return `p ${problem} ${ports.length} ${edges.length}\n${edges.join('')}`;
}

function readHeader(text: string, line: number): Header {
  const [, problem, vertices, edges] = /^p\s+([a-z]+)\s+(\d+)\s+(\d+)$/i.exec(text) ?? [];
  if (!problem) throw errorAt(line, `expected a header such as "p edge 5 4", but found ${excerpt(text)}`);
  if (/^(w?cnf|hs)$/i.test(problem)) throw errorAt(line, `a "${problem}" file does not hold a graph`);
  located(`line ${line}`, () => checkSize(Number(vertices), Number(edges) / 2));
  return { line, vertices: Number(vertices), edges: Number(edges) };
}
