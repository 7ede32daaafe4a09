import { FINISH, type ModelChoices } from '../model/api.js';
import { builtInProperties, startProblems } from '../model/property/problems.js';
import { CHOICES } from '../model/semantics/choices.js';
import { errorAt, itemsOf, quoted, type Span, unknownAt } from './words.js';

export const HEADER_KEYS = [
  'name',
  'description',
  'colors',
  'sees',
  'problem',
  'properties',
  'graph',
  'orientation',
  'moves',
  'towers',
  'visibility',
  'start',
  'starts',
  'start colors',
] as const;

export type HeaderKey = (typeof HEADER_KEYS)[number];

const RESERVED = ['sees', 'stay', 'left', 'right', 'up', 'down'];

const TOP: Span = { text: '', line: 1, column: 1 };

/** The key that a line starts with, in any of its spellings. */
export function headerKey({ text }: Span): HeaderKey | undefined {
  const key = text
    .toLowerCase()
    .replace('colour', 'color')
    .replace(/[ _-]+/g, ' ');
  return HEADER_KEYS.find((known) => known === key);
}

/** The `KEY: VALUE` lines of a table. */
export class Header {
  readonly #values = new Map<HeaderKey, Span[]>();

  add(key: HeaderKey, place: Span, value: Span): void {
    const earlier = this.all(key);
    if (earlier.length > 0 && key !== 'start')
      throw errorAt(place, `"${key}" is given twice; the first is on line ${earlier[0].line}`);
    if (itemsOf(value).length === 0) throw errorAt(value, `"${key}" needs a value`);
    this.#values.set(key, [...earlier, value]);
  }

  all(key: HeaderKey): readonly Span[] {
    return this.#values.get(key) ?? [];
  }

  get(key: HeaderKey): Span | undefined {
    return this.all(key)[0];
  }

  text(key: HeaderKey): string | undefined {
    return this.get(key)?.text.replace(/^"(.+)"$/, '$1');
  }

  items(key: HeaderKey): Span[] {
    return this.all(key).flatMap(itemsOf);
  }

  colors(): string[] {
    const words = this.items('colors');
    if (words.length === 0) throw errorAt(TOP, 'the table needs a line such as "colors: G W"');
    const colors = new Set<string>();
    for (const word of words) {
      if (!/^[\p{L}\p{N}_][\p{L}\p{N}\p{M}_'′-]*$/u.test(word.text) || RESERVED.includes(word.text.toLowerCase()))
        throw errorAt(
          word,
          `${quoted(word)} cannot be a color: use letters and digits, and none of ${RESERVED.join(', ')}`,
        );
      if (colors.has(word.text)) throw errorAt(word, `the color ${quoted(word)} is listed twice`);
      if (word.text === FINISH && colors.size === 0)
        throw errorAt(word, `${FINISH} cannot be the first color, which robots start in: it stops them for good`);
      colors.add(word.text);
    }
    return [...colors];
  }

  model(): ModelChoices {
    const sees = this.#choice('sees', ['colors', 'counts']);
    const hasTowers = this.#choice('towers', ['yes', 'no']) !== 'no';
    if (hasTowers && !sees)
      throw errorAt(
        TOP,
        'the table must say what a tower shows: "sees: colors" for the set, "sees: counts" for the multiset, or "towers: no"',
      );
    return {
      start: 'given',
      towers: hasTowers && sees ? sees : 'none',
      orientation: this.#choice('orientation', ['none', 'chirality', 'compass']) ?? 'none',
      moves: this.#choice('moves', CHOICES.moves) ?? 'atomic',
      shape: this.graph() === 'grid' ? 'grid' : 'ring',
    };
  }

  graph(): 'ring' | 'line' | 'grid' | undefined {
    return this.#choice('graph', ['ring', 'line', 'grid']);
  }

  /** The names of the properties of the problems, and of the further ones. */
  properties(): string[] {
    const problems = this.items('problem').map((word) => oneOf(word, 'problem', Object.keys(startProblems)));
    const further = this.items('properties').map((word) => oneOf(word, 'property', propertyNames()));
    const names = [...problems.flatMap((problem) => startProblems[problem].map(({ name }) => name)), ...further];
    if (names.length === 0)
      throw errorAt(TOP, `the table needs a line "problem:" with one of ${Object.keys(startProblems).join(', ')}`);
    return [...new Set(names)];
  }

  visibility(): number | undefined {
    const value = this.get('visibility');
    if (value && !/^[1-9]\d?$/.test(value.text))
      throw errorAt(value, `the visibility must be a number of hops from 1 to 99, not ${quoted(value)}`);
    return value && Number(value.text);
  }

  #choice<Value extends string>(key: HeaderKey, values: readonly Value[]): Value | undefined {
    const [word, surplus] = this.items(key);
    if (surplus) throw errorAt(surplus, `"${key}" takes one word: ${values.join(', ')}`);
    return word && oneOf(word, `value of "${key}"`, values);
  }
}

/** Properties of filling would hold without saying anything, since no table fills a graph through doors. */
function propertyNames(): string[] {
  const ofProblems = Object.values(startProblems).flatMap((properties) => properties.map(({ name }) => name));
  const wanted = [...ofProblems, 'each-explores-forever', 'tower-free', 'collision-free'];
  return [...new Set(builtInProperties.map(({ name }) => name))].filter((name) => wanted.includes(name));
}

function oneOf<Value extends string>(word: Span, what: string, values: readonly Value[]): Value {
  const plain = word.text.toLowerCase().replace('colour', 'color').replaceAll('_', '-');
  const value = values.find((known) => known === plain);
  if (value === undefined) throw unknownAt(word, what, values);
  return value;
}
