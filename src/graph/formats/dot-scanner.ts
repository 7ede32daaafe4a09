import { errorAt } from '../located.js';
import type { Attributes } from './attributes.js';
import { Scanner } from './scanner.js';

const IGNORED = /[ \t\n\f\v\u00a0]+|\/\/.*|#.*|\/\*[\s\S]*?\*\//y;
const WORD = /[a-z_\u0080-\uffff][\w\u0080-\uffff]*|-?(\.\d+|\d+(\.\d*)?)(?![\w.\u0080-\uffff])/iy;

/** Reads the names, strings and lists of attributes of DOT. */
export class DotScanner extends Scanner {
  constructor(text: string) {
    // DOT takes a no-break space for a letter, but text pasted from a page has one for every space.
    super(/^\s*(strict|(di)?graph)\u00a0/i.test(text) ? text.replaceAll('\u00a0', ' ') : text, IGNORED);
  }

  attributes(): Attributes {
    const entries: [string, string][] = [];
    while (this.take(/\[/y)) {
      while (!this.take(/\]/y)) {
        const key = this.id('an attribute or "]"');
        entries.push([key, this.take(/=/y) ? this.id('a value') : 'true']);
        this.take(/[,;]/y);
      }
    }
    return Object.fromEntries(entries);
  }

  id(what: string): string {
    const id = this.optionalId();
    if (id === undefined) throw this.expected(what);
    return id;
  }

  optionalId(): string | undefined {
    const first = this.text[this.offset];
    if (first === '<') return this.#html();
    if (first !== '"') {
      const { line } = this;
      const word = this.take(WORD);
      if (word && /[“”„]/.test(word)) throw errorAt(line, 'DOT needs straight quotation marks, not curly ones');
      return word;
    }
    let text = '';
    do
      text += this.expect(/"[^"\\]*(\\[\s\S][^"\\]*){0,100000}"/y, 'a string with both its quotation marks').slice(
        1,
        -1,
      );
    while (this.take(/\+/y));
    return text.replace(/\\([\s\S])/g, (pair, next) => (next === '"' ? '"' : next === '\n' ? '' : pair));
  }

  /** The text of an HTML-like string, without its tags. */
  #html(): string {
    let plain = '';
    for (let offset = this.offset, depth = 0; offset < this.text.length; offset++) {
      const character = this.text[offset];
      if (character === '<') depth++;
      else if (character === '>') depth--;
      else if (depth === 1) plain += character;
      if (depth > 0) continue;
      this.moveTo(offset + 1);
      return plain.trim();
    }
    throw errorAt(this.line, 'this "<" is never closed');
  }
}
