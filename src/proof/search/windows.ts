import type { StoredLight } from '../../model/view/stored.js';
import type { Link } from '../format.js';
import { type Cells, Numbering } from './cells.js';

/** One vertex as others see it. Each light comes with the link that it is on, or with an empty string. */
export interface Outside {
  readonly order?: readonly Link[];
  readonly lights: readonly (readonly [on: Link, light: StoredLight])[];
}

/** A cell as others see it, with its neighbors up to some distance. */
export interface Window {
  readonly id: number;
  readonly look: number;
  /** Which child it is seen from, or -1 for the parent. */
  readonly from: number;
  readonly children: readonly (Window | undefined)[];
  readonly parent: Window | undefined;
  /** By hops, the same window cut down. */
  readonly cuts: Window[];
}

/** Makes equal windows the same object. */
export class Windows {
  readonly #cells: Cells;
  readonly #farPorts: boolean;
  readonly #looks = new Numbering<{ readonly vertices: readonly Outside[]; readonly crosses: boolean }>();
  readonly #lookOf: number[] = [];
  readonly #windows = new Numbering<Window>();

  constructor(cells: Cells, farPorts: boolean) {
    this.#cells = cells;
    this.#farPorts = farPorts;
  }

  /** The vertices of a window's cell, and whether an edge joins them. */
  contents({ look }: Window): { readonly vertices: readonly Outside[]; readonly crosses: boolean } {
    return this.#looks.values[look];
  }

  /** A cell over what is seen of its children, to `hops` hops from the child `from` or from the parent. */
  of(cell: number, children: readonly Window[], from: number, hops: number): Window {
    this.#lookOf[cell] ??= this.#look(cell, this.#farPorts);
    return this.#build(this.#lookOf[cell], from, children, undefined, hops);
  }

  /** What a cell sees of itself, its own ports included, and `hops` hops down. */
  inside(cell: number, children: readonly Window[], hops: number): Window {
    return this.#build(this.#look(cell, true), -1, children, undefined, hops + 1);
  }

  under(window: Window, parent: Window | undefined): Window {
    return this.#build(window.look, window.from, window.children, parent, Infinity);
  }

  #cut(window: Window | undefined, hops: number): Window | undefined {
    if (!window || hops === Infinity) return window;
    window.cuts[hops] ??= this.#build(window.look, window.from, window.children, window.parent, hops);
    return window.cuts[hops];
  }

  #build(look: number, from: number, all: Window['children'], beyond: Window | undefined, hops: number): Window {
    const children = hops > 1 ? all.map((child, at) => (at === from ? undefined : this.#cut(child, hops - 1))) : [];
    const parent = hops > 1 ? this.#cut(beyond, hops - 1) : undefined;
    const { values } = this.#windows;
    const key = `${look} ${from} ${parent?.id} ${children.map((child) => child?.id ?? '-')}`;
    return values[this.#windows.of(key, () => ({ id: values.length, look, from, children, parent, cuts: [] }))];
  }

  #look(cell: number, withOrder: boolean): number {
    const { ports, robots } = this.#cells.cell(cell);
    const vertices = ports.map((order, at): Outside => {
      const lights = robots
        .filter(({ vertex }) => vertex === at)
        .map(({ phase, held, color, points }) => [phase === 'moving' ? `${held?.to}` : '', { color, points }] as const)
        .sort((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1));
      return withOrder ? { order, lights } : { lights };
    });
    const look = { vertices, crosses: ports.flat().includes('x') };
    // A root has nothing above it, which its children must be able to tell.
    return this.#looks.of(JSON.stringify([look, ports.flat().includes('u0')]), () => look);
  }
}
