// What Python prints, and so networkx writes: tuples as names, and a dict of attributes.
import type { Attributes } from './attributes.js';

const ITEM = "(?:-?\\d[\\d.]*|'[^']*')";
const tupleOf = (item: string): string => `\\(${item}(?:, ?${item}){1,50}\\)`;

/** The source of a pattern for `(0, 1)` or `(('a', 0), 1)`. */
export const TUPLE = tupleOf(`(?:${ITEM}|${tupleOf(`(?:${ITEM}|${tupleOf(ITEM)})`)})`);

const END = `(${TUPLE}|[\\p{L}\\p{N}_.-]+)`;
const ENDS = new RegExp(`^( *)${END}( +| *, *| +-[->]? +)${END}(?=[ ,]|$)`, 'u');

/** Puts quotation marks around the tuples at the ends of an edge, whose commas and spaces would split them. */
export function withQuotedTuples(line: string): string {
  if (!line.includes('(') || /[\t;|"]/.test(line)) return line;
  const quoted = (end: string): string => (end.startsWith('(') ? `"${end}"` : end);
  return line.replace(ENDS, (_, indent, source, gap, target) => indent + quoted(source) + gap + quoted(target));
}

/** The length of the dict at the start of the text, if it is closed. */
export function dictLength(text: string): number | undefined {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/[{}]|'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/g)) {
    if (token === '{') depth++;
    else if (token === '}' && --depth === 0) return index + 1;
  }
  return undefined;
}

/** The entries of a dict that have a number or a string as their value. */
export function dictEntries(dict: string): Attributes {
  const entries = dict.matchAll(/[{ ]['"]([\w -]+)['"]: *(?:np\.\w+\()?(?:'([^']*)'|"([^"]*)"|(-?[\d.]+))/g);
  return Object.fromEntries([...entries].map(([, key, ...values]) => [key, values.find(Boolean)]));
}
