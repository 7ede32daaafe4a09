import { InputError } from '../base/errors.js';
import { type Robot, robotKey } from '../model/semantics/robot.js';
import { applyStep, keysOf, type RobotAction, type State, type Step } from '../model/semantics/step.js';
import type { IndexedTrace } from './frames/indexed-trace.js';

const MOST_UNROLLED_STEPS = 1_000_000;

/** For each key, the key of the robot that is at the end of the loop as that one was at its start. */
type Heirs = ReadonlyMap<number, number>;

/**
 * A loop of the model may leave like robots in each other's roles. These are the steps of a lasso with its loop repeated
 * until every robot is back in its own, which takes `period` steps, and then once more so.
 */
export function unrolled(indexed: IndexedTrace, loopStart: number): { steps: Step[]; period: number } {
  const { trace, frames, length, topology, world } = indexed;
  const [first, last] = [frames[loopStart], frames[length]];
  const heirs = heirsOf(first.state, last.state);
  const laps = orderOf(new Map([...heirs].map(([key, heir]) => [first.numbers.get(key), last.numbers.get(heir)])));
  const lap = trace.steps.slice(loopStart);
  const period = laps * lap.length;
  if (laps > 1 && period > MOST_UNROLLED_STEPS)
    throw new InputError(
      `the robots of this loop are back in their places only after ${period} steps, too many for ITF`,
    );

  const steps = [...trace.steps];
  let [state, roles] = [last.state, heirs];
  const recast = <Action extends RobotAction>(given: Action): Action => {
    const action = given.robot === undefined ? given : { ...given, robot: roles.get(given.robot) };
    // The rule behind a held decision is no part of a state, so it may differ from lap to lap.
    const { held } = state.get(keysOf(topology, action)[0]) as Robot;
    return held && action.kind !== 'crash' ? { ...action, rule: held.rule } : action;
  };
  for (let count = 1; count < 2 * laps; count++) {
    for (const given of lap) {
      const step = given.kind === 'round' ? { ...given, looks: given.looks.map(recast) } : recast(given);
      steps.push(step);
      ({ state } = applyStep(world, state, step) as { state: State });
    }
    roles = new Map([...heirs].map(([key, heir]) => [key, roles.get(heir) as number]));
  }
  return { steps, period };
}

/** A robot that is as it was keeps its role. */
function heirsOf(start: State, end: State): Heirs {
  const kinds = end.map(robotKey);
  const changed = start.map(robotKey).filter((kind, key) => kinds.get(key) !== kind);
  const free = new Set(changed.keys());
  const heirs = new Map([...start.keys()].map((key) => [key, key]));
  for (const [key, kind] of changed) {
    const heir = [...free].find((other) => kinds.get(other) === kind) as number;
    free.delete(heir);
    heirs.set(key, heir);
  }
  return heirs;
}

function orderOf<Item>(permutation: ReadonlyMap<Item, Item>): number {
  const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
  let order = 1;
  for (const item of permutation.keys()) {
    let orbit = 1;
    for (let other = permutation.get(item); other !== item; other = permutation.get(other as Item)) orbit++;
    order *= orbit / gcd(order, orbit);
  }
  return order;
}
