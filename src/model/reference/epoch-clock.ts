import type { Scheduler } from '../program.js';
import { EpochObligations, strideOf } from '../semantics/epoch-obligations.js';
import { canAct } from '../semantics/robot.js';
import { actionsOf, initialState, type State, type Step, transitionsOf } from '../semantics/step.js';
import type { World } from '../semantics/transitions.js';

/** Counts the epochs of one run. */
export class EpochClock {
  /** The number of epochs begun so far. */
  epochs = 0;
  readonly obligations: EpochObligations;
  readonly #world: World;
  readonly #scheduler: Scheduler;

  constructor(world: World, scheduler: Scheduler) {
    this.#world = world;
    this.#scheduler = scheduler;
    this.obligations = EpochObligations.atStart([...initialState(world).filter(canAct).keys()]);
  }

  /** Takes note of a step out of `state`, and returns the number of the epoch that it falls in. */
  tick(state: State, step: Step): number {
    this.epochs += this.obligations.open();
    const transitions = transitionsOf(this.#world, state, step);
    const actions = actionsOf(step);
    this.obligations.record(
      transitions.map((transition, index) => strideOf(this.#world.topology, transition, actions[index].robot)),
    );
    // A round under FSYNC is everyone's, though a trace leaves out the empty looks.
    if (this.#scheduler === 'fsync' && step.kind === 'round') this.obligations.clearExcept([]);
    return this.epochs;
  }
}
