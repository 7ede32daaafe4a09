import type { Graph, Topology } from '../../graph/topology.js';
import { placeOf, type Robot } from '../semantics/robot.js';
import type { Json, StoredPort } from '../view/stored.js';
import { active, type PortLabel } from '../view/view.js';

/** `Memory` as a property sees it: a port is `{ $port: [vertex, neighbor] }`, which says nothing of its number. */
type Stored<Memory> = Memory extends PortLabel
  ? StoredPort
  : Memory extends object
    ? { readonly [Key in keyof Memory]: Stored<Memory[Key]> }
    : Memory extends Json | undefined
      ? Memory
      : Json;

/** A whole state, as a property sees it. All of it is read-only. */
export interface Scene<Memory = unknown> {
  readonly graph: Graph;
  /** Those on vertices first, in ascending order, then those on edges. */
  readonly robots: readonly Robot<Stored<Memory>>[];
  /** The vertices that hold a finished robot, in ascending order. */
  readonly finished: readonly number[];
  /** Whether every robot is finished or has only an empty look. */
  readonly isEnd: boolean;
  /** The robots that stand on a vertex. */
  robotsAt(vertex: number): readonly Robot<Stored<Memory>>[];
  isFinished(vertex: number): boolean;
}

/** Works out only what is asked for, since most properties read little. */
export class LazyScene implements Scene {
  readonly graph: Topology;
  readonly #listRobots: () => Iterable<Robot>;
  readonly #isEnd: () => boolean;
  #robots: readonly Robot[] | undefined;
  /** The place of each of the robots. */
  #places: readonly number[] = [];
  #finished: readonly number[] | undefined;

  constructor(graph: Topology, listRobots: () => Iterable<Robot>, isEnd: () => boolean) {
    this.graph = graph;
    this.#listRobots = listRobots;
    this.#isEnd = isEnd;
  }

  get robots(): readonly Robot[] {
    if (this.#robots) return this.#robots;
    const place = (robot: Robot): number => placeOf(this.graph, robot);
    const robots = [...this.#listRobots()];
    const places = robots.map(place);
    // The engines list them in order.
    const isSorted = places.every((at, index) => index === 0 || places[index - 1] <= at);
    this.#robots = isSorted ? robots : robots.sort((a, b) => place(a) - place(b));
    this.#places = isSorted ? places : robots.map(place);
    return this.#robots;
  }

  get finished(): readonly number[] {
    this.#finished ??= [...new Set(this.robots.filter((robot) => !active(robot)).map((robot) => robot.vertex))];
    return this.#finished;
  }

  get isEnd(): boolean {
    return this.#isEnd();
  }

  robotsAt(vertex: number): readonly Robot[] {
    return vertex < this.graph.vertexCount ? this.robotsOn(vertex) : [];
  }

  /** The robots on a vertex or an edge. */
  robotsOn(place: number): readonly Robot[] {
    const { robots } = this;
    const places = this.#places;
    let [first, end] = [0, places.length];
    while (first < end) {
      const middle = (first + end) >> 1;
      if (places[middle] < place) first = middle + 1;
      else end = middle;
    }
    const found: Robot[] = [];
    while (end < places.length && places[end] === place) found.push(robots[end++]);
    return found;
  }

  isFinished(vertex: number): boolean {
    return this.robotsAt(vertex).some((robot) => !active(robot));
  }
}
