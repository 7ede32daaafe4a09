import { type Cell, type Content, lacking } from './cell.js';
import type { Vocabulary } from './table.js';

const MOST_CONTENTS = 2000;

/**
 * One content for each way in which a vertex can answer `cells`, or `undefined` if there are too many.
 * With `own`, the vertex is that of a robot of this color.
 */
export function tellingContents(
  cells: readonly Cell[],
  { colors, model }: Vocabulary,
  own?: string,
): Content[] | undefined {
  if (model.towers === 'none') return own ? [[own]] : [undefined, [], ...colors.map((color) => [color])];
  const named = (kind: string): (readonly string[])[] =>
    cells.flatMap(({ alternatives }) =>
      alternatives.flatMap((one) => (one.kind === kind && 'colors' in one ? [one.colors] : [])),
    );
  const found = new Map<string, readonly string[]>();
  const add = (content: readonly string[]): unknown => found.set(content.toSorted().join(), content.toSorted());
  add(own ? [own] : []);
  for (const least of named('at-least')) {
    for (const content of [...found.values()]) add([...content, ...lacking(content, least)]);
    if (found.size > MOST_CONTENTS) return undefined;
  }
  const exact = named('exactly');
  for (const content of exact) if (!own || content.includes(own)) add(content);
  // A content that some cell names exactly cannot stand for the larger ones. The loop also visits what it adds.
  const special = new Set(['', ...exact.map((content) => content.join())]);
  for (const [key, content] of found) {
    if (!special.has(key)) continue;
    for (const color of colors) if (model.towers === 'counts' || !content.includes(color)) add([...content, color]);
  }
  return own ? [...found.values()] : [undefined, ...found.values()];
}
