import type { Vocabulary } from './table.js';
import { errorAt, quoted, type Span, slice, split, unknownAt } from './words.js';

/** The colors on a vertex in ascending order, or `undefined` beyond the end of a line or the border of a grid. */
export type Content = readonly string[] | undefined;

export type Alternative =
  | { readonly kind: 'anything' | 'somebody' | 'wall' }
  | { readonly kind: 'exactly' | 'at-least'; readonly colors: readonly string[] };

/** A test of one vertex. */
export interface Cell {
  readonly negated: boolean;
  readonly alternatives: readonly Alternative[];
}

const SIGNS = new Map<string, Alternative>([
  ['*', { kind: 'anything' }],
  ['+', { kind: 'somebody' }],
  ['|', { kind: 'wall' }],
  ['.', { kind: 'exactly', colors: [] }],
]);

export function parseCell(word: Span, vocabulary: Vocabulary): Cell {
  const negated = word.text.startsWith('!');
  const parts = split(slice(word, negated ? 1 : 0), '/');
  if (negated && parts.length > 1)
    throw errorAt(word, `in ${quoted(word)} it is unclear how far the "!" reaches; list what does match`);
  if (parts.some(({ text }) => text === '*') && word.text !== '*')
    throw errorAt(word, `${quoted(word)} is no cell: "*" matches anything, so it stands alone`);
  return { negated, alternatives: parts.map((part) => SIGNS.get(part.text) ?? parseColors(part, vocabulary)) };
}

function parseColors(part: Span, vocabulary: Vocabulary): Alternative {
  const atLeast = part.text.endsWith('*');
  const names = split(part, ',').map((name) => (atLeast && /.\*$/.test(name.text) ? slice(name, 0, -1) : name));
  const colors = towerOf(part, names, vocabulary);
  const twice = colors.find((color, index) => color === colors[index + 1]);
  if (twice !== undefined && vocabulary.model.towers === 'colors')
    throw errorAt(part, `with "sees: colors" a robot cannot tell two ${twice} from one; write "sees: counts"`);
  return { kind: atLeast ? 'at-least' : 'exactly', colors };
}

/** The colors that `names`, the parts of `word`, put on one vertex. */
export function towerOf(word: Span, names: readonly Span[], vocabulary: Vocabulary): string[] {
  if (names.some(({ text }) => text === '' || SIGNS.has(text)))
    throw errorAt(word, `${quoted(word)} is no cell; spaces part the cells, and commas the colors on one vertex`);
  const colors = names.map((name) => parseColor(name, vocabulary)).sort();
  if (colors.length > 1 && vocabulary.model.towers === 'none')
    throw errorAt(word, `${quoted(word)} is a tower, and the header says "towers: no"`);
  return colors;
}

export function parseColor(word: Span, { colors }: Pick<Vocabulary, 'colors'>): string {
  if (!colors.includes(word.text)) throw unknownAt(word, 'color', colors);
  return word.text;
}

export function matches({ negated, alternatives }: Cell, content: Content): boolean {
  return alternatives.some((alternative) => fits(alternative, content)) !== negated;
}

function fits(alternative: Alternative, content: Content): boolean {
  if (alternative.kind === 'anything') return true;
  if (content === undefined) return alternative.kind === 'wall';
  if (!('colors' in alternative)) return alternative.kind === 'somebody' && content.length > 0;
  const { kind, colors } = alternative;
  return (kind === 'at-least' || colors.length === content.length) && lacking(content, colors).length === 0;
}

/** What the multiset `have` lacks of `wanted`. */
export function lacking(have: readonly string[], wanted: readonly string[]): string[] {
  const missing = [...wanted];
  for (const color of have) if (missing.includes(color)) missing.splice(missing.indexOf(color), 1);
  return missing;
}
