import type { Topology } from '../../graph/topology.js';
import { advanced, placeOf, type Robot, robotKey } from '../../model/semantics/robot.js';
import { entrantAt, type World } from '../../model/semantics/step.js';
import type { StoredLight } from '../../model/view/stored.js';
import { active } from '../../model/view/view.js';

/** The id that stands for no robot. */
export const NOBODY = 0;

export const INERT = 0;
export const IDLE = 1;
export const PENDING = 2;

/**
 * Numbers each robot as it is met, place, phase and held decision included, so that the search handles integers only.
 * The arrays are indexed by these ids.
 */
export class LocalStates {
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
  /** For each place, who is there once its robot has left: the next in the queue, or nobody. */
  readonly refill: Int32Array;
  largestVertexCode = 0;
  largestEdgeCode = 0;
  /**
   * Whether some robot can come back to what it was. Robots never leave the graph, so in a cycle of states each robot
   * that steps follows such a cycle: while this is false, no run is infinite.
   */
  hasCycle = false;
  readonly #keepRules: boolean;
  readonly #ids = new Map<string, number>();
  readonly #lightNumbers = new Map<string, number>();
  readonly #next: number[] = [NOBODY];
  readonly #becomes: number[][] = [[]];

  /** With `keepRules`, robots that hold one decision under two rules stay apart, for properties that read the rule. */
  constructor(world: World, keepRules: boolean) {
    const { topology } = world;
    this.topology = topology;
    this.#keepRules = keepRules;
    this.idsAt = Array.from({ length: topology.placeCount }, () => [NOBODY]);
    this.lightsAt = Array.from({ length: topology.placeCount }, () => [undefined]);
    this.refill = new Int32Array(topology.placeCount);
    for (const door of topology.doors) this.refill[door] = this.#intern(entrantAt(world, door) as Robot);
  }

  /** The id of what a robot that holds a decision is after its next step. */
  next(id: number): number {
    return this.#next[id] || this.#findNext(id);
  }

  /** The id of `robot`, which the robot `earlier` has turned into by one step. */
  successor(earlier: number, robot: Robot): number {
    const id = this.#intern(robot);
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

  #intern(robot: Robot): number {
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
