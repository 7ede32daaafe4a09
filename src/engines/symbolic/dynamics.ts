import type { Task } from '../../base/budget.js';
import type { Activation } from '../engine.js';
import type { Node } from './diagrams/nodes.js';
import type { SetFunction } from './diagrams/sets.js';
import type { State } from './space.js';

/** A step or a round, with the state that it starts from. */
export interface Hop {
  readonly from: State;
  readonly activations: readonly Activation[];
}

/** Some steps or rounds, taken from whole sets of states. */
export interface Moves {
  readonly successors: SetFunction;
  /** One that leads from a state of `sources` to `target`, if any does. `successors` must have been given them. */
  into(target: State, sources: Node): Hop | undefined;
  /** All that they lead to, where there is a quicker way than step by step. */
  closure?(set: Node, hasEnough?: () => boolean): Task<Node>;
}

export interface StepCounts {
  readonly transitions: number;
  readonly collisions: number;
}

/** The steps of a scheduler. */
export interface Dynamics extends Moves {
  /** The steps that some chosen robot takes part in. */
  takenBy(isChosen: (robot: number) => boolean): Moves;
  /** Whether any step met so far collides. */
  hasCollision(): boolean;
  /** A step from a state of the set that collides, if there is one. */
  collision(set: Node): Hop | undefined;
  count(set: Node): Task<StepCounts>;
}
