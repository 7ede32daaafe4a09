/** The paints that differ between light and dark, as they are on paper. The page's style sheet has both sets. */
export const ON_PAPER = {
  paper: '#ffffff',
  ink: '#1b1f27',
  muted: '#5d6675',
  line: '#9aa3b1',
  faint: '#dde1e8',
  alarm: '#c81e32',
  blush: '#fbd9dd',
  sight: '#cde3fa',
  accent: '#1f63c4',
  finish: '#343a46',
} as const;

export type Hex = `#${string}`;
export type Paint = keyof typeof ON_PAPER | Hex;

export function onPaper(paint: Paint): Hex {
  return isHex(paint) ? paint : ON_PAPER[paint];
}

/** A paint that follows the page's theme. */
export function onScreen(paint: Paint): string {
  return isHex(paint) ? paint : `var(--${paint})`;
}

function isHex(paint: Paint): paint is Hex {
  return paint.startsWith('#');
}

/** How a robot of one color is painted. */
export interface Coat {
  readonly fill: Paint;
  readonly stroke: Paint;
  readonly text: Paint;
}

export const FINISH_COAT: Coat = { fill: 'finish', stroke: 'finish', text: 'paper' };

// Okabe and Ito's hues for color-blind readers. Their vermilion is left out, so that red means a violation.
const HUES: readonly Hex[] = ['#e69f00', '#56b4e9', '#009e73', '#f0e442', '#cc79a7', '#0072b2'];

const NAMED_HUES: readonly (readonly [string, Hex])[] = [
  ['white', '#d9d9d9'],
  ['red', '#d55e00'],
  ['green', '#009e73'],
  ['blue', '#0072b2'],
  ['yellow', '#f0e442'],
  ['orange', '#e69f00'],
  ['purple', '#cc79a7'],
];

export const HUE_COUNT = HUES.length;

/** The six hues, then their tints, then their shades. Past that coats repeat, and the name beside a robot tells. */
export function coatNumber(index: number): Coat {
  const hue = HUES[index % HUES.length];
  return coatOfHue(hue, [hue, mix(hue, 255, 0.65), mix(hue, 0, 0.42)][Math.floor(index / HUES.length) % 3]);
}

/** The hue that a name such as `G` or `green` promises. Red is the vermilion, and white is grayed to show on paper. */
export function coatNamed(color: string): Coat | undefined {
  const [, hue] = NAMED_HUES.find(([name]) => [name, name[0]].includes(color.toLowerCase())) ?? [];
  return hue && coatOfHue(hue, hue);
}

function coatOfHue(hue: Hex, fill: Hex): Coat {
  const [red, green, blue] = channels(fill);
  const isDark = 0.3 * red + 0.6 * green + 0.1 * blue < 118;
  return { fill, stroke: mix(hue, 0, 0.3), text: isDark ? ON_PAPER.paper : ON_PAPER.ink };
}

function channels(hex: Hex): number[] {
  return [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));
}

function mix(hex: Hex, gray: number, share: number): Hex {
  const mixed = channels(hex).map((channel) => Math.round(channel + (gray - channel) * share));
  return `#${mixed.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}
