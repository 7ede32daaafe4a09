// What a step does. Every engine applies these rules, or a table of them, and states none of its own.
import type { Topology } from '../../graph/topology.js';
import { type Choice, type InternalState, idleRobot, placeOf, type Robot } from './robot.js';

/** What is fixed during a run. */
export interface World {
  readonly topology: Topology;
  /** How robots enter, for each door in rank order. */
  readonly entrants: readonly InternalState[];
}

/** The robots at one place: a vertex or an edge. */
export type LocalState = readonly Robot[];

/**
 * One robot's part in a step. It reads and writes the local states of two places at most: where the robot is, and where
 * it will be. Only a look reads more, namely the lights in view.
 */
export type LocalTransition<R = Robot> = readonly [before: R, after: R];

/** Look: the robot holds a decision, and nothing visible changes. */
export function afterLook(robot: Robot, { rule, color, points, memory, to }: Choice): Robot {
  return { ...robot, phase: 'looked', held: { rule, color, points, memory, to } };
}

/** A robot that holds a decision, after its next step. */
export function advanced(robot: Robot): Robot {
  const held = robot.held as Choice;
  // Compute: the new color shows.
  if (held.to === null) return idleRobot(robot.vertex, held);
  if (robot.phase === 'looked') return { ...idleRobot(robot.vertex, held), phase: 'ready', held };
  // Depart onto the edge, then arrive at its far end.
  return robot.phase === 'ready' ? { ...robot, phase: 'moving' } : idleRobot(held.to, robot);
}

/** A robot at the end of its cycle, which is where a synchronous round leaves it. */
export function afterCycle(robot: Robot): Robot {
  return robot.held ? afterCycle(advanced(robot)) : robot;
}

/** The robot that is next in the queue at a place, if that is a door. */
export function entrantAt({ topology, entrants }: World, place: number): Robot | undefined {
  const rank = topology.doorRank(place);
  return rank > 0 ? idleRobot(place, entrants[rank - 1]) : undefined;
}

/** How a robot changes a local state. An engine may number both, and look the answers up. */
export interface LocalRules<L, R> {
  placeOf(robot: R): number;
  /** The robot changes where it is. */
  replace(local: L, before: R, after: R): L;
  leave(local: L, robot: R): L;
  /** `undefined` for a collision. */
  enter(local: L, robot: R): L | undefined;
}

export function localRules(world: World): LocalRules<LocalState, Robot> {
  return {
    placeOf: (robot) => placeOf(world.topology, robot),
    replace: (local, before, after) => local.with(local.indexOf(before), after),
    leave(local, robot) {
      const entrant = entrantAt(world, placeOf(world.topology, robot));
      return local.toSpliced(local.indexOf(robot), 1, ...(entrant ? [entrant] : []));
    },
    enter: (local, robot) => (local.length > 0 ? undefined : [robot]),
  };
}

/** The local states of a state that is being rewritten. */
export interface Places<L> {
  get(place: number): L;
  set(place: number, local: L): void;
}

/**
 * Takes transitions at once: one under ASYNC, any number in a round. All leave before any enters. On a collision it
 * gives the place where robots meet, or the two vertices that they trade.
 */
export function applyTransitions<L, R>(
  rules: LocalRules<L, R>,
  places: Places<L>,
  transitions: readonly LocalTransition<R>[],
): readonly [number] | readonly [number, number] | undefined {
  const targets = transitions.length > 1 ? new Map<number, number>() : undefined;
  for (const [before, after] of transitions) {
    const [from, to] = [rules.placeOf(before), rules.placeOf(after)];
    const local = places.get(from);
    places.set(from, to === from ? rules.replace(local, before, after) : rules.leave(local, before));
    targets?.set(from, to);
  }
  for (const [before, after] of transitions) {
    const [from, to] = [rules.placeOf(before), rules.placeOf(after)];
    if (to === from) continue;
    if (targets?.get(to) === from) return [from, to];
    const entered = rules.enter(places.get(to), after);
    if (entered === undefined) return [to];
    places.set(to, entered);
  }
  return undefined;
}

/** The sets of willing robots that may act in a round: all of them under FSYNC, and any `most` or fewer under SSYNC. */
export function roundsOf<R>(willing: readonly R[], everyone: boolean, most = Infinity): (readonly R[])[] {
  if (everyone) return willing.length > 0 ? [willing] : [];
  const sets: R[][] = [[]];
  for (const robot of willing) for (const set of sets.slice()) if (set.length < most) sets.push([...set, robot]);
  return sets.slice(1);
}
