import type { Model } from '../../model/reference/model.js';
import { Run } from '../../model/reference/run.js';
import { Starvation } from '../../model/semantics/fairness.js';
import { type Robot, robotKey } from '../../model/semantics/robot.js';
import type { State, Step } from '../../model/semantics/step.js';

/** Tells when a run has come back to an earlier state without starving a robot, at a constant cost for each step. */
export class LoopWatch {
  /** The number of steps before the state that is watched for. */
  readonly start: number;
  readonly starvation: Starvation;
  readonly #state: State;
  readonly #differing = new Set<number>();

  /** `awake` must hold every place whose robot may have more than an empty look. */
  constructor(start: number, state: State, awake: Iterable<number>) {
    this.start = start;
    this.#state = state;
    this.starvation = new Starvation(awake);
  }

  changed(place: number, robot: Robot | undefined): void {
    if (sameRobot(this.#state.get(place), robot)) this.#differing.delete(place);
    else this.#differing.add(place);
  }

  get isClosed(): boolean {
    return this.#differing.size === 0 && this.starvation.count === 0;
  }
}

function sameRobot(one: Robot | undefined, other: Robot | undefined): boolean {
  if (!one || !other) return one === other;
  return one.phase === other.phase && one.color === other.color && robotKey(one) === robotKey(other);
}

export interface Lasso {
  readonly run: Run;
  readonly loopStart: number;
}

/** Bounds the work of {@link tighten}, in robots compared and steps followed. */
const TIGHTENING_BUDGET = 300_000;

/** The shortest start of a lasso that is a fair lasso too, if that is cheap to find. */
export function tighten(model: Model, steps: readonly Step[]): Lasso | undefined {
  const run = new Run(model);
  const visits = new Map<string, number[]>();
  let work = 0;
  for (let index = 0; index <= steps.length && work < TIGHTENING_BUDGET; index++) {
    if (index > 0) run.take(steps[index - 1]);
    const key = [...run.state.values()].map(robotKey).sort().join();
    const earlier = visits.get(key) ?? [];
    work += run.state.size + earlier.length * index;
    const loopStart = earlier.findLast((start) => run.livelock(start));
    if (loopStart !== undefined) return { run, loopStart };
    visits.set(key, [...earlier, index]);
  }
  return undefined;
}
