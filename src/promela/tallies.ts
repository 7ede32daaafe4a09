import { range } from '../graph/adjacency.js';
import type { StoredLight } from '../model/view/stored.js';
import type { Numbering } from './numbering.js';

/** The lights at a place as numbers with a digit for each light: how many robots show it. */
export class Tallies {
  readonly words: number;
  readonly most: number;
  readonly #base: number;
  readonly #digits: number;
  readonly #lights: Numbering['lights'];

  constructor(numbering: Numbering, robots: number) {
    const lights = numbering.lights.values.length - 1;
    this.#lights = numbering.lights;
    this.#base = robots + 1;
    this.#digits = Math.min(lights, Math.floor(30 / Math.log2(this.#base)));
    this.words = Math.ceil(lights / this.#digits);
    this.most = robots * this.#base ** (this.#digits - 1);
  }

  wordOf(light: number): number {
    return Math.floor((light - 1) / this.#digits);
  }

  weightOf(light: number): number {
    return this.#base ** ((light - 1) % this.#digits);
  }

  of(lights: readonly StoredLight[]): number[] {
    const words = range(this.words).fill(0);
    for (const light of lights.map((one) => this.#lights.of(one))) words[this.wordOf(light)] += this.weightOf(light);
    return words;
  }
}
