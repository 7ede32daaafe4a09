import type { Cut, Task } from '../base/budget.js';
import { InputError } from '../base/errors.js';
import type { Topology } from '../graph/topology.js';
import type { Program } from '../model/program.js';
import type { Property } from '../model/property/property.js';
import { placeOf, type Robot } from '../model/semantics/robot.js';
import type { LocalTransition } from '../model/semantics/transitions.js';
import type { PortOrder } from '../model/view/port-order.js';
import type { Usage } from './shared/usage.js';

/** A way to search. It may keep its memory from one graph to the next, so its searches run one at a time. */
export type Engine = (program: Program, topology: Topology) => Search;

/** An engine cannot judge what it was asked, though another can. */
export class Refusal extends InputError {}

/** One program on one graph. What it learns about the algorithm serves every port labeling. */
export interface Search {
  /** Whether it skips states. If not, its counts are the plain count. */
  readonly reduced: boolean;
  /** Visits the states that can be reached under one labeling. A limit is a result, not an error. */
  run(order: PortOrder, goal: Goal): Task<SearchResult>;
  /** How far the current run is. */
  progress(): Progress;
  usage(): Usage;
  /** Of all its runs, in units that take about the same time and add up alike on every machine. */
  work?(): number;
  /** A slower search that gives the shortest counterexamples to some properties, if this one does not. */
  shortest?(properties: readonly Property[]): Search;
}

export interface Goal {
  /** When to stop: at the first violation, once every property has failed, or never. */
  readonly until: 'first' | 'all' | 'end';
  readonly epochs: boolean;
}

export interface Progress {
  readonly states: number;
  readonly transitions: number;
  readonly depth: number;
  /** The size of the symbolic engine's diagrams, while the figures are its own. */
  readonly nodes?: number;
}

export interface SearchResult extends Omit<Progress, 'depth' | 'nodes'> {
  /** Left out by the explicit engine. */
  readonly engine?: 'symbolic';
  /** Given where `states` may be too large to be exact. */
  readonly exactStates?: bigint;
  readonly collisions: number;
  /** Whether every reachable state was visited. */
  readonly exhausted: boolean;
  /** The vertices of the finished robots, for the end states that are no deadlock. */
  readonly covers: Iterable<readonly number[]>;
  /** One for each property that fails, the shortest first. */
  readonly findings: readonly Finding[];
  /** The properties that it never put to the test, which `Vacuity` works out. Left out if the engine cannot tell. */
  readonly untested?: readonly Property[];
  readonly epochs?: Epochs;
  readonly cut?: Cut;
}

/** A robot's turn to act. Where a place holds one robot that has one way to go on, the place is enough. */
export interface Activation {
  readonly place: number;
  readonly robot?: Robot;
  /** Where the adversary sends it, if it looks. */
  readonly to?: number | null;
  readonly crashes?: boolean;
}

export function activationOf(topology: Topology, [robot, after]: LocalTransition): Activation {
  return {
    place: placeOf(topology, robot),
    robot,
    to: after.held ? after.held.to : after.vertex,
    crashes: after.crashed,
  };
}

/** Steps for the reference model to take: for each, the robots that take it. */
export type Script = readonly (readonly Activation[])[];

/** A counterexample. Most are only compared by length, so its steps are worked out on demand. */
export interface Finding {
  readonly property: Property;
  readonly length: number;
  /** Which of the robots of the start the steps mark as followed. */
  readonly followed?: number;
  /** `order` must answer as the one that it was found under did. Only a lasso has a loop. */
  retrace(order: PortOrder): { readonly stem: Script; readonly loop?: Script };
}

/** The time of the runs that reach an end state; `null` if none does. */
export interface Epochs {
  readonly worst: number | 'unbounded' | null;
  readonly best: number | null;
  readonly slowest?: (order: PortOrder) => Script;
}

/** Counts can be too large for a number, and JSON has no infinity. */
export function nearestNumber(count: number | bigint): number {
  return Math.min(Number(count), Number.MAX_VALUE);
}
