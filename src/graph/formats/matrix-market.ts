// Matrix Market: a square matrix, in which each entry other than zero is an edge. Rows are numbered from 1.
import { counted } from '../../base/text.js';
import { checkSize, edgesOf } from '../adjacency.js';
import type { Instance } from '../instance.js';
import { contentLines } from '../lines.js';
import { errorAt, excerpt, located } from '../located.js';
import type { Reading } from '../reading.js';
import { GraphBuilder } from './builder.js';

// Some collections write one percent sign.
const BANNER =
  /^\s*%%? ?MatrixMarket\s+matrix\s+(coordinate|array)\s+(pattern|integer|real|double|complex)\s+(general|symmetric|skew-symmetric|hermitian)\b/i;

export function read(text: string, reading: Reading): Instance {
  const [, layout, field, symmetry] = BANNER.exec(text)?.map((word) => word.toLowerCase()) ?? [];
  if (!layout) throw errorAt(1, 'expected a banner such as "%%MatrixMarket matrix coordinate pattern symmetric"');
  const isSparse = layout === 'coordinate';
  const lines = contentLines(text);
  const header = lines.next().value;
  const sizes = (isSparse ? /^(\d+)\s+(\d+)\s+(\d+)$/ : /^(\d+)\s+(\d+)$/).exec(header?.text ?? '');
  if (!sizes)
    throw errorAt(header?.number ?? 1, `expected the size of the matrix, such as "5 5${isSparse ? ' 4' : ''}"`);
  const [size, columns, announced = denseCount(size, symmetry)] = sizes.slice(1).map(Number);
  if (size !== columns)
    throw errorAt(header.number, `an adjacency matrix is square, but this one is ${size} by ${columns}`);
  located(`line ${header.number}`, () => checkSize(size));

  const builder = new GraphBuilder(reading);
  for (let vertex = 1; vertex <= size; vertex++) builder.addVertex(String(vertex), header.number);
  const width = (isSparse ? 2 : 0) + ({ pattern: 0, complex: 2 }[field] ?? 1);
  const positions = densePositions(size, symmetry);
  let listed = 0;
  for (const { number, text: line } of lines) {
    const numbers = line.split(/\s+/).map(Number);
    if (numbers.length !== width || numbers.some(Number.isNaN))
      throw errorAt(number, `expected an entry of ${counted(width, 'number')}, but found ${excerpt(line)}`);
    if (++listed > announced)
      throw errorAt(number, `line ${header.number} announces only ${counted(announced, 'entry', 'entries')}`);
    const ends: number[] = isSparse ? numbers.splice(0, 2) : positions.next().value;
    const stray = ends.find((end) => !Number.isInteger(end) || end < 1 || end > size);
    if (stray !== undefined)
      throw errorAt(number, `there is no vertex ${stray}: line ${header.number} allows 1 to ${size}`);
    if (field === 'pattern' || numbers.some((value) => value !== 0))
      builder.addEdge(String(ends[0]), String(ends[1]), number);
    else if (isSparse) reading.note('an entry of 0 is no edge', number);
  }
  if (listed < announced)
    throw errorAt(
      header.number,
      `the header announces ${counted(announced, 'entry', 'entries')}, but the file has ${listed}`,
    );
  return builder.build();
}

export function write({ ports }: Instance): string {
  const entries = edgesOf(ports).map(([low, high]) => `${high + 1} ${low + 1}\n`);
  return `%%MatrixMarket matrix coordinate pattern symmetric\n${ports.length} ${ports.length} ${entries.length}\n${entries.join('')}`;
}

function denseCount(size: number, symmetry: string): number {
  return symmetry === 'general' ? size * size : (size * (size + (symmetry === 'skew-symmetric' ? -1 : 1))) / 2;
}

/** An array is listed column by column, and a symmetric one only from the diagonal down. */
function* densePositions(size: number, symmetry: string): Generator<number[]> {
  for (let column = 1; column <= size; column++) {
    const top = symmetry === 'general' ? 1 : column + (symmetry === 'skew-symmetric' ? 1 : 0);
    for (let row = top; row <= size; row++) yield [row, column];
  }
}
