import type { Model } from '../../model/reference/model.js';
import { Run } from '../../model/reference/run.js';
import { Starvation } from '../../model/semantics/fairness.js';
import { type Robot, robotKey } from '../../model/semantics/robot.js';
import type { State, Step } from '../../model/semantics/step.js';
import { type Violation, violationOf } from '../../trace/trace.js';

/**
 * Tells when a run has come back to an earlier state without starving a robot, at a constant cost for each step. Robots of
 * a given start must each be back themselves, so that the loop also tells what becomes of each.
 */
export class LoopWatch {
  /** The number of steps before the state that is watched for. */
  readonly start: number;
  readonly starvation: Starvation;
  readonly #state: State;
  readonly #differing = new Set<number>();

  /** `awake` must hold the key of every robot that may have more than an empty look. */
  constructor(start: number, state: State, awake: Iterable<number>) {
    this.start = start;
    this.#state = state;
    this.starvation = new Starvation(awake);
  }

  changed(key: number, robot: Robot | undefined): void {
    if (sameRobot(this.#state.get(key), robot)) this.#differing.delete(key);
    else this.#differing.add(key);
  }

  get isClosed(): boolean {
    return this.#differing.size === 0 && this.starvation.count === 0;
  }
}

function sameRobot(one: Robot | undefined, other: Robot | undefined): boolean {
  if (!one || !other) return one === other;
  return one.phase === other.phase && one.color === other.color && robotKey(one) === robotKey(other);
}

/** How repeating the steps of a run from `loopStart` on breaks a property, if it does. */
export function loopViolation(run: Run, loopStart: number, property: string): Violation | undefined {
  const breach = run.loopBreaches(loopStart).find((one) => one.property === property);
  return breach && violationOf(run, breach, loopStart);
}

/** Bounds the work of {@link tighten}, in robots compared and steps followed. */
const TIGHTENING_BUDGET = 300_000;

/** What a step of a loop costs beside a step that is only followed, when liveness properties are judged on it. */
const LIVENESS_COST = 10;

/** The shortest start of a run that is a fair lasso and breaks a property, if that is cheap to find. */
export function tighten(model: Model, steps: readonly Step[], property: string): Violation | undefined {
  const run = new Run(model);
  const cost = model.program.properties.some(({ kind }) => kind === 'liveness') ? LIVENESS_COST : 1;
  const visits = new Map<string, number[]>();
  let work = 0;
  for (let index = 0; index <= steps.length && work < TIGHTENING_BUDGET; index++) {
    if (index > 0) run.take(steps[index - 1]);
    const key = [...run.state.values()].map(robotKey).sort().join();
    const earlier = visits.get(key) ?? [];
    work += run.state.size + earlier.length * index * cost;
    for (const loopStart of earlier.toReversed()) {
      const violation = loopViolation(run, loopStart, property);
      if (violation) return violation;
    }
    visits.set(key, [...earlier, index]);
  }
  return undefined;
}
