import { range } from '../../../graph/adjacency.js';
import type { Permutation } from '../../../graph/symmetry.js';
import type { Topology } from '../../../graph/topology.js';

export const IDENTITY = 0;

/** A small group of automorphisms, with its elements numbered. */
export class Group {
  /** For each element, where it takes each place. */
  readonly images: readonly Int32Array[];
  readonly inverses: readonly number[];
  readonly #numbers = new Map<string, number>();
  readonly #products: number[][];

  constructor(topology: Topology, generators: readonly Permutation[]) {
    const images: Int32Array[] = [];
    const add = (image: Int32Array): void => {
      if (!this.#numbers.has(image.join())) this.#numbers.set(image.join(), images.push(image) - 1);
    };
    const steps = generators.map((vertices) =>
      vertices.concat(topology.edges.map(([one, other]) => topology.edgePlace(vertices[one], vertices[other]))),
    );
    add(Int32Array.from(range(topology.placeCount)));
    for (const image of images) for (const step of steps) add(image.map((place) => step[place]));
    this.images = images;
    this.inverses = images.map((image) => {
      const inverse = image.slice();
      for (const [place, target] of image.entries()) inverse[target] = place;
      return this.#numbers.get(inverse.join()) as number;
    });
    this.#products = images.map(() => []);
  }

  get size(): number {
    return this.images.length;
  }

  /** The element that applies `first`, and then `second`. */
  after(second: number, first: number): number {
    const products = this.#products[second];
    products[first] ??= this.#numbers.get(
      this.images[first].map((place) => this.images[second][place]).join(),
    ) as number;
    return products[first];
  }
}
