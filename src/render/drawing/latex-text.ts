const GREEK =
  'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi mathrm{o} pi rho varsigma sigma tau upsilon varphi chi psi omega';

const MATH = {
  ...Object.fromEntries(GREEK.split(' ').map((name, index) => [String.fromCharCode(0x3b1 + index), name])),
  ...{ Γ: 'Gamma', Δ: 'Delta', Θ: 'Theta', Λ: 'Lambda', Π: 'Pi', Σ: 'Sigma', Φ: 'Phi', Ψ: 'Psi', Ω: 'Omega' },
  ...{ '→': 'rightarrow', '←': 'leftarrow', '·': 'cdot', '×': 'times', '≤': 'leq', '≥': 'geq', '≠': 'neq' },
};

const SPELLINGS: Readonly<Record<string, string>> = {
  ...Object.fromEntries([...'#%&_{}'].map((special) => [special, `\\${special}`])),
  ...Object.fromEntries(Object.entries(MATH).map(([symbol, name]) => [symbol, `\\ensuremath{\\${name}}`])),
  // LaTeX's own \$ may come from a bitmap font, which publishers refuse.
  $: '{\\char36}',
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '"': '\\texttt{\\char34}',
  // The braces keep these out of ligatures.
  '-': '-{}',
  "'": "'{}",
  '`': '{}`{}',
  '–': '\\textendash{}',
  '—': '\\textemdash{}',
  '…': '\\dots{}',
  '“': '\\textquotedblleft{}',
  '”': '\\textquotedblright{}',
  '’': '\\textquoteright{}',
  ß: '\\ss{}',
  ø: '\\o{}',
  ł: '\\l{}',
};

const ACCENTS: Readonly<Record<string, string>> = {
  '\u0300': '`',
  '\u0301': "'",
  '\u0302': '^',
  '\u0303': '~',
  '\u0308': '"',
  '\u030a': 'r',
  '\u030c': 'v',
  '\u0327': 'c',
};

/** A name with a subscript, a superscript or both, each a number or one letter. `TURN_LEFT` is none. */
const SCRIPTED = /^([a-z][a-z\d]*[?!]?)(?=[_^])(?:_(\d+|[a-z]))?(?:\^(\d+|[a-z]))?$/i;

/**
 * Text as plain ASCII that pdflatex prints as it reads. A character that its fonts lack becomes its code point. A word
 * such as `color_1^0` is set as math if it is one of `colors`.
 */
export function latexText(text: string, colors: readonly string[] = []): string {
  const pieces = text.normalize().split(/([\p{L}\d_^?!]+)/u);
  return pieces.map((piece) => (colors.includes(piece) && asMath(piece)) || [...piece].map(spell).join('')).join('');
}

function asMath(color: string): string | undefined {
  const [, name, below, above] = SCRIPTED.exec(color) ?? [];
  return name && `\\(\\mathsf{${name}}${below ? `_{${below}}` : ''}${above ? `^{${above}}` : ''}\\)`;
}

function spell(character: string): string {
  if (Object.hasOwn(SPELLINGS, character)) return SPELLINGS[character];
  if (/[ -~]/.test(character)) return character;
  const [, letter, accent = ''] = /^([a-z])(.)$/i.exec(character.normalize('NFD')) ?? [];
  if (Object.hasOwn(ACCENTS, accent)) return `\\${ACCENTS[accent]}{${letter}}`;
  return `[U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}]`;
}
