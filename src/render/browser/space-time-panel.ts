import { clamp, hull, padded } from '../drawing/geometry.js';
import { boundsOf, group, rectangle } from '../drawing/shapes.js';
import { svgElement } from '../drawing/svg.js';
import type { IndexedTrace } from '../frames/indexed-trace.js';
import { rowOf } from '../space-time/columns.js';
import { ROW, SpaceTime } from '../space-time/diagram.js';
import { fill } from './dom.js';

const MOST_STEPS = 16;
/** A wider diagram does not fit beside the graph, and starts folded below it. */
const MOST_VERTICES_BESIDE = 14;

/** The space-time diagram of a page, which only a ring or line has. It draws the steps around the current one. */
export class SpaceTimePanel {
  readonly #details: HTMLDetailsElement;
  readonly #view: HTMLElement;
  readonly #colors: readonly string[];
  readonly #row: ReturnType<typeof rowOf>;
  #diagram: SpaceTime | undefined;
  #first = 0;

  /** `go` is called with the frame of a row that is clicked. */
  constructor(
    details: HTMLDetailsElement,
    indexed: IndexedTrace,
    colors: readonly string[],
    go: (frame: number) => void,
  ) {
    this.#details = details;
    this.#view = details.querySelector('.rows') as HTMLElement;
    this.#colors = colors;
    this.#row = rowOf(indexed);
    details.hidden = !this.#row;
    details.open = indexed.topology.start !== undefined && indexed.topology.vertexCount <= MOST_VERTICES_BESIDE;
    // A line needs the whole width for its labels.
    details.classList.toggle('beside', details.open && this.#row?.wraps === true);
    this.#view.addEventListener('click', ({ clientY }) => {
      const svg = this.#view.firstElementChild as SVGSVGElement;
      const { y } = new DOMPoint(0, clientY).matrixTransform(svg.getScreenCTM()?.inverse());
      go(this.#first + clamp(Math.round(y / ROW), 0, MOST_STEPS));
    });
  }

  show(indexed: IndexedTrace, frame: number): void {
    if (!this.#row || !this.#details.open) return;
    if (this.#diagram?.indexed !== indexed) this.#diagram = new SpaceTime(indexed, this.#row, this.#colors);
    const count = Math.min(indexed.length, MOST_STEPS);
    const isInView = frame > this.#first && frame < this.#first + count;
    this.#first = clamp(isInView ? this.#first : frame - Math.ceil(count / 2), 0, indexed.length - count);
    const shapes = this.#diagram.draw(this.#first, this.#first + count, {
      captions: !this.#details.classList.contains('beside'),
      shading: true,
    });
    const { x, width } = padded(boundsOf(group('diagram', shapes)), 4);
    const box = { x, y: (frame - this.#first - 0.5) * ROW, width, height: ROW };
    const all = [...shapes, group('now', [rectangle(box, 4, { stroke: 'accent', weight: 1.8 })])];
    const bounds = padded(hull([box, boundsOf(group('diagram', all))]), 2);
    fill(this.#view, svgElement({ title: 'Space-time diagram', bounds, shapes: all }));
  }
}
