import { type Direction, FINISH } from '../model/api.js';
import { STEPS } from '../model/view/frames.js';
import { matches, parseColor } from './cell.js';
import { tellingContents } from './contents.js';
import { type Pattern, parsePattern } from './pattern.js';
import type { Rule, Vocabulary } from './table.js';
import { endOf, errorAt, matchesIn, quoted, type Span, slice, split, unknownAt, wordsOf } from './words.js';

export const ARROW = /--?>|==?>|[→⟶⇒⟹]/;

export const RULE_FORM = 'a rule is "NAME: OWN-COLOR sees CELLS -> [NEW-COLOR] MOVE"';

const MOVE_SIGNS = new Map([
  ['←', 'left'],
  ['→', 'right'],
  ['↑', 'up'],
  ['↓', 'down'],
  ['⊥', 'stay'],
]);

/** A rule's name, and its lines from the colon on. */
export interface RuleText {
  readonly name: Span;
  readonly lines: Span[];
}

/** A rule, with the radius of its pattern. */
export function parseRule(
  { name, lines }: RuleText,
  vocabulary: Vocabulary,
  visibility: number | undefined,
): [Rule, number] {
  const last = lines[lines.length - 1];
  const arrow = ARROW.exec(last.text);
  if (!arrow)
    throw errorAt(
      endOf(last),
      `rule ${name.text} has no "->"; ${RULE_FORM}. A "#" starts a comment, and a wall is "|"`,
    );
  const [first, ...further] = [...lines.slice(0, -1), slice(last, 0, arrow.index)];
  const [subject, verb] = wordsOf(first);
  if (verb?.text.toLowerCase() !== 'sees') throw errorAt(verb ?? first, `"sees" is missing; ${RULE_FORM}`);
  const own =
    subject.text === '*' ? vocabulary.colors : split(subject, '/').map((word) => parseColor(word, vocabulary));
  if (subject.text !== '*' && own.includes(FINISH)) throw errorAt(subject, `a robot that shows ${FINISH} never acts`);

  const rows = [slice(first, verb.column - first.column + verb.text.length), ...further]
    .flatMap((line) => split(line, ';').map(wordsOf))
    .filter((row) => row.length > 0);
  if (rows.length === 0) throw errorAt(endOf(verb), `the cells are missing; ${RULE_FORM}`);
  const pattern = parsePattern(rows, vocabulary, visibility);
  refuseAbsentRobot(pattern, own, subject.text === '*', vocabulary);

  const action = parseAction(slice(last, arrow.index + arrow[0].length), vocabulary);
  refuseMoveIntoWall(pattern, action.directions, last);
  const picture = rows.map((row) => row.map(({ text }) => text.replaceAll(' ', '')).join(' ')).join(' ; ');
  const outcome = [action.color, action.directions.join('/') || 'stay'].filter(Boolean).join(' ');
  const text = `${subject.text} sees ${picture} -> ${outcome}`;
  return [{ name: name.text, line: name.line, text, own, pattern: pattern.cells, ...action }, pattern.radius];
}

function parseAction(span: Span, vocabulary: Vocabulary): Pick<Rule, 'color' | 'directions'> {
  // Papers write "G, left", and people end a line with a semicolon or a full stop.
  const words = matchesIn(span, /(?:\/ *|[^ ,;./](?: +(?=\/))?)+/g);
  const moves = ['left', 'right', ...(vocabulary.model.shape === 'grid' ? ['up', 'down'] : []), 'stay'];
  const moveOf = ({ text }: Span): string => MOVE_SIGNS.get(text) ?? text.toLowerCase();
  const isMove = (word: Span): boolean => moves.includes(moveOf(split(word, '/')[0]));
  const recolors =
    words.length > 0 && !isMove(words[0]) && (words.length > 1 || vocabulary.colors.includes(words[0].text));
  const color = recolors ? parseColor(words[0], vocabulary) : undefined;
  const [move, surplus] = words.slice(recolors ? 1 : 0);
  if (!move) throw errorAt(endOf(span), `the move is missing: ${moves.join(', ')}`);
  const chosen = split(move, '/').map((word) => {
    if (!moves.includes(moveOf(word))) throw unknownAt(word, 'move', moves);
    return moveOf(word);
  });
  if (surplus) throw errorAt(surplus, `${quoted(surplus)} follows the move; a rule ends with "[NEW-COLOR] MOVE"`);
  if (chosen.length > 1 && chosen.includes('stay'))
    throw errorAt(move, 'the adversary may choose between directions, but not whether to stay');
  const directions = [...new Set(chosen)].filter((one) => one !== 'stay') as Direction[];
  if (color === FINISH && directions.length > 0) throw errorAt(move, 'a robot cannot both finish and move');
  return { color, directions };
}

/** The commonest slip is to leave the robot itself out of its cell. */
function refuseAbsentRobot(
  { cells, middle }: Pattern,
  own: readonly string[],
  isAny: boolean,
  vocabulary: Vocabulary,
): void {
  const cell = cells.find(({ right, up }) => right === 0 && up === 0)?.cell;
  if (!cell) return;
  const absent = own.filter((color) =>
    tellingContents([cell], vocabulary, color)?.every((content) => !matches(cell, content)),
  );
  if (isAny ? absent.length === own.length : absent.length > 0)
    throw errorAt(
      middle,
      `the middle cell includes the robot's own light, so ${quoted(middle)} never matches for ${isAny ? 'any robot' : absent[0]}`,
    );
}

function refuseMoveIntoWall({ cells }: Pattern, directions: readonly Direction[], line: Span): void {
  for (const direction of directions) {
    const [x, y] = STEPS[direction];
    const cell = cells.find(({ right, up }) => right === x && up === y)?.cell;
    if (cell && !cell.negated && cell.alternatives.some(({ kind }) => kind === 'wall'))
      throw errorAt(line, `the rule moves ${direction}, where its pattern has a wall`);
  }
}
