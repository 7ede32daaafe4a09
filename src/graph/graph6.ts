// nauty's one-line formats. Each character from `?` to `~` carries six bits, the highest first.
import { InputError } from '../base/errors.js';
import { counted } from '../base/text.js';
import { checkSize, edgesOf, fromEdges } from './adjacency.js';
import type { Adjacency } from './instance.js';
import { Reading } from './reading.js';
import type { Edge } from './topology.js';

const OFFSET = 63;
const LONG_SIZE = 63;
// graph6 spends a bit on each pair of vertices; at this size a line takes 33 MB.
const MAX_GRAPH6_VERTICES = 20_000;

/** The graph as a graph6 line, with no line end. */
export function toGraph6(adjacency: Adjacency): string {
  const vertices = adjacency.length;
  if (vertices > MAX_GRAPH6_VERTICES) {
    throw new InputError(
      `graph6 is limited to ${counted(MAX_GRAPH6_VERTICES, 'vertex', 'vertices')}; use sparse6 (.s6)`,
    );
  }
  const sextets = new Uint8Array(Math.ceil(pairCount(vertices) / 6));
  adjacency.forEach((neighbors, high) => {
    for (const low of neighbors) if (low < high) setBit(sextets, pairCount(high) + low);
  });
  return toCharacters(sizeSextets(vertices)) + toCharacters(sextets);
}

/** The graph as a sparse6 line, with no line end. */
export function toSparse6(adjacency: Adjacency): string {
  const vertices = adjacency.length;
  const width = vertexWidth(vertices);
  const bits: number[] = [];
  const emit = (advance: number, vertex: number): void => {
    bits.push(advance);
    for (let shift = width - 1; shift >= 0; shift--) bits.push((vertex >> shift) & 1);
  };
  let current = 0;
  for (const [low, high] of edgesOf(adjacency).sort((a, b) => a[1] - b[1])) {
    if (high > current + 1) emit(1, high);
    emit(high === current + 1 ? 1 : 0, low);
    current = high;
  }
  // Padding of ones alone would here read as a loop on the last vertex.
  if (vertices === 2 ** width && current === vertices - 2 && (6 - (bits.length % 6)) % 6 > width) bits.push(0);
  while (bits.length % 6 > 0) bits.push(1);
  const sextets = new Uint8Array(bits.length / 6);
  for (const [position, bit] of bits.entries()) if (bit) setBit(sextets, position);
  return `:${toCharacters(sizeSextets(vertices))}${toCharacters(sextets)}`;
}

/** Reads a graph6 or sparse6 line, with or without its `>>graph6<<` header. Neighbors are in ascending order. */
export function fromGraph6(line: string, reading?: Reading): Adjacency {
  const text = line.trim().replace(/^>>(graph6|sparse6)<<\s*/, '');
  if (/^(&|>>digraph6)/.test(text)) throw new InputError('this is digraph6, but graphs must be undirected');
  if (text.startsWith(';')) throw new InputError('incremental sparse6 is not supported; pass it through `copyg -s`');
  const sparse = text.startsWith(':');
  const sextets = fromCharacters(sparse ? text.slice(1) : text, sparse ? 'sparse6' : 'graph6');
  const [start, end] = sextets[0] !== LONG_SIZE ? [0, 1] : sextets[1] !== LONG_SIZE ? [1, 4] : [2, 8];
  if (sextets.length < end) throw new InputError('the graph6 line ends before its number of vertices');
  const vertices = readBits(sextets, start * 6, (end - start) * 6);
  checkSize(vertices);
  const body = sextets.subarray(end);
  return fromEdges(vertices, sparse ? sparseEdges(vertices, body, reading) : denseEdges(vertices, body, end));
}

function denseEdges(vertices: number, sextets: Uint8Array, prefix: number): Edge[] {
  const expected = Math.ceil(pairCount(vertices) / 6);
  if (sextets.length !== expected) {
    throw new InputError(
      `a graph6 line for ${counted(vertices, 'vertex', 'vertices')} has ${counted(prefix + expected, 'character')}, but this one has ${prefix + sextets.length}`,
    );
  }
  const edges: Edge[] = [];
  let position = 0;
  for (let high = 1; high < vertices; high++) {
    for (let low = 0; low < high; low++) if (readBits(sextets, position++, 1)) edges.push([low, high]);
    checkSize(vertices, edges.length);
  }
  if (readBits(sextets, position, expected * 6 - position) !== 0) {
    throw new InputError(
      'the graph6 line is damaged: its last character has bits set beyond the last pair of vertices',
    );
  }
  return edges;
}

function sparseEdges(vertices: number, sextets: Uint8Array, reading = new Reading()): Edge[] {
  const width = vertexWidth(vertices);
  const edges: Edge[] = [];
  const seen = new Set<number>();
  let current = 0;
  let used = 0;
  for (let position = 0; position + width < sextets.length * 6; position += width + 1) {
    current += readBits(sextets, position, 1);
    const vertex = readBits(sextets, position + 1, width);
    if (current >= vertices || vertex >= vertices) break;
    used = position + width + 1;
    if (vertex > current) {
      current = vertex;
      continue;
    }
    const pair = current * vertices + vertex;
    if (vertex === current) reading.dropLoop(`vertex ${vertex} has a loop`);
    else if (seen.has(pair)) reading.mergeParallelEdge(`two edges join vertices ${vertex} and ${current}`);
    else checkSize(vertices, edges.push([vertex, current]));
    seen.add(pair);
  }
  if (sextets.length * 6 - used >= 6) {
    throw new InputError('the sparse6 line is damaged: it is cut short, or names a vertex beyond the last');
  }
  return edges;
}

function pairCount(vertices: number): number {
  return (vertices * (vertices - 1)) / 2;
}

function vertexWidth(vertices: number): number {
  return vertices < 2 ? 0 : 32 - Math.clz32(vertices - 1);
}

function sizeSextets(vertices: number): Uint8Array {
  const digits = (count: number): number[] =>
    Array.from({ length: count }, (_, index) => Math.floor(vertices / 64 ** (count - 1 - index)) % 64);
  if (vertices < LONG_SIZE) return Uint8Array.of(vertices);
  return Uint8Array.from(
    vertices < LONG_SIZE * 64 ** 2 ? [LONG_SIZE, ...digits(3)] : [LONG_SIZE, LONG_SIZE, ...digits(6)],
  );
}

function setBit(sextets: Uint8Array, position: number): void {
  sextets[Math.floor(position / 6)] |= 32 >> (position % 6);
}

function readBits(sextets: Uint8Array, start: number, count: number): number {
  let value = 0;
  for (let position = start; position < start + count; position++) {
    value = value * 2 + ((sextets[Math.floor(position / 6)] >> (5 - (position % 6))) & 1);
  }
  return value;
}

function toCharacters(sextets: Uint8Array): string {
  return Buffer.from(sextets.map((sextet) => sextet + OFFSET)).toString('latin1');
}

function fromCharacters(text: string, format: string): Uint8Array {
  const stray = /[^?-~]/u.exec(text);
  if (stray) {
    throw new InputError(
      `${JSON.stringify(stray[0])} cannot stand in a ${format} line, whose characters run from ? to ~`,
    );
  }
  return Buffer.from(text, 'latin1').map((byte) => byte - OFFSET);
}
