import { parseColor, towerOf } from './cell.js';
import type { Header } from './header.js';
import type { Picture, StartRules, Vocabulary } from './table.js';
import { errorAt, matchesIn, quoted, type Span, split, wordsOf } from './words.js';

const SHAPES = ['connected', 'aperiodic', 'rigid', 'distinct'] as const;
const QUANTITIES = ['robots', 'occupied', 'empty', 'vertices'] as const;
const RELATIONS = ['<', '<=', '=', '>=', '>'] as const;

export type Quantity = (typeof QUANTITIES)[number];
export type Relation = (typeof RELATIONS)[number];

export type StartCondition =
  | { readonly kind: (typeof SHAPES)[number] }
  | { readonly kind: 'odd' | 'even'; readonly quantity: Quantity }
  | { readonly kind: Relation; readonly quantity: Quantity; readonly bound: Quantity | number };

/** Reads the lines `start`, `starts` and `start colors`. */
export function parseStarts(header: Header, vocabulary: Vocabulary): StartRules {
  const phrases = header.all('starts').flatMap((value) => matchesIn(value, /[^,; ][^,;]*/g));
  const towers = phrases.find(({ text }) => text.toLowerCase() === 'towers');
  if (towers && vocabulary.model.towers === 'none')
    throw errorAt(towers, 'starts cannot have towers, since the header says "towers: no"');
  const conditions = phrases.filter((phrase) => phrase !== towers).map(parseCondition);
  const colors = header.items('start colors').map((word) => parseColor(word, vocabulary));
  const listed = header.all('start').map((value) => parsePicture(value, vocabulary));
  if (listed.length === 0)
    return {
      colors: colors.length > 0 ? [...new Set(colors)] : [vocabulary.colors[0]],
      towers: !!towers,
      conditions,
      listed,
    };

  const surplus = header.get('start colors') ?? towers;
  if (surplus) throw errorAt(surplus, 'the lines "start:" already say which colors and towers there are');
  const vertices = listed.flat(2);
  return {
    colors: vocabulary.colors.filter((color) => vertices.some((tower) => tower.includes(color))),
    towers: vertices.some(({ length }) => length > 1),
    conditions,
    listed,
  };
}

function parseCondition(phrase: Span): StartCondition {
  const plain = phrase.text.toLowerCase().replace('≤', '<=').replace('≥', '>=').replace('==', '=');
  const words = plain.match(/[<=>]+|[^ <=>]+/g) ?? [];
  const among = <Known>(known: readonly Known[], index: number): Known | undefined =>
    known.find((one) => one === words[index]);
  const [shape, quantity] = [among(SHAPES, 0), among(QUANTITIES, 0)];
  const [parity, relation] = [among(['odd', 'even'] as const, 1), among(RELATIONS, 1)];
  const bound = /^\d{1,9}$/.test(words[2]) ? Number(words[2]) : among(QUANTITIES, 2);
  if (words.length === 1 && shape) return { kind: shape };
  if (words.length === 2 && quantity && parity) return { kind: parity, quantity };
  if (words.length === 3 && quantity && relation && bound !== undefined) return { kind: relation, quantity, bound };
  throw errorAt(
    phrase,
    `unknown condition ${quoted(phrase)}; known, with commas between them: towers, ${SHAPES.join(', ')}, and the like of "occupied odd" and "empty >= 2" for ${QUANTITIES.join(', ')}. For one start, write "start: W W W"`,
  );
}

function parsePicture(value: Span, vocabulary: Vocabulary): Picture {
  const unquoted = /^"[^"]*"$/.test(value.text) ? split(value, '"')[1] : value;
  const rows = split(unquoted, ';')
    .map(wordsOf)
    .filter((row) => row.length > 0);
  if (rows.length > 1 && vocabulary.model.shape !== 'grid')
    throw errorAt(rows[1][0], 'a start on a ring or line is one row; give each start its own line "start:"');
  const picture = rows.map((row) =>
    row.map((word) => (word.text === '.' ? [] : towerOf(word, split(word, ','), vocabulary))),
  );
  if (picture.flat(2).length === 0) throw errorAt(value, 'this start has no robot');
  return picture;
}
