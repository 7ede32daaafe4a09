import { boxAround, distance, type Point, polar, toward } from '../drawing/geometry.js';
import { arrow, circle, group, path, type Shape, text } from '../drawing/shapes.js';
import { coatOf } from '../frames/colors.js';
import { type Actor, type IndexedTrace, isUnderWay } from '../frames/indexed-trace.js';
import { drawLabel } from '../layout/label.js';
import type { Layout } from '../layout/layout.js';
import { Placer } from '../layout/placer.js';
import { LABEL_FONT, TRAVELER_RADIUS, VERTEX_RADIUS } from '../layout/sizes.js';
import { Highlights } from './highlights.js';
import { tagLines } from './tags.js';
import { crashMark, stackedAt } from './towers.js';

/** The graph at one frame. `watched` is the robot whose sight is shaded. */
export function snapshot(indexed: IndexedTrace, layout: Layout, frame: number, watched?: number): Shape[] {
  return new Snapshot(indexed, layout, frame).draw(watched);
}

class Snapshot {
  readonly #indexed: IndexedTrace;
  readonly #layout: Layout;
  readonly #cast: readonly Actor[];
  /** The robots at each place that has any, in order of entry. */
  readonly #towers = new Map<number, Actor[]>();
  readonly #highlights: Highlights;
  readonly #placer: Placer;
  /** Where each robot is drawn. */
  readonly #spots = new Map<Actor, Point>();

  constructor(indexed: IndexedTrace, layout: Layout, frame: number) {
    this.#indexed = indexed;
    this.#layout = layout;
    this.#cast = indexed.cast(frame);
    for (const actor of this.#cast) this.#towers.set(actor.place, [...this.#towerAt(actor.place), actor]);
    this.#highlights = new Highlights(indexed, layout, frame);
    this.#placer = new Placer(layout.points, this.#highlights.edges, layout.taken, {
      bounds: layout.bounds,
      isSoft: false,
    });
    for (const tower of this.#towers.values()) this.#place(tower);
  }

  draw(watched: number | undefined): Shape[] {
    const viewer = this.#cast.find(({ number }) => number === watched);
    const travelers = this.#cast.filter(({ phase }) => phase === 'moving');
    const standing = [...this.#towers.values()].filter(([{ phase }]) => phase !== 'moving');
    const lines = this.#highlights.edges.map((edge) => path(edge, { stroke: 'line', weight: 1.4 }));
    const stackAt = (vertex: number): Point[] => this.#towerAt(vertex).map((actor) => this.#spots.get(actor) as Point);
    return [
      group('sight', viewer ? this.#highlights.sight(viewer.vertex) : []),
      group('blush', this.#highlights.blush()),
      group('edges', lines),
      group(
        'moves',
        this.#cast.flatMap((actor) => this.#move(actor)),
      ),
      ...this.#layout.labels,
      group('violation', this.#highlights.violation(this.#placer, stackAt)),
      ...this.#layout.points.map((_, vertex) => this.#vertex(vertex)),
      ...travelers.map((actor) => group('traveler', this.#robot(actor, TRAVELER_RADIUS), { robot: actor.number })),
      // Standing robots choose first, so that their labels stay put while others pass.
      ...[...standing, ...travelers.map((actor) => [actor])].map((tower) => this.#tag(tower)),
    ];
  }

  #towerAt(place: number): readonly Actor[] {
    return this.#towers.get(place) ?? [];
  }

  #place(tower: readonly Actor[]): void {
    const { points, stacks } = this.#layout;
    const stack = stackedAt(points[tower[0].vertex], stacks?.[tower[0].vertex] ?? 0, tower.length);
    for (const [level, actor] of tower.entries()) {
      const { phase, vertex, plan } = actor;
      if (phase !== 'moving' && level > 0) this.#placer.take(boxAround(stack[level], 1.7 * VERTEX_RADIUS));
      const spot =
        phase === 'moving' ? this.#placer.traveler(points[vertex], points[plan?.to as number], 0.47) : stack[level];
      this.#spots.set(actor, spot);
    }
  }

  /** The arrow of a move that is decided (dashed) or under way. */
  #move(actor: Actor): Shape[] {
    const { vertex, phase, plan, crashed } = actor;
    if (!plan || plan.to === null || crashed) return [];
    const [from, to] = [this.#layout.points[vertex], this.#layout.points[plan.to]];
    const clearance = this.#layout.clearances[plan.to][this.#indexed.trace.instance.ports[plan.to].indexOf(vertex)];
    const travelers = this.#towerAt(this.#indexed.topology.edgePlace(vertex, plan.to));
    const gaps = travelers.map((traveler) => distance(from, this.#spots.get(traveler) as Point));
    let reach = distance(from, to) - clearance;
    if (phase !== 'moving' && gaps.length > 0) reach = Math.min(...gaps) - TRAVELER_RADIUS - 1;
    else if (gaps.length === 0 && this.#towerAt(plan.to).some((other) => other.plan?.to === vertex))
      reach = distance(from, to) / 2 - 1;
    const hits = this.#highlights.collides(vertex, plan.to);
    const tail = phase === 'moving' ? (this.#spots.get(actor) as Point) : from;
    const shapes = arrow(tail, toward(from, to, reach), hits ? 'alarm' : 'ink', !isUnderWay(actor));
    return [group('move', shapes, { robot: actor.number })];
  }

  #vertex(vertex: number): Shape {
    const { points, namesInside, colors } = this.#layout;
    const at = points[vertex];
    const [actor, ...behind] = this.#towerAt(vertex);
    const door = this.#highlights.outline(vertex, 0, { fill: 'paper', stroke: 'ink', weight: 1.3 });
    const paint = actor ? coatOf(colors, actor.color).text : 'muted';
    const name = text(at, '', LABEL_FONT, { lead: this.#indexed.topology.name(vertex), paint });
    const shapes = [
      ...(this.#indexed.topology.doorRank(vertex) > 0 ? [door] : []),
      ...behind.reverse().map((other) => group('stacked', this.#robot(other, VERTEX_RADIUS), { robot: other.number })),
      ...(actor
        ? [...this.#robot(actor, VERTEX_RADIUS), ...this.#pointers(actor)]
        : [circle(at, VERTEX_RADIUS, { fill: 'paper', stroke: 'line', weight: 1.4 })]),
      ...(namesInside ? [name] : []),
    ];
    return group('vertex', shapes, { robot: actor?.number });
  }

  #robot(actor: Actor, radius: number): Shape[] {
    const { colors, stacks } = this.#layout;
    const { fill, stroke } = coatOf(colors, actor.color);
    const at = this.#spots.get(actor) as Point;
    const disc = circle(at, radius, { fill, stroke, weight: 1.4 });
    if (!actor.crashed) return [disc];
    // On the side that a stack leaves in view.
    const mark = polar(at, (stacks?.[actor.vertex] ?? -Math.PI / 2) + 0.9, radius + 1);
    this.#placer.take(boxAround(mark, 9));
    return [disc, group('crash', crashMark(mark))];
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

  #tag(tower: readonly Actor[]): Shape {
    const { number, phase, vertex } = tower[0];
    const rim = phase === 'moving' ? TRAVELER_RADIUS : this.#highlights.rim(vertex);
    const [top, lines] = [this.#spots.get(tower[tower.length - 1]) as Point, tagLines(this.#indexed.topology, tower)];
    return group('tag', drawLabel(this.#placer, top, rim, lines, this.#layout.stacks?.[vertex]), { robot: number });
  }
}
