import type { Breach } from '../property/evaluate.js';
import { livenessBreach, refutationsOf, refutes } from '../property/liveness.js';
import type { Liveness } from '../property/property.js';
import { Starvation } from '../semantics/fairness.js';
import { type Robot, robotKey } from '../semantics/robot.js';
import { keysOf, type State, type Step } from '../semantics/step.js';
import type { Model } from './model.js';

/** Steps from a state. An end state stands for itself as a loop of no steps. */
export interface Loop {
  readonly start: State;
  readonly steps: readonly Step[];
}

export function sameState(one: State, other: State): boolean {
  const keys = (state: State): string => [...state.values()].map(robotKey).sort().join();
  return one.size === other.size && keys(one) === keys(other);
}

/** The states of a loop, if it can be repeated forever and fairly. Like robots may have traded roles by its end. */
export function fairStates(model: Model, { start, steps }: Loop): State[] | undefined {
  const kindsOf = (state: State, keys: readonly number[]): string[] =>
    keys.map((key) => robotKey(state.get(key) as Robot));
  const starvation = new Starvation(kindsOf(start, model.enabledKeys(start)));
  const states = [start];
  for (const step of steps) {
    const before = states[states.length - 1];
    const { state } = model.apply(before, step) as { state: State };
    states.push(state);
    if (starvation.count === 0) continue;
    const enabled = kindsOf(state, model.enabledKeys(state));
    starvation.note(kindsOf(before, keysOf(model.topology, step)), (kind) => enabled.includes(kind));
  }
  return starvation.count === 0 && sameState(start, states[steps.length]) ? states : undefined;
}

/** How repeating a loop forever breaks a liveness property, if it does. `met` is as for {@link refutes}. */
export function loopBreach(
  model: Model,
  property: Liveness,
  loop: Loop,
  met: ReadonlySet<number>,
  how: string,
): Breach | undefined {
  const follow = (key: number): State => loop.start.update(key, (robot) => ({ ...(robot as Robot), followed: true }));
  const starts = property.followsRobot ? [...loop.start.keys()].map(follow) : [loop.start];
  for (const start of starts) {
    const scenes = fairStates(model, { ...loop, start })?.map((state) => model.scene(state));
    const refutation = refutationsOf(property, model.topology.vertexCount).find(
      (way) => scenes && !(way.mustEnd && loop.steps.length > 0) && refutes(property, way, met, scenes),
    );
    if (refutation) return livenessBreach(property, refutation, model.topology, how);
  }
  return undefined;
}
