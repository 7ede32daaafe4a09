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
  #byPlace: Map<number, Robot[]> | undefined;
  #finished: readonly number[] | undefined;

  constructor(graph: Topology, listRobots: () => Iterable<Robot>, isEnd: () => boolean) {
    this.graph = graph;
    this.#listRobots = listRobots;
    this.#isEnd = isEnd;
  }

  get robots(): readonly Robot[] {
    this.#robots ??= [...this.#listRobots()].sort((a, b) => placeOf(this.graph, a) - placeOf(this.graph, b));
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
    if (!this.#byPlace) {
      this.#byPlace = new Map();
      for (const robot of this.robots) {
        const at = placeOf(this.graph, robot);
        this.#byPlace.set(at, [...(this.#byPlace.get(at) ?? []), robot]);
      }
    }
    return this.#byPlace.get(place) ?? [];
  }

  isFinished(vertex: number): boolean {
    return this.robotsAt(vertex).some((robot) => !active(robot));
  }
}
