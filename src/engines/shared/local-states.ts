import type { Topology } from '../../graph/topology.js';
import { placeOf, type Robot, robotKey } from '../../model/semantics/robot.js';
import {
  advanced,
  entrantAt,
  type LocalRules,
  type LocalState,
  localRules,
  type World,
} from '../../model/semantics/transitions.js';
import type { StoredLight } from '../../model/view/stored.js';
import { active } from '../../model/view/view.js';

/** The id that stands for no robot. */
export const NOBODY = 0;

export const INERT = 0;
export const IDLE = 1;
export const PENDING = 2;

/**
 * The local transitions as a table, filled in as robots are met, so that a search handles integers only. An id numbers a
 * robot, with its place, phase and held decision, and the local state of which it is the only robot. Ids index the arrays.
 */
export class LocalStates implements LocalRules<number, number> {
  readonly topology: Topology;
  readonly robots: Robot[] = [];
  readonly place: number[] = [-1];
  /** The number of the robot among those of its place, from 1. Packed states hold these. */
  readonly code: number[] = [0];
  /** The number of the robot's light among those of its place, from 1. Looks depend on these. */
  readonly shown: number[] = [0];
  readonly activity: number[] = [INERT];
  /** For each place, the id behind each code. */
  readonly idsAt: number[][];
  /** For each place, the light behind each number. */
  readonly lightsAt: (StoredLight | undefined)[][];
  /** For each place, its local state at the start. */
  readonly initial: Int32Array;
  largestVertexCode = 0;
  largestEdgeCode = 0;
  /**
   * Whether some robot can come back to what it was. Robots never leave the graph, so in a cycle of states each robot
   * that steps follows such a cycle: while this is false, no run is infinite.
   */
  hasCycle = false;
  readonly #rules: LocalRules<LocalState, Robot>;
  readonly #keepRules: boolean;
  readonly #ids = new Map<string, number>();
  readonly #lightNumbers = new Map<string, number>();
  readonly #next: number[] = [NOBODY];
  readonly #left: number[] = [NOBODY];
  readonly #becomes: number[][] = [[]];

  /** With `keepRules`, robots that hold one decision under two rules stay apart, for properties that read the rule. */
  constructor(world: World, keepRules: boolean) {
    const { topology } = world;
    this.topology = topology;
    this.#rules = localRules(world);
    this.#keepRules = keepRules;
    this.idsAt = Array.from({ length: topology.placeCount }, () => [NOBODY]);
    this.lightsAt = Array.from({ length: topology.placeCount }, () => [undefined]);
    this.initial = new Int32Array(topology.placeCount);
    for (const door of topology.doors) this.initial[door] = this.idOf(entrantAt(world, door) as Robot);
  }

  /** The id of what a robot that holds a decision is after its next step. */
  next(id: number): number {
    return this.#next[id] || this.#findNext(id);
  }

  afterCycle(id: number): number {
    return this.activity[id] === PENDING ? this.afterCycle(this.next(id)) : id;
  }

  /** A robot that has just looked, after its compute too if that shows nothing new. */
  pastSilentCompute(looked: number): number {
    const computed = this.next(looked);
    return this.shown[computed] === this.shown[looked] ? computed : looked;
  }

  placeOf(id: number): number {
    return this.place[id];
  }

  replace(_local: number, _before: number, after: number): number {
    return after;
  }

  leave(_local: number, id: number): number {
    if (this.#left[id] < 0) this.#left[id] = this.#localId(this.#rules.leave([this.robots[id]], this.robots[id]));
    return this.#left[id];
  }

  enter(local: number, id: number): number | undefined {
    if (local === NOBODY) return id;
    const entered = this.#rules.enter([this.robots[local]], this.robots[id]);
    return entered && this.#localId(entered);
  }

  #localId([robot]: LocalState): number {
    return robot ? this.idOf(robot) : NOBODY;
  }

  /** The id of `robot`, which the robot `earlier` has turned into by one step. */
  successor(earlier: number, robot: Robot): number {
    const id = this.idOf(robot);
    if (!this.#becomes[earlier].includes(id)) {
      this.#becomes[earlier].push(id);
      this.hasCycle ||= this.#leadsTo(id, earlier);
    }
    return id;
  }

  #findNext(id: number): number {
    this.#next[id] = this.successor(id, advanced(this.robots[id]));
    return this.#next[id];
  }

  #leadsTo(start: number, goal: number): boolean {
    if (this.#becomes[start].length === 0) return false;
    const reached = new Set([start]);
    for (const id of reached) for (const later of this.#becomes[id]) reached.add(later);
    return reached.has(goal);
  }

  idOf(robot: Robot): number {
    const key = this.#keepRules ? robotKey(robot) + robot.held?.rule : robotKey(robot);
    const known = this.#ids.get(key);
    if (known !== undefined) return known;
    const id = this.place.length;
    const place = placeOf(this.topology, robot);
    const code = this.idsAt[place].push(id) - 1;
    if (place < this.topology.vertexCount) this.largestVertexCode = Math.max(this.largestVertexCode, code);
    else this.largestEdgeCode = Math.max(this.largestEdgeCode, code);
    this.#ids.set(key, id);
    this.robots[id] = robot;
    this.place.push(place);
    this.code.push(code);
    this.shown.push(this.#lightNumber(place, robot));
    this.activity.push(robot.held ? PENDING : active(robot) ? IDLE : INERT);
    this.#next.push(NOBODY);
    this.#left.push(-1);
    this.#becomes.push([]);
    return id;
  }

  #lightNumber(place: number, { color, points }: StoredLight): number {
    const key = `${place}${JSON.stringify(points)}${color}`;
    let number = this.#lightNumbers.get(key);
    if (number === undefined) {
      number = this.lightsAt[place].push({ color, points }) - 1;
      this.#lightNumbers.set(key, number);
    }
    return number;
  }
}
