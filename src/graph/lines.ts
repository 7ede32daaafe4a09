export interface Line {
  /** Counted from 1. */
  readonly number: number;
  /** Without the white space around it. */
  readonly text: string;
  readonly untrimmed: string;
}

/** The lines that are neither blank nor comments, which start with `#`, `%` or `//`. */
export function* contentLines(text: string): Generator<Line> {
  for (let start = 0, number = 1; start < text.length; number++) {
    const lineBreak = text.indexOf('\n', start);
    const end = lineBreak < 0 ? text.length : lineBreak;
    const untrimmed = text.slice(start, end);
    const line = untrimmed.trim();
    if (line !== '' && !/^(#|%|\/\/)/.test(line)) yield { number, text: line, untrimmed };
    start = end + 1;
  }
}

/** Turns an offset in the text into a line number; fast as long as the offsets ascend. */
export function lineCounter(text: string): (offset: number) => number {
  let [reached, line] = [0, 1];
  return (offset) => {
    if (offset < reached) [reached, line] = [0, 1];
    for (; reached < offset; reached++) if (text[reached] === '\n') line++;
    return line;
  };
}
