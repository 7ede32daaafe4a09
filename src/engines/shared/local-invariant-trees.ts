import type { Budget } from '../../base/budget.js';
import { InputError } from '../../base/errors.js';
import { holdsAround } from '../../model/property/local.js';
import type { LocalInvariant } from '../../model/property/property.js';
import { DecisionForest } from './decision-forest.js';
import type { LocalStates } from './local-states.js';
import type { Questions } from './ports/questions.js';

/** A local invariant, memoized as a decision tree for each vertex. */
export class LocalInvariantTrees {
  readonly property: LocalInvariant;
  readonly #vertexCount: number;
  readonly #forest: DecisionForest;

  constructor(property: LocalInvariant, locals: LocalStates, questions: Questions, budget: Budget) {
    const { topology } = locals;
    this.property = property;
    this.#vertexCount = topology.vertexCount;
    this.#forest = new DecisionForest(locals, questions, budget, {
      placeOf: (vertex) => vertex,
      knownPlace: () => -1,
      evaluate: (vertex, senses) => Number(holdsAround(property, topology, vertex, (place) => senses.lightsAt(place))),
      strayed: () => new InputError(`property ${property.name} is faulty: it answered the same lights in two ways`),
    });
  }

  holdsAround(vertex: number, shown: Int32Array): boolean {
    return this.#forest.lookUp(vertex, shown) !== 0;
  }

  /** Those that {@link holdsAround} has just consulted. */
  placesRead(vertex: number, shown: Int32Array): number[] {
    return this.#forest.placesRead(vertex, shown);
  }

  holdsEverywhere(shown: Int32Array): boolean {
    for (let vertex = 0; vertex < this.#vertexCount; vertex++) if (!this.holdsAround(vertex, shown)) return false;
    return true;
  }
}
