import { InputError } from '../base/errors.js';

/** A piece of a table's text, with the place where it starts. */
export interface Span {
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

export function errorAt({ line, column }: Span, cause: string): InputError {
  return new InputError(`line ${line}, column ${column}: ${cause}`);
}

/** A span for a message. */
export function quoted({ text }: Span): string {
  return `"${text.length > 40 ? `${text.slice(0, 40)}...` : text}"`;
}

export function unknownAt(word: Span, what: string, known: readonly string[]): InputError {
  return errorAt(word, `unknown ${what} ${quoted(word)}; known: ${known.join(', ')}`);
}

/** What PDFs, word processors and other keyboards put for our signs. Each is one character, so columns stay right. */
const LOOK_ALIKES: readonly (readonly [RegExp, (sign: string) => string])[] = [
  [/[\s\u200b\u2060\u200e\u200f]/g, () => ' '],
  [/[\uff01-\uff5e]/g, (sign) => String.fromCharCode(sign.charCodeAt(0) - 0xfee0)],
  [/[\u2010-\u2015\u2212]/g, () => '-'],
  [/[∗⋆]/g, () => '*'],
  [/[·⋅∅]/g, () => '.'],
  [/¬/g, () => '!'],
  [/[“”„]/g, () => '"'],
];

/** The lines that say something, without comments and the fences of a Markdown block. */
export function linesOf(text: string): Span[] {
  return text
    .normalize('NFC')
    .split(/\r\n?|[\n\u0085\u2028\u2029]/)
    .map((line, index) => {
      const plain = LOOK_ALIKES.reduce((sofar, [signs, ours]) => sofar.replace(signs, ours), line);
      return slice({ text: plain.split(/#|\/\/|^ *%/, 1)[0], line: index + 1, column: 1 }, 0);
    })
    .filter(({ text }) => !/^(```\w*|[-=]{3,})?$/.test(text));
}

/** A part of a span, without the spaces around it. */
export function slice({ text, line, column }: Span, from: number, to = text.length): Span {
  const part = text.slice(from, to);
  const trimmed = part.trimStart();
  return { text: trimmed.trimEnd(), line, column: column + from + part.length - trimmed.length };
}

/** The matches of a global expression. */
export function matchesIn(span: Span, expression: RegExp): Span[] {
  return [...span.text.matchAll(expression)].map(({ 0: text, index }) => slice(span, index, index + text.length));
}

/** The parts between separators, the empty ones too. */
export function split(span: Span, separator: string): Span[] {
  let from = 0;
  return span.text.split(separator).map(({ length }) => {
    from += length + 1;
    return slice(span, from - length - 1, from - 1);
  });
}

/** Words, where a space beside a comma or a slash parts nothing: `G, W` is one cell. */
export function wordsOf(span: Span): Span[] {
  return matchesIn(span, /(?:[,/] *|[^ ,/](?: +(?=[,/]))?)+/g);
}

/** The items of a list, however they are parted, bracketed or quoted. */
export function itemsOf(span: Span): Span[] {
  return matchesIn(span, /[^ ,;{}[\]"]+/g);
}

/** The place just after a span. */
export function endOf(span: Span): Span {
  return slice(span, span.text.length);
}
