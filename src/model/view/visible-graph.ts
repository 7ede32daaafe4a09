import { distancesFrom } from '../../graph/instance.js';
import type { Topology } from '../../graph/topology.js';
import type { Hops } from './view.js';

/** The part of a graph that can be seen from one vertex. */
export class VisibleGraph {
  /** The visible vertices with their distances, nearest first. */
  readonly distances: ReadonlyMap<number, number>;
  readonly #topology: Topology;
  readonly #reach: number;
  readonly #edgePlaces: (readonly number[])[] = [];

  constructor(topology: Topology, center: number, reach: number) {
    this.#topology = topology;
    this.#reach = reach;
    this.distances = distancesFrom((vertex) => topology.neighbors(vertex), center, reach);
  }

  /** The neighbors of a visible vertex over visible edges. */
  neighbors(vertex: number): readonly number[] {
    const all = this.#topology.neighbors(vertex);
    return this.#isInner(vertex) ? all : all.filter((neighbor) => this.#isInner(neighbor));
  }

  /** The places of the visible edges with an end within `hops - 1`. */
  edgePlaces(hops: number): readonly number[] {
    if (this.#edgePlaces[hops]) return this.#edgePlaces[hops];
    const places = new Set<number>();
    for (const [vertex, distance] of this.distances) {
      if (distance >= Math.min(hops, this.#reach)) break;
      for (const neighbor of this.#topology.neighbors(vertex)) places.add(this.#topology.edgePlace(vertex, neighbor));
    }
    this.#edgePlaces[hops] = [...places];
    return this.#edgePlaces[hops];
  }

  /** The visible vertices `hops` hops along the port from `vertex` to `neighbor`. */
  along(vertex: number, neighbor: number, hops: number, reading: Hops): number[] {
    if (reading === 'path') return [...this.#pathEnds([vertex, neighbor], hops, new Set())];
    const neighborsOf = (visible: number): readonly number[] => this.neighbors(visible);
    const ring = [...distancesFrom(neighborsOf, neighbor, hops - 1)]
      .filter(([far, distance]) => distance === hops - 1 && far !== vertex)
      .map(([far]) => far);
    if (reading === 'neighbor') return ring;
    const nearer = distancesFrom(neighborsOf, vertex, hops - 1);
    return ring.filter((far) => !nearer.has(far));
  }

  #pathEnds(path: number[], hops: number, ends: Set<number>): Set<number> {
    const last = path[path.length - 1];
    if (path.length > hops) return ends.add(last);
    for (const next of this.neighbors(last)) {
      if (path.includes(next)) continue;
      path.push(next);
      this.#pathEnds(path, hops, ends);
      path.pop();
    }
    return ends;
  }

  #isInner(vertex: number): boolean {
    return (this.distances.get(vertex) ?? Infinity) < this.#reach;
  }
}
