import type { Point } from './geometry.js';
import { latexText } from './latex-text.js';
import { type Hex, onPaper, type Paint } from './paints.js';
import { afterLead, BASELINE, type Drawing, rounded, type Shape, type Style } from './shapes.js';

const POINTS_PER_PIXEL = 0.7;
// TeX cannot hold a length above 16,383 points.
const LONGEST_SIDE = 8000;
const ANCHORS = { start: 'base west', middle: 'base', end: 'base east' } as const;

/** LaTeX that compiles alone, and also works pasted or `\input` into a document that loads TikZ. */
export function tikzFile({ title, bounds, shapes, colors = [] }: Drawing): string {
  const unit = Math.min(POINTS_PER_PIXEL, LONGEST_SIDE / Math.max(bounds.width, bounds.height));
  const pen = new Pen(unit, colors);
  const body = shapes.flatMap((shape) => pen.draw(shape));
  const paper = [bounds.width, bounds.height].map((side) => `${Math.ceil(side * unit) + 10}pt`).join(',');
  const far = { x: bounds.x + bounds.width, y: bounds.y + bounds.height };
  return String.raw`% ${latexText(title)}
% Compile this file alone, or \input it into a document that has \usepackage{tikz}.
\ifdefined\tikzpicture\def\myopicEnd{}\else
  \documentclass{article}\usepackage{tikz}\usepackage[papersize={${paper}},margin=4pt]{geometry}
  \pagestyle{empty}\begin{document}\def\myopicEnd{\end{document}}%
\fi
\noindent\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%
\begin{tikzpicture}[x=${unit}pt, y=-${unit}pt, line join=round, inner sep=0pt, outer sep=0pt]
${[...pen.colors].map(([hex, name]) => `\\definecolor{${name}}{HTML}{${hex.slice(1).toUpperCase()}}`).join('\n')}
\useasboundingbox ${coordinate(bounds)} rectangle ${coordinate(far)};
${body.join('\n')}
\end{tikzpicture}}%
\myopicEnd
`;
}

function coordinate({ x, y }: Point): string {
  return `(${rounded(x)},${rounded(y)})`;
}

class Pen {
  /** The colors used so far, with their names in LaTeX. */
  readonly colors = new Map<Hex, string>();
  readonly #unit: number;
  readonly #lightColors: readonly string[];

  constructor(unit: number, lightColors: readonly string[]) {
    this.#unit = unit;
    this.#lightColors = lightColors;
  }

  draw(shape: Shape): string[] {
    switch (shape.kind) {
      case 'circle':
        return [this.#path(shape, `${coordinate(shape.at)} circle[radius=${this.#length(shape.radius)}]`)];
      case 'box': {
        const { x, y, width, height } = shape.box;
        const corners = `${coordinate(shape.box)} rectangle ${coordinate({ x: x + width, y: y + height })}`;
        return [this.#path(shape, `[rounded corners=${this.#length(shape.corner)}] ${corners}`)];
      }
      case 'path':
        return [this.#path(shape, [...shape.points.map(coordinate), ...(shape.fill ? ['cycle'] : [])].join(' -- '))];
      case 'text': {
        const { at, size, anchor, lead, paint } = shape;
        // Scaling a font that every document has works at any size.
        const font = `font=\\fontsize{10}{12}\\sffamily, scale=${rounded((size * this.#unit) / 10)}`;
        const spelled = (part: string): string => latexText(part, this.#lightColors);
        const words = `${lead ? `\\textbf{${spelled(lead)}}` : ''}${spelled(afterLead(shape))}`;
        const base = coordinate({ x: at.x, y: at.y + BASELINE * size });
        return [`\\node[anchor=${ANCHORS[anchor]}, text=${this.#color(paint)}, ${font}] at ${base} {${words}};`];
      }
      case 'group': {
        const lines = shape.shapes.flatMap((part) => this.draw(part));
        if (!shape.shift) return lines;
        const opening = `\\begin{scope}[shift={${coordinate(shape.shift)}}] % ${shape.role}`;
        return [opening, ...lines.map((line) => `  ${line}`), '\\end{scope}'];
      }
    }
  }

  #path({ fill, stroke, weight = 1, dashed }: Style, outline: string): string {
    const options = [
      fill && `fill=${this.#color(fill)}`,
      stroke && `draw=${this.#color(stroke)}, line width=${this.#length(weight)}`,
      dashed && `dash pattern=on ${this.#length(4)} off ${this.#length(3)}`,
    ];
    return `\\path[${options.filter(Boolean).join(', ')}] ${outline};`;
  }

  #length(pixels: number): string {
    return `${rounded(pixels * this.#unit)}pt`;
  }

  #color(paint: Paint): string {
    const hex = onPaper(paint);
    const name = this.colors.get(hex) ?? `myopic-${paint.replace('#', '')}`;
    this.colors.set(hex, name);
    return name;
  }
}
