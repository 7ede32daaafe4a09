import type { Budget } from '../../base/budget.js';
import { IntList } from '../../base/int-list.js';
import { range } from '../../graph/adjacency.js';
import { holdsAt } from '../../model/property/liveness.js';
import type { Liveness } from '../../model/property/property.js';
import type { Scene } from '../../model/property/scene.js';
import type { LocalStates } from '../shared/local-states.js';
import type { UnpackedState } from './unpacked-state.js';

/** For each state of a search, the vertices for which the condition of a liveness property holds, as bits. */
export class ConditionTable {
  readonly property: Liveness;
  readonly #locals: LocalStates;
  readonly #vertices: readonly number[];
  readonly #width: number;
  readonly #bits: IntList;
  /** By place and code, the vertices that the place does not rule out. */
  readonly #allowed: Int32Array[][];

  constructor(property: Liveness, locals: LocalStates, budget: Budget) {
    this.property = property;
    this.#locals = locals;
    this.#vertices = range(property.vertices ? locals.topology.vertexCount : 1);
    this.#width = Math.ceil(this.#vertices.length / 32);
    this.#bits = new IntList(budget);
    this.#allowed = locals.idsAt.map(() => []);
  }

  truncate(states: number): void {
    this.#bits.length = states * this.#width;
  }

  /** States come in the order of their numbers. */
  add(state: UnpackedState, scene: Scene): void {
    const { property } = this;
    if (!property.holdsAtPlace) {
      for (const word of this.#where((vertex) => holdsAt(property, scene, vertex))) this.#bits.push(word);
      return;
    }
    for (let index = 0; index < this.#width; index++) {
      let word = -1;
      for (let place = 0; place < state.localAt.length && word !== 0; place++)
        word &= this.#allowedBy(place, state.localAt[place])[index];
      this.#bits.push(word);
    }
  }

  holds(state: number, vertex: number): boolean {
    return (this.#bits.items[state * this.#width + (vertex >> 5)] & (1 << vertex)) !== 0;
  }

  #allowedBy(place: number, local: number): Int32Array {
    const code = this.#locals.code[local];
    return this.#allowed[place][code] ?? this.#tabulate(place, local);
  }

  #tabulate(place: number, local: number): Int32Array {
    const robots = this.#locals.robotsOf(local);
    const words = this.#where((vertex) => this.property.holdsAtPlace?.(robots, place, vertex) as boolean);
    this.#allowed[place][this.#locals.code[local]] = words;
    return words;
  }

  #where(test: (vertex: number) => boolean): Int32Array {
    const words = new Int32Array(this.#width);
    for (const vertex of this.#vertices) if (test(vertex)) words[vertex >> 5] |= 1 << vertex;
    return words;
  }
}
