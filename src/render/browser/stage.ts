import { clamp, type Point } from '../drawing/geometry.js';
import type { Shape } from '../drawing/shapes.js';
import { svgElement, svgPart } from '../drawing/svg.js';
import type { Layout } from '../layout/layout.js';
import { fill } from './dom.js';

/** Below the least, labels cannot be read, and the stage scrolls instead. */
const [LEAST_FIT, MOST_FIT] = [0.58, 1.6];

/** The part of the page that shows the graph, fitted to it or zoomed. */
export class Stage {
  readonly #element: HTMLElement;
  readonly #layout: Layout;
  #shapes: readonly Shape[] = [];
  #zoom = 1;

  constructor(element: HTMLElement, layout: Layout) {
    this.#element = element;
    this.#layout = layout;
    fill(element, svgElement({ title: '', bounds: layout.bounds, shapes: [] }));
  }

  zoom(factor: number): void {
    this.#zoom = clamp(this.#zoom * factor, 0.1, 4);
  }

  /** Draws a frame, and scrolls to `focus` if that is out of view. */
  show(title: string, shapes: readonly Shape[], focus?: Point): void {
    const element = this.#element;
    const { bounds } = this.#layout;
    const tallest = Number.parseFloat(getComputedStyle(element).maxHeight);
    const fit = Math.min((element.offsetWidth - 2) / bounds.width, (tallest - 2) / bounds.height);
    const scale = clamp(fit, LEAST_FIT, MOST_FIT) * this.#zoom;
    element.style.setProperty('--width', `${bounds.width * scale}px`);
    this.#paint(title, shapes);
    if (!focus) return;
    const [x, y] = [(focus.x - bounds.x) * scale, (focus.y - bounds.y) * scale];
    const follow = (at: number, start: number, size: number): number =>
      at < start + 40 || at > start + size - 40 ? at - size / 2 : start;
    element.scrollTo(
      follow(x, element.scrollLeft, element.clientWidth),
      follow(y, element.scrollTop, element.clientHeight),
    );
  }

  /** Each shape has a slot of its own, so that the browser lays out only what has changed. */
  #paint(title: string, shapes: readonly Shape[]): void {
    const svg = this.#element.firstElementChild as Element;
    svg.setAttribute('aria-label', title);
    const slots = [...svg.children];
    for (const spare of slots.slice(shapes.length)) spare.remove();
    shapes.forEach((shape, index) => {
      const slot = slots[index] ?? svg.appendChild(document.createElementNS(svg.namespaceURI, 'g'));
      if (shape !== this.#shapes[index]) fill(slot, svgPart(shape));
    });
    this.#shapes = shapes;
  }
}
