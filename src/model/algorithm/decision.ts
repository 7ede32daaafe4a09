// Holds what "decide" returns to its contract.

import type { ModelChoices } from '../semantics/choices.js';
import type { Robot } from '../semantics/robot.js';
import type { Look } from '../semantics/step.js';
import { ArrayBag, itemsOf } from '../view/bag.js';
import {
  indistinguishable,
  isPlainObject,
  isStoredPort,
  NO_POINTS,
  portsIn,
  type StoredPoints,
  store,
} from '../view/stored.js';
import { type Bag, FINISH, type Points, type Port, type PortLabel } from '../view/view.js';
import type { Viewpoint } from '../view/viewpoint.js';
import type { Algorithm, Decision } from './algorithm.js';
import { Mistake } from './mistake.js';

const DECISION_FIELDS = ['rule', 'color', 'points', 'memory', 'move'];
const STAY: readonly (number | null)[] = [null];

interface Contract {
  readonly palette: readonly string[];
  readonly choices: ModelChoices;
}

export function knownColor(palette: readonly string[], color: string): string {
  if (palette.includes(color)) return color;
  throw new Mistake(
    `it chose the color ${JSON.stringify(color)}, which is not among its colors (${palette.join(', ')})`,
  );
}

export function wellFormed({ rules }: Algorithm, decision: Decision<unknown>): Decision<unknown> {
  if (decision instanceof Promise) {
    // Left unhandled, a rejection would end the process with the status of a violation.
    decision.catch(() => {});
    throw new Mistake('it returned a promise; "decide" cannot be async');
  }
  if (!isPlainObject(decision as unknown) || typeof decision.rule !== 'string') {
    throw new Mistake('it returned no decision; "decide" must return an object with the name of a "rule"');
  }
  if (!Object.hasOwn(rules, decision.rule)) {
    throw new Mistake(`it named the rule "${decision.rule}", which is not among its "rules"`);
  }
  for (const field in decision) {
    if (!DECISION_FIELDS.includes(field)) {
      throw new Mistake(`rule "${decision.rule}" sets "${field}"; a decision has only ${DECISION_FIELDS.join(', ')}`);
    }
  }
  return decision;
}

/** A decision with nothing left out, for each vertex that it may lead to. */
export function looksOf(
  { palette, choices }: Contract,
  decision: Decision<unknown>,
  robot: Robot,
  viewpoint: Viewpoint,
): Look[] {
  const { vertex } = robot;
  const { rule } = decision;
  const color = decision.color === undefined ? robot.color : knownColor(palette, decision.color);
  const points =
    color === FINISH ? NO_POINTS : decision.points === undefined ? robot.points : storePoints(decision.points);
  const memory = decision.memory === undefined ? robot.memory : store(decision.memory);
  const hasPorts = choices.orientation === 'ports';
  if (!hasPorts && portsIn([points, memory]) > 0)
    throw new Mistake(`rule "${rule}" keeps a port, in a model without ports`);
  const targets = decision.move === undefined ? STAY : targetsOf(viewpoint, decision.move, rule, hasPorts);
  if (targets !== STAY && color === FINISH) throw new Mistake(`rule "${rule}" both finishes and moves`);
  if (
    targets === STAY &&
    color === robot.color &&
    ((points === robot.points && memory === robot.memory) ||
      indistinguishable([points, memory], [robot.points, robot.memory], viewpoint.senses))
  ) {
    return [{ kind: 'look', vertex, rule, color, points: robot.points, memory: robot.memory, to: null, empty: true }];
  }
  return targets.map((to) => ({ kind: 'look', vertex, rule, color, points, memory, to }));
}

function storePoints(points: Points): StoredPoints {
  const stored = isPlainObject(points) ? (store(points) as StoredPoints) : undefined;
  const ports = stored && Object.values(stored);
  if (!stored || !ports?.every((port) => port === null || isStoredPort(port)))
    throw new Mistake('"points" must be an object whose values are ports');
  if (ports.every((port) => port === null)) return NO_POINTS;
  return ports.every(Boolean) ? stored : Object.fromEntries(Object.entries(stored).filter(([, port]) => port));
}

/** In ascending order. A robot that has ports must choose for itself. */
function targetsOf(viewpoint: Viewpoint, move: PortLabel | Bag<Port>, rule: string, hasPorts: boolean): number[] {
  if (typeof move === 'string' && !hasPorts)
    throw new Mistake(`rule "${rule}" moves by "${move}", which is no port; write view.frames.toward("${move}")`);
  const labels = !hasPorts && move instanceof ArrayBag ? itemsOf<PortLabel>(move) : [move as PortLabel];
  if (labels.length === 0) throw new Mistake(`rule "${rule}" moves by an empty bag of ports`);
  const targets = labels.map((label) => {
    const neighbor = viewpoint.resolve(viewpoint.center, label);
    if (neighbor < 0) throw new Mistake(`rule "${rule}" moves by port ${label.number}, which its vertex does not have`);
    return neighbor;
  });
  return targets.sort((a, b) => a - b);
}
