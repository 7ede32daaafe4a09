import type { Budget } from '../../base/budget.js';
import type { StoredLight } from '../../model/view/stored.js';
import type { Cell, Link } from '../format.js';
import { ACCEPT, type Automaton, Rejection, type Transition } from './automaton.js';

/** What others can see of a cell. */
export interface Face {
  readonly isRoot: boolean;
  readonly isJoined: boolean;
  /** For each vertex, `null` if the order of its ports is left out. */
  readonly ports: readonly (readonly Link[] | null)[];
  /** `edge` is the link that a robot travels on. */
  readonly lights: readonly (StoredLight & { readonly vertex: number; readonly edge: Link | null })[];
}

/** The cells within some hops in one direction: downward, or upward from the child in the place `hole`. */
export interface Part {
  readonly face: number;
  readonly below: readonly number[];
  readonly hole: number;
  readonly above: number;
}

export const UNSEEN = 0;

export function faceOf({ ports, robots }: Cell, showsPorts: boolean): Face {
  const lights = robots.map(({ vertex, phase, held, color, points }) =>
    JSON.stringify({ vertex, edge: phase === 'moving' ? held?.to : null, color, points }),
  );
  return {
    isRoot: !ports[0].includes('u0'),
    isJoined: ports[0].includes('x'),
    ports: ports.map((links) => (showsPorts ? links : null)),
    lights: lights.sort().map((light) => JSON.parse(light)),
  };
}

/** What can be seen around the cell of a transition, in the configurations of the invariant. Parts go by numbers. */
export class Surroundings {
  readonly faces: readonly Face[];
  readonly parts: Part[] = [{ face: -1, below: [], hole: -1, above: UNSEEN }];
  readonly #automaton: Automaton;
  readonly #budget: Budget;
  /** By cell, the first cell with the same face. */
  readonly #faceOf: readonly number[];
  readonly #numbers = new Map<string, number>();
  readonly #trimmed: number[][] = [];
  /** By state, what its parent sees of the subtree. */
  readonly #tops = new Map<number, number>();
  readonly #contexts: Map<number, Set<number>>[] = [];

  constructor(automaton: Automaton, radius: number, farPorts: boolean, budget: Budget) {
    this.#automaton = automaton;
    this.#budget = budget;
    this.faces = automaton.cells.map((cell) => faceOf(cell, farPorts));
    const keys = this.faces.map((face) => JSON.stringify(face));
    const numbers = new Map(keys.map((key, cell) => [key, cell]));
    this.#faceOf = keys.map((key) => numbers.get(key) as number);
    for (const transition of automaton.transitions) {
      budget.heed();
      const { state } = transition;
      if (state === ACCEPT) continue;
      const top = this.seenFrom(transition, -1, UNSEEN, radius);
      if (top !== (this.#tops.get(state) ?? top))
        throw new Rejection(`the subtrees of state ${state} do not look alike`);
      this.#tops.set(state, top);
    }
  }

  /** What a transition's cell sees of each child. */
  below({ children }: Transition, hops: number): number[] {
    return children.map((child) => this.trim(this.#tops.get(child) as number, hops));
  }

  /** What the child in the place `hole` sees of a transition's cell and beyond; with -1, what the parent sees. */
  seenFrom(transition: Transition, hole: number, above: number, hops: number): number {
    const below = this.below(transition, hops - 1).map((part, child) => (child === hole ? UNSEEN : part));
    return this.#part({ face: this.#faceOf[transition.cell], below, hole, above }, hops);
  }

  trim(part: number, hops: number): number {
    if (part === UNSEEN) return UNSEEN;
    this.#trimmed[hops] ??= [];
    this.#trimmed[hops][part] ??= this.#part(this.parts[part], hops);
    return this.#trimmed[hops][part];
  }

  withAbove(part: number, above: number): number {
    return this.#numberOf({ ...this.parts[part], above });
  }

  /** All that the top cell of a subtree in some state may see upward. */
  contexts(state: number, hops: number): Iterable<number> {
    if (state === ACCEPT || hops === 0) return [UNSEEN];
    this.#contexts[hops] ??= this.#allContexts(hops);
    return this.#contexts[hops].get(state) ?? [];
  }

  #allContexts(hops: number): Map<number, Set<number>> {
    const all = new Map([...this.#tops.keys()].map((state) => [state, new Set<number>()]));
    const done = new Set<string>();
    for (const transition of this.#automaton.transitions) {
      this.#budget.heed();
      for (const [hole, child] of transition.children.entries()) {
        const near = this.seenFrom(transition, hole, UNSEEN, hops);
        if (done.size === done.add(`${child},${near},${transition.state}`).size) continue;
        for (const far of this.contexts(transition.state, hops - 1)) all.get(child)?.add(this.withAbove(near, far));
      }
    }
    return all;
  }

  #part({ face, below, hole, above }: Part, hops: number): number {
    if (hops === 0) return UNSEEN;
    const seen = hops > 1 ? below.map((part) => this.trim(part, hops - 1)) : [];
    return this.#numberOf({ face, below: seen, hole, above: this.trim(above, hops - 1) });
  }

  #numberOf(part: Part): number {
    const key = `${part.face},${part.hole},${part.above},${part.below}`;
    if (!this.#numbers.has(key)) this.#numbers.set(key, this.parts.push(part) - 1);
    return this.#numbers.get(key) as number;
  }
}
