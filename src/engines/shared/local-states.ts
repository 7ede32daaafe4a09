import type { Topology } from '../../graph/topology.js';
import { canAct, placeOf, type Robot } from '../../model/semantics/robot.js';
import {
  advanced,
  initialRobots,
  type LocalRules,
  type LocalState,
  localRules,
  type World,
} from '../../model/semantics/transitions.js';
import type { StoredLight } from '../../model/view/stored.js';
import { lightKey, NO_LIGHTS } from '../../model/view/stored.js';
import { RobotIndex } from './robot-index.js';

/** The id of a place without robots. */
export const NOBODY = 0;

export const INERT = 0;
export const IDLE = 1;
export const PENDING = 2;
/** Several robots, of which some can act. */
export const TOWER = 3;

/** Thrown by frozen tables in place of learning. */
export const UNKNOWN = new Error('this is not in the tables');

/** What another thread needs to give the same ids. */
export interface LocalStatesCopy {
  readonly added: readonly LocalState[];
  readonly next: readonly number[] | undefined;
}

/**
 * The local transitions as a table, filled in as local states are met, so that a search handles integers only. An id
 * numbers a local state, and indexes the arrays. A robot, with its place, phase and held decision, goes by the id of
 * the local state in which it is alone.
 */
export class LocalStates implements LocalRules<number, number> {
  readonly world: World;
  readonly topology: Topology;
  /** Only for the ids of robots. */
  readonly robots: Robot[] = [];
  /** The robots of a local state, in ascending order. */
  readonly members: (readonly number[])[] = [[]];
  /** Those of them that can act, like ones only once. */
  readonly actors: (readonly number[])[] = [[]];
  readonly place: number[] = [-1];
  /** The number of a local state among those of its place, from 1. Packed states hold these. */
  readonly code: number[] = [0];
  /** The number of its lights among those of its place, from 1. Looks depend on these. */
  readonly shown: number[] = [0];
  readonly activity: number[] = [INERT];
  /** For each place, the id behind each code. */
  readonly idsAt: number[][];
  /** For each place, the lights behind each number. */
  readonly lightsAt: (readonly StoredLight[])[][];
  /** For each place, its local state at the start. */
  readonly initial: Int32Array;
  largestVertexCode = 0;
  largestEdgeCode = 0;
  /**
   * Whether some robot can come back to what it was. Robots never leave the graph, so in a cycle of states each robot
   * that steps follows such a cycle: while this is false, no run is infinite.
   */
  hasCycle = false;
  /** While it is set, these tables and the decision trees on them learn nothing. */
  isFrozen = false;
  readonly #rules: LocalRules<LocalState, Robot>;
  readonly keepsRules: boolean;
  readonly #index: RobotIndex;
  readonly #towerIds = new Map<string, number>();
  readonly #lightNumbers = new Map<string, number>();
  readonly #next: number[] = [NOBODY];
  readonly #becomes: number[][] = [[]];
  /** For a robot that is alone, what it leaves behind. */
  readonly #vacated: number[] = [NOBODY];
  /** By local state: what a robot's entry makes of it, and under the complement of its id, its leaving. */
  readonly #changes: (Map<number, number | undefined> | undefined)[] = [undefined];

  /** With `keepsRules`, robots that hold one decision under two rules stay apart, for properties that read the rule. */
  constructor(world: World, keepsRules: boolean) {
    const { topology } = world;
    this.world = world;
    this.topology = topology;
    this.#rules = localRules(world);
    this.keepsRules = keepsRules;
    this.#index = new RobotIndex(this.robots, keepsRules);
    this.idsAt = Array.from({ length: topology.placeCount }, () => [NOBODY]);
    this.lightsAt = Array.from({ length: topology.placeCount }, () => [NO_LIGHTS]);
    this.initial = new Int32Array(topology.placeCount);
    for (const robot of initialRobots(world))
      this.initial[robot.vertex] = this.enter(this.initial[robot.vertex], this.idOf(robot)) as number;
  }

  get size(): number {
    return this.place.length;
  }

  /** The local states from an id on, and if `withSteps`, all that {@link next} knows. */
  copy(from: number, withSteps: boolean): LocalStatesCopy {
    const added = this.members.slice(from).map((members) => members.map((id) => this.robots[id]));
    return { added, next: withSteps ? this.#next : undefined };
  }

  /** Takes over a copy, and freezes. */
  adopt({ added, next = [] }: LocalStatesCopy): void {
    this.isFrozen = false;
    for (const local of added) this.localIdOf(local);
    for (const [id, after] of next.entries()) this.#next[id] = after;
    this.isFrozen = true;
  }

  /** The id of what a robot that holds a decision is after its next step. */
  next(id: number): number {
    this.#next[id] ||= this.successor(id, advanced(this.world, this.robots[id]));
    return this.#next[id];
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

  /** A local state with one robot changed into another of its place. */
  replace(local: number, before: number, after: number): number {
    return local === before ? after : (this.enter(this.leave(local, before), after) as number);
  }

  leave(local: number, id: number): number {
    if (local !== id) return this.#change(local, ~id) as number;
    if (this.#vacated[id] < 0) this.#vacated[id] = this.#apply(id, ~id) as number;
    return this.#vacated[id];
  }

  enter(local: number, id: number): number | undefined {
    return local === NOBODY ? id : this.#change(local, id);
  }

  mayTrade(): boolean {
    return this.#rules.mayTrade();
  }

  robotsOf(local: number): LocalState {
    return this.members[local].map((id) => this.robots[id]);
  }

  /** The id of `robot`, which the robot `earlier` has turned into by one step. */
  successor(earlier: number, robot: Robot): number {
    if (this.isFrozen) throw UNKNOWN;
    const id = this.idOf(robot, earlier);
    if (!this.#becomes[earlier].includes(id)) {
      this.#becomes[earlier].push(id);
      this.hasCycle ||= this.#leadsTo(id, earlier);
    }
    return id;
  }

  idOf(robot: Robot, earlier = NOBODY): number {
    const known = this.#index.find(robot, earlier);
    if (known !== NOBODY) return known;
    if (this.isFrozen) throw UNKNOWN;
    const id = this.size;
    this.robots[id] = robot;
    this.#index.add(id);
    return this.#add([id], !canAct(robot) ? INERT : robot.held ? PENDING : IDLE, earlier);
  }

  /** The id of the robots of one place. */
  localIdOf(local: LocalState): number {
    const members = local.map((robot) => this.idOf(robot)).sort((a, b) => a - b);
    if (members.length < 2) return members[0] ?? NOBODY;
    const key = members.join();
    if (!this.#towerIds.has(key))
      this.#towerIds.set(key, this.#add(members, local.some(canAct) ? TOWER : INERT, NOBODY));
    return this.#towerIds.get(key) as number;
  }

  #change(local: number, change: number): number | undefined {
    this.#changes[local] ??= new Map();
    const changes = this.#changes[local];
    const known = changes.get(change);
    if (known !== undefined || changes.has(change)) return known;
    return changes.set(change, this.#apply(local, change)).get(change);
  }

  #apply(local: number, change: number): number | undefined {
    const robots = this.robotsOf(local);
    const changed =
      change < 0 ? this.#rules.leave(robots, this.robots[~change]) : this.#rules.enter(robots, this.robots[change]);
    return changed && this.localIdOf(changed);
  }

  #leadsTo(start: number, goal: number): boolean {
    if (this.#becomes[start].length === 0) return false;
    const reached = new Set([start]);
    for (const id of reached) for (const later of this.#becomes[id]) reached.add(later);
    return reached.has(goal);
  }

  #add(members: readonly number[], activity: number, earlier: number): number {
    if (this.isFrozen) throw UNKNOWN;
    const id = this.members.push(members) - 1;
    const place = placeOf(this.topology, this.robots[members[0]]);
    const code = this.idsAt[place].push(id) - 1;
    if (place < this.topology.vertexCount) this.largestVertexCode = Math.max(this.largestVertexCode, code);
    else this.largestEdgeCode = Math.max(this.largestEdgeCode, code);
    this.place.push(place);
    this.code.push(code);
    const [robot, before] = [this.robots[id], this.place[earlier] === place ? this.robots[earlier] : undefined];
    const looksSame = before && before.color === robot.color && before.points === robot.points;
    this.shown.push(looksSame ? this.shown[earlier] : this.#lightNumber(place, members));
    this.activity.push(activity);
    if (activity === TOWER) this.actors.push([...new Set(members)].filter((member) => this.activity[member] !== INERT));
    else this.actors.push(activity === INERT ? this.actors[NOBODY] : members);
    this.#next.push(NOBODY);
    this.#vacated.push(-1);
    this.#changes.push(undefined);
    this.#becomes.push([]);
    return id;
  }

  #lightNumber(place: number, members: readonly number[]): number {
    const key =
      members.length === 1
        ? `${place}${lightKey(this.robots[members[0]])}`
        : `${place}:${members.map((id) => this.shown[id]).sort()}`;
    let number = this.#lightNumbers.get(key);
    if (number === undefined) {
      const lights = members.map((id) => ({ color: this.robots[id].color, points: this.robots[id].points }));
      number = this.lightsAt[place].push(lights) - 1;
      this.#lightNumbers.set(key, number);
    }
    return number;
  }
}
