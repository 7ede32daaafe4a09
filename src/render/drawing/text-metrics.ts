export const FONT_FAMILY = "Helvetica, Arial, 'Liberation Sans', 'Nimbus Sans', sans-serif";

// Widths in ems, rounded up, in the wider of Helvetica and DejaVu Sans, which stands in where those above are missing.
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/\p{M}/u, 0],
  [/[ijl'I]/, 0.3],
  [/[ ,./:;\\|]/, 0.34],
  [/[!()\-[\]frt]/, 0.41],
  [/["*`cszJL?_–“”]/, 0.56],
  [/[kvxyaeoFT]/, 0.62],
  [/[\dbdghnpqu${}]/, 0.64],
  [/[ABEKPSVXYZ]/, 0.69],
  [/[CDGHNOQRU&\u00a0-\u052f]/, 0.79],
  [/[wM#+<=>^~→]/, 0.87],
];
const WIDEST = 1.02;
const BOLDER = 1.14;
const known = new Map<string, number>();

function emsOf(character: string): number {
  const ems = known.get(character) ?? WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? WIDEST;
  known.set(character, ems);
  return ems;
}

export function textWidth(text: string, size: number, bold = false): number {
  return [...text].reduce((sum, character) => sum + emsOf(character), 0) * size * (bold ? BOLDER : 1);
}

/** Users' text on one line, with characters that no picture can hold spelled out. */
export function legible(text: string): string {
  return text
    .replace(/[\n\t]/g, ' ')
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, (unfit) => `\\x${unfit.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

export function shortened(text: string, most: number): string {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : text;
}

/** Breaks text at spaces, and inside a word only if that is longer than a line. */
export function wrapped(text: string, size: number, width: number, bold = false): string[] {
  const fits = (line: string): boolean => textWidth(line, size, bold) <= width;
  const lines = [''];
  const append = (piece: string): void => {
    if (fits(lines[lines.length - 1] + piece.trimEnd())) lines[lines.length - 1] += piece;
    else lines.push(piece);
  };
  // A short last word, such as the number of a vertex, stays with the one before it.
  for (const word of legible(text).split(/(?<= )(?!\S{1,3}$)/)) {
    for (const piece of fits(word) ? [word] : word) append(piece);
  }
  return lines.map((line) => line.trimEnd());
}
