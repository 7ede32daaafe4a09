import { counted } from '../base/text.js';
import { parseCell } from './cell.js';
import type { PlacedCell, Vocabulary } from './table.js';
import { errorAt, quoted, type Span } from './words.js';

export interface Pattern {
  /** How many hops it reaches. */
  readonly radius: number;
  readonly cells: readonly PlacedCell[];
  /** The robot's own cell, as written. */
  readonly middle: Span;
}

/** Reads rows of cells, none of them empty. No cell beyond `visibility`, or else the radius, may ask anything. */
export function parsePattern(
  rows: readonly (readonly Span[])[],
  vocabulary: Vocabulary,
  visibility: number | undefined,
): Pattern {
  const parsed = rows.map((row) => row.map((word) => parseCell(word, vocabulary)));
  const radius = vocabulary.model.shape === 'grid' ? radiusOfPicture(rows) : radiusOfRow(rows);
  const sight = visibility ?? radius;
  const cells = rows.flatMap((row, y) =>
    row.flatMap((word, x): PlacedCell[] => {
      if (word.text === '*') return [];
      const [right, up] = [x - (row.length - 1) / 2, (rows.length - 1) / 2 - y];
      const hops = Math.abs(right) + Math.abs(up);
      if (hops > sight)
        throw errorAt(
          word,
          `${quoted(word)} is ${hops} hops away and robots see ${sight}; write "*", or "visibility: ${hops}" in the header`,
        );
      return [{ right, up, cell: parsed[y][x] }];
    }),
  );
  const middleRow = rows[rows.length >> 1];
  return { radius, cells, middle: middleRow[middleRow.length >> 1] };
}

function radiusOfRow([row, second]: readonly (readonly Span[])[]): number {
  if (second)
    throw errorAt(second[0], 'a pattern on a ring or line is one row; for pictures, write "graph: grid" in the header');
  if (row.length % 2 === 0)
    throw errorAt(
      row[0],
      `the pattern has ${counted(row.length, 'cell')}, but needs an odd number, with the robot in the middle`,
    );
  return (row.length - 1) / 2;
}

/** A picture is a diamond, whose rows have 1, 3, ..., 3, 1 cells, or a square. */
function radiusOfPicture(rows: readonly (readonly Span[])[]): number {
  if (rows.length % 2 === 0)
    throw errorAt(
      rows[0][0],
      `the picture has ${counted(rows.length, 'row')}, but needs an odd number, with the robot in the middle one`,
    );
  const radius = (rows.length - 1) / 2;
  const isSquare = rows[0].length === rows.length;
  rows.forEach((row, y) => {
    const width = isSquare ? rows.length : rows.length - 2 * Math.abs(y - radius);
    if (row.length !== width)
      throw errorAt(
        row[0],
        `this row has ${counted(row.length, 'cell')}, where a ${isSquare ? 'square' : 'diamond'} of ${counted(rows.length, 'row')} has ${width}`,
      );
  });
  return radius;
}
