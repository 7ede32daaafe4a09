import { describeValue } from '../../model/view/describe.js';
import { VisibleGraph } from '../../model/view/visible-graph.js';
import { bearing, boxAround, distance, type Point, polar, type Segment, toward } from '../drawing/geometry.js';
import type { Paint } from '../drawing/paints.js';
import { arrow, circle, group, path, rectangle, type Shape, type Style, text } from '../drawing/shapes.js';
import { shortened } from '../drawing/text-metrics.js';
import { coatOf } from '../frames/colors.js';
import type { Actor, IndexedTrace } from '../frames/indexed-trace.js';
import { drawLabel, type Line } from '../layout/label.js';
import type { Layout } from '../layout/layout.js';
import { Placer } from '../layout/placer.js';
import { DOOR_RADIUS, LABEL_FONT, LONGEST_LABEL, TRAVELER_RADIUS, VERTEX_RADIUS } from '../layout/sizes.js';

const HALO = 5.5;
const RAY = 14;

/** The graph at one frame. `watched` is the robot whose sight is shaded. */
export function snapshot(indexed: IndexedTrace, layout: Layout, frame: number, watched?: number): Shape[] {
  return new Snapshot(indexed, layout, frame).draw(watched);
}

class Snapshot {
  readonly #indexed: IndexedTrace;
  readonly #layout: Layout;
  readonly #cast: readonly Actor[];
  readonly #byPlace: ReadonlyMap<number, Actor>;
  readonly #marked: readonly number[];
  readonly #isCollision: boolean;
  readonly #edges: readonly Segment[];
  readonly #placer: Placer;
  /** Where each robot is drawn. */
  readonly #spots: ReadonlyMap<Actor, Point>;

  constructor(indexed: IndexedTrace, layout: Layout, frame: number) {
    this.#indexed = indexed;
    this.#layout = layout;
    this.#cast = indexed.cast(frame);
    this.#byPlace = new Map(this.#cast.map((actor) => [actor.place, actor]));
    this.#marked = indexed.marked(frame);
    this.#isCollision = indexed.frames[frame].collision !== undefined;
    this.#edges = indexed.topology.edges.map(([from, to]) => [layout.points[from], layout.points[to]]);
    this.#placer = new Placer(layout.points, this.#edges, layout.taken, { bounds: layout.bounds, isSoft: false });
    this.#spots = new Map(this.#cast.map((actor) => [actor, this.#spotOf(actor)]));
  }

  draw(watched: number | undefined): Shape[] {
    const viewer = this.#cast.find(({ number }) => number === watched);
    const travelers = this.#cast.filter(({ phase }) => phase === 'moving');
    const standing = this.#cast.filter(({ phase }) => phase !== 'moving');
    const lines = this.#edges.map((edge) => path(edge, { stroke: 'line', weight: 1.4 }));
    return [
      group('sight', viewer ? this.#sight(viewer) : []),
      group('blush', this.#blush()),
      group('edges', lines),
      group(
        'moves',
        this.#cast.flatMap((actor) => this.#move(actor)),
      ),
      ...this.#layout.labels,
      ...this.#layout.points.map((_, vertex) => this.#vertex(vertex)),
      ...travelers.map((actor) => group('traveler', [this.#disc(actor, TRAVELER_RADIUS)], { robot: actor.number })),
      group('violation', this.#violation()),
      // Standing robots choose first, so that their labels stay put while others pass.
      ...[...standing, ...travelers].map((actor) => group('tag', this.#tag(actor), { robot: actor.number })),
    ];
  }

  #spotOf({ phase, vertex, plan }: Actor): Point {
    const { points } = this.#layout;
    return phase === 'moving'
      ? this.#placer.traveler(points[vertex], points[plan?.to as number], 0.47)
      : points[vertex];
  }

  #isDoor(vertex: number): boolean {
    return this.#indexed.topology.doorRank(vertex) > 0;
  }

  #radiusOf(vertex: number): number {
    return this.#isDoor(vertex) ? DOOR_RADIUS : VERTEX_RADIUS;
  }

  /** The circle of a vertex, or the square of a door, grown by a margin. */
  #outline(vertex: number, margin: number, style: Style): Shape {
    const [at, radius] = [this.#layout.points[vertex], this.#radiusOf(vertex) + margin];
    return this.#isDoor(vertex) ? rectangle(boxAround(at, 2 * radius), 6 + margin, style) : circle(at, radius, style);
  }

  /** A band of color under some vertices and edges. */
  #shade(vertices: readonly number[], edges: readonly Segment[], paint: Paint): Shape[] {
    const halo = (vertex: number): Shape => this.#outline(vertex, HALO, { fill: paint });
    return [...edges.map((edge) => path(edge, { stroke: paint, weight: 2 * HALO + 1 })), ...vertices.map(halo)];
  }

  #sight({ vertex }: Actor): Shape[] {
    const { topology, trace } = this.#indexed;
    const visibleGraph = new VisibleGraph(topology, vertex, trace.visibility);
    const edges = visibleGraph
      .edgePlaces(topology.vertexCount)
      .map((place) => this.#edges[place - topology.vertexCount]);
    return this.#shade([...visibleGraph.distances.keys()], edges, 'sight');
  }

  /** Two adjacent vertices stand for the edge between them. */
  #markedEdge(): Segment | undefined {
    const { topology } = this.#indexed;
    const place = this.#marked.length === 2 ? topology.edgePlace(this.#marked[0], this.#marked[1]) : -1;
    return place < 0 ? undefined : this.#edges[place - topology.vertexCount];
  }

  #blush(): Shape[] {
    const edge = this.#markedEdge();
    return this.#shade(this.#marked, edge ? [edge] : [], 'blush');
  }

  #violation(): Shape[] {
    return this.#marked.flatMap((vertex) => {
      const outline = this.#outline(vertex, this.#isDoor(vertex) ? 0 : 2.5, { stroke: 'alarm', weight: 2.4 });
      return this.#isStruck(vertex) ? [outline, ...this.#rays(vertex)] : [outline];
    });
  }

  #isStruck(vertex: number): boolean {
    return this.#isCollision && this.#marked.length === 1 && this.#marked[0] === vertex;
  }

  /** A burst around a vertex, which keeps clear of its edges and its notes. */
  #rays(vertex: number): Shape[] {
    const { points } = this.#layout;
    const at = points[vertex];
    const ways = this.#indexed.topology.neighbors(vertex).map((neighbor) => bearing(at, points[neighbor]));
    const radius = this.#radiusOf(vertex);
    return Array.from({ length: 12 }, (_, hour) => (hour * Math.PI) / 6)
      .filter((angle) => ways.every((way) => Math.cos(way - angle) < 0.7))
      .filter((angle) => this.#placer.isFree(boxAround(polar(at, angle, radius + RAY - 2), 4)))
      .map((angle) =>
        path([polar(at, angle, radius + 7.5), polar(at, angle, radius + RAY)], { stroke: 'alarm', weight: 2 }),
      );
  }

  /** The arrow of a move that is decided (dashed) or under way. */
  #move(actor: Actor): Shape[] {
    const { vertex, phase, plan } = actor;
    if (plan?.to === null || plan?.to === undefined) return [];
    const [from, to] = [this.#layout.points[vertex], this.#layout.points[plan.to]];
    const clearance = this.#layout.clearances[plan.to][this.#indexed.trace.instance.ports[plan.to].indexOf(vertex)];
    const traveler = this.#byPlace.get(this.#indexed.topology.edgePlace(vertex, plan.to));
    let reach = distance(from, to) - clearance;
    if (traveler && traveler !== actor)
      reach = distance(from, this.#spots.get(traveler) as Point) - TRAVELER_RADIUS - 1;
    else if (!traveler && this.#byPlace.get(plan.to)?.plan?.to === vertex) reach = distance(from, to) / 2 - 1;
    const hits =
      this.#isCollision &&
      this.#marked.includes(plan.to) &&
      (this.#marked.length === 1 || this.#marked.includes(vertex));
    const isHeld = phase === 'looked' || phase === 'idle';
    const shapes = arrow(this.#spots.get(actor) as Point, toward(from, to, reach), hits ? 'alarm' : 'ink', isHeld);
    return [group('move', shapes, { robot: actor.number })];
  }

  #vertex(vertex: number): Shape {
    const { points, namesInside, colors } = this.#layout;
    const at = points[vertex];
    const actor = this.#byPlace.get(vertex);
    const door = this.#outline(vertex, 0, { fill: 'paper', stroke: 'ink', weight: 1.3 });
    const paint = actor ? coatOf(colors, actor.color).text : 'muted';
    const name = text(at, '', LABEL_FONT, { lead: this.#indexed.topology.name(vertex), paint });
    const shapes = [
      ...(this.#isDoor(vertex) ? [door] : []),
      actor
        ? this.#disc(actor, VERTEX_RADIUS)
        : circle(at, VERTEX_RADIUS, { fill: 'paper', stroke: 'line', weight: 1.4 }),
      ...(actor ? this.#pointers(actor) : []),
      ...(namesInside ? [name] : []),
    ];
    return group('vertex', shapes, { robot: actor?.number });
  }

  #disc(actor: Actor, radius: number): Shape {
    const { fill, stroke } = coatOf(this.#layout.colors, actor.color);
    return circle(this.#spots.get(actor) as Point, radius, { fill, stroke, weight: 1.4 });
  }

  /** A dot on the rim for each port of its vertex that a robot's light shows. */
  #pointers({ vertex, points: shown }: Actor): Shape[] {
    const { points } = this.#layout;
    return Object.values(shown)
      .filter(({ $port: [readAt, neighbor] }) => readAt === vertex && neighbor < points.length)
      .map(({ $port }) =>
        circle(toward(points[vertex], points[$port[1]], VERTEX_RADIUS), 3.2, { fill: 'ink', stroke: 'paper' }),
      );
  }

  #tag(actor: Actor): Shape[] {
    const { number, color, points, phase, vertex, plan } = actor;
    const short = (words: string): string => shortened(words, LONGEST_LABEL);
    const lines: Line[] = [{ lead: `r${number}`, text: short(color) }];
    for (const [name, port] of Object.entries(points)) {
      lines.push({ text: short(`${name} ${describeValue(this.#indexed.topology, port)}`), paint: 'muted' });
    }
    if (plan && plan.color !== color) lines.push({ text: `→ ${short(plan.color)}`, paint: 'accent' });
    const rim = this.#radiusOf(vertex) + (this.#isStruck(vertex) ? RAY : 3);
    return drawLabel(this.#placer, this.#spots.get(actor) as Point, phase === 'moving' ? TRAVELER_RADIUS : rim, lines);
  }
}
