import type { InputError } from '../../base/errors.js';
import { lineCounter } from '../lines.js';
import { errorAt, excerpt } from '../located.js';
import { MAX_NESTING } from './attributes.js';

/** A cursor over the text of a bracketed format. All patterns must be sticky. */
export class Scanner {
  offset = 0;
  #depth = 0;
  readonly #lineAt: (offset: number) => number;

  /** `ignored` matches one stretch of white space or one comment. */
  constructor(
    readonly text: string,
    private readonly ignored: RegExp,
  ) {
    this.#lineAt = lineCounter(text);
    this.moveTo(0);
  }

  get line(): number {
    return this.#lineAt(this.offset);
  }

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  moveTo(offset: number): void {
    this.offset = offset;
    for (this.ignored.lastIndex = offset; this.ignored.test(this.text); ) this.offset = this.ignored.lastIndex;
  }

  /** Takes the next token if it matches. */
  take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    const token = pattern.exec(this.text)?.[0];
    if (token !== undefined) this.moveTo(this.offset + token.length);
    return token;
  }

  expect(pattern: RegExp, what: string): string {
    const token = this.take(pattern);
    if (token === undefined) throw this.expected(what);
    return token;
  }

  expected(what: string): InputError {
    const found = this.text.slice(this.offset, this.offset + 30).split('\n')[0];
    return errorAt(this.line, `expected ${what}, but ${this.atEnd ? 'the file ends' : `found ${excerpt(found)}`}`);
  }

  /** Reads what stands between two brackets. */
  nested<T>(read: () => T): T {
    if (++this.#depth > MAX_NESTING) throw errorAt(this.line, `the nesting is over the limit of ${MAX_NESTING} levels`);
    const result = read();
    this.#depth--;
    return result;
  }
}
