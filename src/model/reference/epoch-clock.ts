import type { Act } from '../../engines/explicit/successors/successors.js';
import type { Topology } from '../../graph/topology.js';
import type { Scheduler } from '../program.js';
import { EpochObligations, strideOf } from '../semantics/epoch-obligations.js';
import { advanced, afterLook, idleRobot, type Robot } from '../semantics/robot.js';
import { placesOf, type State, type Step } from '../semantics/step.js';

/** Counts the epochs of one run. */
export class EpochClock {
  /** The number of epochs begun so far. */
  epochs = 0;
  readonly obligations: EpochObligations;
  readonly #topology: Topology;
  readonly #scheduler: Scheduler;

  constructor(topology: Topology, scheduler: Scheduler) {
    this.#topology = topology;
    this.#scheduler = scheduler;
    this.obligations = EpochObligations.atStart(topology);
  }

  /** Takes note of a step out of `state`, and returns the number of the epoch that it falls in. */
  tick(state: State, step: Step): number {
    this.epochs += this.obligations.open();
    const places = placesOf(this.#topology, step);
    const acts = (step.kind === 'round' ? step.looks : [step]).map((part, index): Act => {
      const robot = state.get(places[index]) as Robot;
      if (part.kind !== 'look') return [robot, advanced(robot)];
      const wholeCycle = part.empty || step.kind === 'round';
      return [robot, wholeCycle ? idleRobot(part.to ?? part.vertex, part) : afterLook(robot, part)];
    });
    this.obligations.record(acts.map((act) => strideOf(this.#topology, act)));
    // A round under FSYNC is everyone's, though a trace leaves out the empty looks.
    if (this.#scheduler === 'fsync') this.obligations.clearExcept([]);
    return this.epochs;
  }
}
