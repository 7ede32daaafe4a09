import { LimitReached } from '../../../base/budget.js';
import type { Step } from '../../../model/semantics/step.js';
import type { LocalTransition } from '../../../model/semantics/transitions.js';
import type { Script } from '../../engine.js';
import type { Batch } from '../batch.js';
import type { UnpackedState } from '../unpacked-state.js';

/** No label. */
export const NO_STEP = -(2 ** 30);

/** A way to get from a packed state to the next ones. */
export interface Successors {
  /**
   * Adds the successors of a state, always in the same order. An end state has none. Given the label of the step by which
   * a breadth-first search found the state, it may omit those that the search must already have.
   */
  expand(state: UnpackedState, batch: Batch, arrival: number): void;
  /** The robots that take the step with this label. */
  transitions(label: number): readonly LocalTransition[];
  /** The step with this label, for observers. Only where a successor is one plain step away. */
  step(label: number): Step;
  /** The steps behind a successor, where they can be several. `after` is missing for a collision. */
  script?(label: number, before: UnpackedState, after: UnpackedState | undefined): Script;
}

/** Every subset of some robots makes a successor, and those of one state must fit in memory together. */
export function refuseHugeFanOut(robots: number): void {
  if (robots > 22) throw new LimitReached('memory');
}
