import { VisibleGraph } from '../../model/view/visible-graph.js';
import { bearing, boxAround, type Point, polar, type Segment } from '../drawing/geometry.js';
import type { Paint } from '../drawing/paints.js';
import { circle, path, rectangle, type Shape, type Style } from '../drawing/shapes.js';
import type { IndexedTrace } from '../frames/indexed-trace.js';
import type { Layout } from '../layout/layout.js';
import type { Placer } from '../layout/placer.js';
import { DOOR_RADIUS, VERTEX_RADIUS } from '../layout/sizes.js';

const HALO = 5.5;
const RAY = 14;

/** What is drawn around the vertices and edges of one frame: a robot's sight, and the violation. */
export class Highlights {
  readonly edges: readonly Segment[];
  readonly #indexed: IndexedTrace;
  readonly #layout: Layout;
  readonly #marked: readonly number[];
  readonly #isCollision: boolean;

  constructor(indexed: IndexedTrace, layout: Layout, frame: number) {
    this.edges = indexed.topology.edges.map(([from, to]) => [layout.points[from], layout.points[to]]);
    this.#indexed = indexed;
    this.#layout = layout;
    this.#marked = indexed.marked(frame);
    this.#isCollision = indexed.frames[frame].collision !== undefined;
  }

  /** Whether a move is one of those that collide. */
  collides(from: number, to: number): boolean {
    return this.#isCollision && this.#marked.includes(to) && (this.#marked.length === 1 || this.#marked.includes(from));
  }

  /** How far a label must keep from the middle of a vertex. */
  rim(vertex: number): number {
    return this.#radiusOf(vertex) + (this.#isStruck(vertex) ? RAY : 3);
  }

  #isDoor(vertex: number): boolean {
    return this.#indexed.topology.doorRank(vertex) > 0;
  }

  #radiusOf(vertex: number): number {
    return this.#isDoor(vertex) ? DOOR_RADIUS : VERTEX_RADIUS;
  }

  /** The circle of a vertex, or the square of a door, grown by a margin. */
  outline(vertex: number, margin: number, style: Style): Shape {
    const [at, radius] = [this.#layout.points[vertex], this.#radiusOf(vertex) + margin];
    return this.#isDoor(vertex) ? rectangle(boxAround(at, 2 * radius), 6 + margin, style) : circle(at, radius, style);
  }

  /** A band of color under some vertices and edges. */
  #shade(vertices: readonly number[], edges: readonly Segment[], paint: Paint): Shape[] {
    const halo = (vertex: number): Shape => this.outline(vertex, HALO, { fill: paint });
    return [...edges.map((edge) => path(edge, { stroke: paint, weight: 2 * HALO + 1 })), ...vertices.map(halo)];
  }

  sight(vertex: number): Shape[] {
    const { topology, trace } = this.#indexed;
    const visibleGraph = new VisibleGraph(topology, vertex, trace.visibility);
    const edges = visibleGraph
      .edgePlaces(topology.vertexCount)
      .map((place) => this.edges[place - topology.vertexCount]);
    return this.#shade([...visibleGraph.distances.keys()], edges, 'sight');
  }

  /** Two adjacent vertices stand for the edge between them. */
  #markedEdge(): Segment | undefined {
    const { topology } = this.#indexed;
    const place = this.#marked.length === 2 ? topology.edgePlace(this.#marked[0], this.#marked[1]) : -1;
    return place < 0 ? undefined : this.edges[place - topology.vertexCount];
  }

  blush(): Shape[] {
    const edge = this.#markedEdge();
    return this.#shade(this.#marked, edge ? [edge] : [], 'blush');
  }

  /** `stackAt` gives the spots of the robots on a vertex. The result goes under them, so that it outlines a whole tower. */
  violation(placer: Placer, stackAt: (vertex: number) => readonly Point[]): Shape[] {
    return this.#marked.flatMap((vertex) => {
      const stack = stackAt(vertex);
      const discs = (margin: number, fill: Paint): Shape[] =>
        stack.map((at) => circle(at, VERTEX_RADIUS + margin, { fill }));
      if (stack.length > 1) return [...discs(4.2, 'alarm'), ...discs(1.8, 'blush')];
      const outline = this.outline(vertex, this.#isDoor(vertex) ? 1.4 : 2.5, { stroke: 'alarm', weight: 2.4 });
      return this.#isStruck(vertex) ? [outline, ...this.#rays(vertex, placer)] : [outline];
    });
  }

  #isStruck(vertex: number): boolean {
    return this.#isCollision && this.#marked.length === 1 && this.#marked[0] === vertex;
  }

  /** A burst around a vertex, which keeps clear of its edges and its notes. */
  #rays(vertex: number, placer: Placer): Shape[] {
    const { points } = this.#layout;
    const at = points[vertex];
    const ways = this.#indexed.topology.neighbors(vertex).map((neighbor) => bearing(at, points[neighbor]));
    const radius = this.#radiusOf(vertex);
    return Array.from({ length: 12 }, (_, hour) => (hour * Math.PI) / 6)
      .filter((angle) => ways.every((way) => Math.cos(way - angle) < 0.7))
      .filter((angle) => placer.isFree(boxAround(polar(at, angle, radius + RAY - 2), 4)))
      .map((angle) =>
        path([polar(at, angle, radius + 7.5), polar(at, angle, radius + RAY)], { stroke: 'alarm', weight: 2 }),
      );
  }
}
