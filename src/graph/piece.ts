import type { Instance } from './instance.js';
import { Topology } from './topology.js';

/** What can be seen from one vertex of a larger graph. A door that is elsewhere is vertex -1. */
export class Piece extends Topology {
  readonly #maxDegree: number;

  /** `maxDegree` is that of the whole graph, on which the colors of an algorithm may depend. */
  constructor(instance: Instance, maxDegree: number) {
    super(instance);
    this.#maxDegree = maxDegree;
  }

  override get maxDegree(): number {
    return this.#maxDegree;
  }
}
