import type { StoredLight } from '../view/stored.js';
import { NO_LIGHTS } from '../view/stored.js';
import type { Senses } from '../view/viewpoint.js';

const LOOKS_KEPT = 64;
const GROWTH = 1.2;

/**
 * Repeats the first looks of an algorithm at growing intervals. An answer that drifts with a counter or a clock is the
 * same twice in a row, and a search that memoizes would never ask again.
 */
export class DeterminismAudit {
  readonly #repeats: (() => void)[] = [];
  #looks = 0;
  #due = 1;

  get hasRoom(): boolean {
    return this.#repeats.length < LOOKS_KEPT;
  }

  keep(repeat: () => void): void {
    this.#repeats.push(repeat);
  }

  /** Counts a look. Throws what a repeat throws. */
  tick(): void {
    if (++this.#looks < this.#due) return;
    this.#due *= GROWTH;
    for (const repeat of this.#repeats) repeat();
  }
}

/** Senses that remember what they were told, and once sealed answer from memory alone. */
export class Recording implements Senses {
  /** Whether something new was asked after the seal, so that the answers no longer stand for the view. */
  strayed = false;
  readonly #answers = new Map<string, unknown>();
  #source: Senses | undefined;

  constructor(source: Senses) {
    this.#source = source;
  }

  seal(): void {
    this.#source = undefined;
  }

  lightsAt(place: number): readonly StoredLight[] {
    return this.#answer<readonly StoredLight[]>(`${place}`, NO_LIGHTS, (source) => source.lightsAt(place));
  }

  first(vertex: number, neighbors: readonly number[]): number {
    return this.#answer(`${vertex}<${neighbors}`, neighbors[0], (source) => source.first(vertex, neighbors));
  }

  numberOf(vertex: number, neighbor: number): number {
    return this.#answer(`${vertex}#${neighbor}`, 1, (source) => source.numberOf(vertex, neighbor));
  }

  behind(vertex: number, port: number): number {
    return this.#answer(`${vertex}@${port}`, -1, (source) => source.behind(vertex, port));
  }

  #answer<T>(question: string, makeshift: T, ask: (source: Senses) => T): T {
    if (this.#source) this.#answers.set(question, ask(this.#source));
    if (this.#answers.has(question)) return this.#answers.get(question) as T;
    this.strayed = true;
    return makeshift;
  }
}
