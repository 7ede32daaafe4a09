import { type Edge, edgesOf } from './adjacency.js';
import { type Adjacency, distancesFrom, type Instance, vertexName } from './instance.js';

export type { Edge };

/** An instance without its port numbers. Properties get no more, so one verdict can stand for many labelings. */
export interface Graph {
  /** The vertices are 0 to `vertexCount - 1`. */
  readonly vertexCount: number;
  /** Each edge once, smaller end first. */
  readonly edges: readonly Edge[];
  /** The door vertices, rank 1 first. */
  readonly doors: readonly number[];
  /** In ascending order. */
  neighbors(vertex: number): readonly number[];
  /** The length of a shortest path. */
  distance(from: number, to: number): number;
  /** What messages should call a vertex. */
  name(vertex: number): string;
}

/** A graph with its places numbered: first the vertices, then the edges. */
export class Topology implements Graph {
  readonly vertexCount: number;
  readonly placeCount: number;
  readonly edges: readonly Edge[];
  readonly doors: readonly number[];
  readonly start: Instance['start'];
  readonly #instance: Instance;
  readonly #adjacency: Adjacency;
  readonly #edgePlaces: Map<number, number>;
  readonly #doorRanks: Map<number, number>;
  readonly #distances: Map<number, number>[] = [];

  constructor(instance: Instance) {
    this.#instance = instance;
    this.#adjacency = instance.ports.map((neighbors) => neighbors.toSorted((a, b) => a - b));
    this.vertexCount = instance.ports.length;
    this.doors = instance.doors;
    this.start = instance.start;
    this.#doorRanks = new Map(instance.doors.map((door, index) => [door, index + 1]));
    this.edges = edgesOf(instance.ports);
    const count = this.vertexCount;
    this.#edgePlaces = new Map(this.edges.map(([one, other], index) => [one * count + other, count + index]));
    this.placeCount = this.vertexCount + this.edges.length;
  }

  /** Whether both were made from the very same lists of neighbors. */
  sharesGraphWith(other: Topology): boolean {
    return this.#instance.ports === other.#instance.ports;
  }

  get maxDegree(): number {
    return this.#adjacency.reduce((most, { length }) => Math.max(most, length), 0);
  }

  neighbors(vertex: number): readonly number[] {
    return this.#adjacency[vertex] ?? this.#refuse(vertex);
  }

  distance(from: number, to: number): number {
    this.#distances[from] ??= distancesFrom((vertex) => this.neighbors(vertex), from);
    return this.#distances[from].get(to) ?? this.#refuse(to);
  }

  name(vertex: number): string {
    return vertexName(this.#instance, vertex);
  }

  #refuse(vertex: unknown): never {
    throw new RangeError(`${vertex} is no vertex of the graph`);
  }

  /** 1 for the first door, and 0 for a vertex that is no door. */
  doorRank(vertex: number): number {
    return this.#doorRanks.get(vertex) ?? 0;
  }

  /** The place of the edge between two vertices, or -1 if they are not adjacent. */
  edgePlace(one: number, other: number): number {
    return this.#edgePlaces.get(Math.min(one, other) * this.vertexCount + Math.max(one, other)) ?? -1;
  }
}
