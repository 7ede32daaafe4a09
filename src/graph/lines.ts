export interface Line {
  /** Counted from 1. */
  readonly number: number;
  /** Without the white space around it. */
  readonly text: string;
}

/** The lines that are neither blank nor comments, which start with `#`, `%` or `//`. */
export function* contentLines(text: string): Generator<Line> {
  for (let start = 0, number = 1; start < text.length; number++) {
    const lineBreak = text.indexOf('\n', start);
    const end = lineBreak < 0 ? text.length : lineBreak;
    const line = text.slice(start, end).trim();
    if (line !== '' && !/^(#|%|\/\/)/.test(line)) yield { number, text: line };
    start = end + 1;
  }
}
