import type { Topology } from '../../graph/topology.js';
import type { Program } from '../program.js';
import { SiteViewpoint } from '../view/site.js';
import type { Range, Viewpoint, Watch } from '../view/viewpoint.js';

const latest = new WeakMap<Program, Viewpoints>();

/** The viewpoints of a program on a graph. They know nothing of doors and starts, so a sweep builds them once a graph. */
export class Viewpoints {
  readonly #topology: Topology;
  readonly #range: Range;
  readonly #watch: Watch | undefined;
  readonly #plain: Viewpoint[] = [];
  readonly #mirrored: Viewpoint[] = [];

  private constructor({ algorithm, visibility }: Program, topology: Topology, watch: Watch | undefined) {
    // A trace stores a view of the whole graph as one of as many hops as there are vertices.
    const seesAll = algorithm.visibility === Infinity && visibility >= topology.vertexCount;
    this.#topology = topology;
    this.#range = { declared: algorithm.visibility, reach: seesAll ? Infinity : visibility };
    this.#watch = watch;
  }

  static of(program: Program, topology: Topology, watch: Watch | undefined): Viewpoints {
    const known = latest.get(program);
    if (known && topology.sharesGraphWith(known.#topology)) return known;
    const viewpoints = new Viewpoints(program, topology, watch);
    latest.set(program, viewpoints);
    return viewpoints;
  }

  at(vertex: number, mirrored = false): Viewpoint {
    const known = mirrored ? this.#mirrored : this.#plain;
    known[vertex] ??= new SiteViewpoint(this.#topology, vertex, this.#range, mirrored, this.#watch);
    return known[vertex];
  }
}
