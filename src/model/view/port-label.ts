import { Mistake } from '../algorithm/mistake.js';
import type { PortOrder } from './port-order.js';
import type { PortLabel } from './view.js';

/** A port as the engine knows it: its vertex, and the neighbor behind it. */
export type Dart = readonly [vertex: number, neighbor: number];

/** The dart behind a label, for the engine's own use. */
export let dartOf: (label: PortLabel) => Dart;

export class Label implements PortLabel {
  readonly #dart: Dart;
  readonly #order: () => PortOrder;

  static {
    dartOf = (label: PortLabel): Dart => {
      if (label instanceof Label) return label.#dart;
      throw new Mistake(`it used ${kindOf(label)} where a port of the view is needed`);
    };
  }

  constructor(dart: Dart, order: () => PortOrder) {
    this.#dart = dart;
    this.#order = order;
  }

  get number(): number {
    return this.#order().numberOf(this.#dart[0], this.#dart[1]);
  }

  /** `a < b` would be false for all ports, in silence. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === 'number')
      throw new Mistake('it used a port as a number; use min, after or equals, or else its "number"');
    return '[object Object]';
  }

  equals(other: PortLabel): boolean {
    return sameNumber(this.#dart, dartOf(other), this.#order());
  }
}

function kindOf(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value);
  return 'robots' in value ? 'a site' : 'isEmpty' in value ? 'a whole bag' : 'an object';
}

export function sameNumber(one: Dart, other: Dart, order: PortOrder): boolean {
  if (one[0] === other[0]) return one[1] === other[1];
  return order.numberOf(one[0], one[1]) === order.numberOf(other[0], other[1]);
}
