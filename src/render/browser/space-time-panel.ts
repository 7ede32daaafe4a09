import { clamp, hull, padded } from '../drawing/geometry.js';
import { boundsOf, group, rectangle } from '../drawing/shapes.js';
import { svgElement } from '../drawing/svg.js';
import type { IndexedTrace } from '../frames/indexed-trace.js';
import { rowOf } from '../space-time/columns.js';
import { ROW, SpaceTime } from '../space-time/diagram.js';
import { fill } from './dom.js';

const MOST_STEPS = 24;
/** A wider diagram must be scrolled, so it starts folded. */
const MOST_VERTICES_OPEN = 24;

/** The space-time diagram of a page, which only a ring or line has. It draws the steps around the current one. */
export class SpaceTimePanel {
  readonly #card: HTMLDetailsElement;
  readonly #view: HTMLElement;
  readonly #colors: readonly string[];
  readonly #row: ReturnType<typeof rowOf>;
  #diagram: SpaceTime | undefined;
  #first = 0;

  /** `go` is called with the frame of a row that is clicked. */
  constructor(card: HTMLDetailsElement, indexed: IndexedTrace, colors: readonly string[], go: (frame: number) => void) {
    this.#card = card;
    this.#view = card.querySelector('.rows') as HTMLElement;
    this.#colors = colors;
    this.#row = rowOf(indexed);
    card.hidden = !this.#row;
    card.open = indexed.topology.start !== undefined && indexed.topology.vertexCount <= MOST_VERTICES_OPEN;
    this.#view.addEventListener('click', ({ clientY }) => {
      const svg = this.#view.firstElementChild as SVGSVGElement;
      const y = clientY - svg.getBoundingClientRect().top + svg.viewBox.baseVal.y;
      go(this.#first + clamp(Math.round(y / ROW), 0, MOST_STEPS));
    });
  }

  show(indexed: IndexedTrace, frame: number): void {
    if (!this.#row || !this.#card.open) return;
    if (this.#diagram?.indexed !== indexed) this.#diagram = new SpaceTime(indexed, this.#row, this.#colors);
    const count = Math.min(indexed.length, MOST_STEPS);
    const isInView = frame > this.#first && frame < this.#first + count;
    this.#first = clamp(isInView ? this.#first : frame - Math.ceil(count / 2), 0, indexed.length - count);
    const shapes = this.#diagram.draw(this.#first, this.#first + count, { captions: true, shading: true });
    const { x, width } = padded(boundsOf(group('diagram', shapes)), 4);
    const box = { x, y: (frame - this.#first - 0.5) * ROW, width, height: ROW };
    const all = [...shapes, group('now', [rectangle(box, 4, { stroke: 'accent', weight: 1.8 })])];
    const bounds = padded(hull([box, boundsOf(group('diagram', all))]), 2);
    fill(this.#view, svgElement({ title: 'Space-time diagram', bounds, shapes: all }));
  }
}
