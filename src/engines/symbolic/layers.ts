import type { Task } from '../../base/budget.js';
import type { Script } from '../engine.js';
import { EMPTY, type Node } from './diagrams/nodes.js';
import type { Hop, Moves } from './dynamics.js';
import type { Space, State } from './space.js';

/** Steps, with the state that they start from. */
export interface Walk {
  readonly from: State;
  readonly steps: Script;
}

export function eitherOf({ sets }: Space, one: Moves, other: Moves): Moves {
  return {
    successors: (set) => sets.union(one.successors(set), other.successors(set)),
    into: (target, sources) => one.into(target, sources) ?? other.into(target, sources),
  };
}

/** A breadth-first search over sets. While it is in use, it owns all newer nodes: growing may free or move them. */
export class Layers {
  readonly #space: Space;
  readonly #moves: Moves;
  readonly #within: Node | undefined;
  readonly #since: number;
  /** By the fewest steps that lead there. */
  readonly #layers: Node[];
  readonly #reached: [Node];

  constructor(space: Space, moves: Moves, start: Node, within?: Node) {
    this.#space = space;
    this.#moves = moves;
    this.#within = within;
    this.#since = space.sets.nodes.end;
    this.#layers = [start];
    this.#reached = [start];
  }

  get depth(): number {
    return this.#layers.length - 1;
  }

  get last(): Node {
    return this.#layers[this.depth];
  }

  get reached(): Node {
    return this.#reached[0];
  }

  /** Adds a layer, or gives false if there is no new state. */
  *grow(): Task<boolean> {
    const space = this.#space;
    const { sets } = space;
    if (space.due()) yield;
    space.tidy(this.#since, this.#layers, this.#reached);
    const fresh = sets.difference(this.#moves.successors(this.last), this.reached);
    const layer = this.#within === undefined ? fresh : sets.intersection(fresh, this.#within);
    if (layer === EMPTY) return false;
    this.#layers.push(layer);
    this.#reached[0] = sets.union(this.reached, layer);
    return true;
  }

  *complete(): Task<Node> {
    while (yield* this.grow());
    return this.reached;
  }

  /** A shortest walk from the start to a state, if there is any. */
  *walkTo(target: State): Task<Walk | undefined> {
    const space = this.#space;
    while (!space.has(this.reached, target)) if (!(yield* this.grow())) return undefined;
    const steps: Script[number][] = [];
    let from = target;
    for (let depth = this.#layers.findIndex((layer) => space.has(layer, target)); depth > 0; depth--) {
      space.sets.cache.spend(space.height);
      if (space.due()) yield;
      space.tidy(this.#since, this.#layers, this.#reached);
      const hop = this.#moves.into(from, this.#layers[depth - 1]) as Hop;
      steps.push(hop.activations);
      from = hop.from;
    }
    return { from, steps: steps.reverse() };
  }
}
