// What a step does. Every engine applies these rules, or a table of them, and states none of its own.

import type { Topology } from '../../graph/topology.js';
import type { ModelChoices } from './choices.js';
import { type Choice, changed, type InternalState, idleRobot, placeOf, type Robot } from './robot.js';

/** What is fixed during a run. */
export interface World {
  readonly topology: Topology;
  readonly choices: ModelChoices;
  /** How robots enter, for each door in rank order. With a given start, its one entry has the memory of all. */
  readonly entrants: readonly InternalState[];
  /** Which of the robots of a given start is marked as followed. */
  readonly followed?: number;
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
  return changed(robot, robot.vertex, robot, 'looked', { rule, color, points, memory, to });
}

/** A robot that has just looked, as it was before. */
export function beforeLook(robot: Robot): Robot {
  return { ...robot, phase: 'idle', held: null };
}

/** A robot that holds a decision, after its next step. */
export function advanced({ choices }: World, robot: Robot): Robot {
  const held = robot.held as Choice;
  const { vertex, phase } = robot;
  // Compute: the new color shows.
  if (held.to === null) return changed(robot, vertex, held, 'idle', null);
  if (phase === 'looked') return changed(robot, vertex, held, 'ready', held);
  // Depart: it is on the edge. An atomic move skips this.
  if (phase === 'ready' && choices.moves === 'split') return changed(robot, vertex, robot, 'moving', held);
  // Arrive: it stands on the far vertex.
  return changed(robot, held.to, robot, 'idle', null);
}

/** A robot at the end of its cycle, which is where a synchronous round leaves it. */
export function afterCycle(world: World, robot: Robot): Robot {
  return robot.held ? afterCycle(world, advanced(world, robot)) : robot;
}

/** Crash: the robot stops where it is, on an edge too. What it had decided no longer matters. */
export function afterCrash(robot: Robot): Robot {
  return { ...(robot.phase === 'moving' ? robot : beforeLook(robot)), crashed: true };
}

/** One on each door, or those of the given start. */
export function initialRobots(world: World): Robot[] {
  const { topology, entrants, followed } = world;
  if (!topology.start) return topology.doors.map((door) => entrantAt(world, door) as Robot);
  return topology.start
    .flatMap((colors, vertex) => colors.map((color) => idleRobot(vertex, { ...entrants[0], color })))
    .map((robot, index) => (index === followed ? { ...robot, followed: true } : robot));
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
  /** Whether two robots may cross one edge in a round. */
  mayTrade(): boolean;
}

export function localRules(world: World): LocalRules<LocalState, Robot> {
  const hasTowers = world.choices.towers !== 'none';
  return {
    placeOf: (robot) => placeOf(world.topology, robot),
    replace: (local, before, after) => local.with(local.indexOf(before), after),
    leave(local, robot) {
      const entrant = entrantAt(world, placeOf(world.topology, robot));
      return local.toSpliced(local.indexOf(robot), 1, ...(entrant ? [entrant] : []));
    },
    enter: (local, robot) => (local.length > 0 && !hasTowers ? undefined : [...local, robot]),
    mayTrade: () => hasTowers,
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
  const targets = transitions.length > 1 && !rules.mayTrade() ? new Map<number, number>() : undefined;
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

/**
 * What may happen in a round: every willing robot acts under FSYNC, and any `most` or fewer of them under SSYNC.
 * `willing` has the decisions open to each robot. Like robots stand in a row with the very same list, and rounds that
 * differ only in which of them does what count once.
 */
export function roundsOf<D>(willing: readonly (readonly D[])[], everyone: boolean, most = Infinity): (readonly D[])[] {
  // `robot` is the last that acts, and `choice` what it takes.
  let rounds: { decisions: D[]; robot: number; choice: number }[] = [{ decisions: [], robot: -1, choice: 0 }];
  willing.forEach((open, robot) => {
    const isTwin = open === willing[robot - 1];
    const longer = rounds
      .filter((round) => round.decisions.length < most && (!isTwin || round.robot === robot - 1))
      .flatMap((round) =>
        open
          .map((decision, choice) => ({ decisions: [...round.decisions, decision], robot, choice }))
          .slice(isTwin ? round.choice : 0),
      );
    rounds = everyone ? longer : rounds.concat(longer);
  });
  return rounds.map(({ decisions }) => decisions).filter(({ length }) => length > 0);
}

/** The length of {@link roundsOf}, or one more, without listing them. */
export function countRounds(willing: readonly (readonly unknown[])[], everyone: boolean): number {
  let [count, twins] = [1, 0];
  willing.forEach((open, robot) => {
    twins = open === willing[robot - 1] ? twins + 1 : 1;
    count *= (open.length - Number(everyone) + twins) / twins;
  });
  return count;
}
