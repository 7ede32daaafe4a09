import { range } from '../../graph/adjacency.js';
import type { Embedding } from '../../graph/embedding.js';
import { boxAround, type Point } from '../drawing/geometry.js';
import { circle, group, path, rectangle, type Shape, text } from '../drawing/shapes.js';
import { textWidth } from '../drawing/text-metrics.js';
import type { Parts } from '../figure/options.js';
import { crashMark } from '../figure/towers.js';
import { coatOf } from '../frames/colors.js';
import { type Actor, type IndexedTrace, isUnderWay } from '../frames/indexed-trace.js';
import { Columns, FONT, ROBOT_RADIUS, TOWER_PITCH } from './columns.js';
import { arrowhead, loopBand, rowNote, showsIntent } from './marks.js';

export const ROW = 23;
const TRAVELER_RADIUS = 6.5;

/** A robot in one row. */
interface Spot {
  readonly actor: Actor;
  readonly at: Point;
  /** Half the width of its tower. */
  readonly reach: number;
}

/** A run on a ring or line, with one column a vertex and one row a state. Time runs downward. */
export class SpaceTime {
  readonly indexed: IndexedTrace;
  readonly #colors: readonly string[];
  readonly #columns: Columns;
  /** Colors of one letter are written in the robots, as papers do. Otherwise their numbers are. */
  readonly #showsLetters: boolean;

  constructor(indexed: IndexedTrace, row: Embedding, colors: readonly string[]) {
    const letters = colors.filter((color) => color.length === 1);
    this.indexed = indexed;
    this.#colors = colors;
    this.#columns = new Columns(indexed, row);
    this.#showsLetters = letters.length > 1 && letters.length >= colors.length - 1;
  }

  /** The frames `first` to `last`. The first is at height 0, and the names of the vertices are above it. */
  draw(first: number, last: number, { captions, shading }: Pick<Parts, 'captions' | 'shading'>): Shape[] {
    const frames = range(last - first + 1).map((row) => first + row);
    const rows = frames.map((frame, row) => this.#spots(frame, row * ROW));
    const beside = (x: number, row: number): Point => ({ x, y: row * ROW });
    const notes = frames.flatMap((frame, row) => rowNote(this.indexed, frame, beside(this.#columns.width + 14, row)));
    return [
      group('loop', this.#loop(first, last, shading)),
      group('vertices', this.#vertices((last - first) * ROW)),
      group(
        'times',
        frames.map((frame, row) => text(beside(-10, row), String(frame), FONT, { anchor: 'end', paint: 'muted' })),
      ),
      group('violation', this.#violation(last, rows[last - first], (last - first) * ROW, shading)),
      group(
        'tracks',
        rows.slice(1).flatMap((spots, row) => rows[row].flatMap((spot, robot) => this.#track(spot, spots[robot]))),
      ),
      ...rows.map((spots, row) => group('state', this.#state(frames[row], spots))),
      group('notes', captions ? notes : []),
    ];
  }

  /** In the order of the robots' numbers. */
  #spots(frame: number, y: number): Spot[] {
    const cast = this.indexed.cast(frame);
    const towers = new Map<number, Actor[]>();
    for (const actor of cast) towers.set(actor.place, [...(towers.get(actor.place) ?? []), actor]);
    return cast.map((actor) => {
      const { place, phase, vertex, plan } = actor;
      const tower = towers.get(place) as Actor[];
      const level = tower.indexOf(actor) - (tower.length - 1) / 2;
      const x =
        phase === 'moving'
          ? this.#columns.border(vertex, plan?.to as number) + level * 1.6 * TRAVELER_RADIUS
          : this.#columns.middle(vertex) + level * TOWER_PITCH;
      return { actor, at: { x, y }, reach: ROBOT_RADIUS + ((tower.length - 1) / 2) * TOWER_PITCH };
    });
  }

  #vertices(bottom: number): Shape[] {
    const columns = this.#columns;
    const rail = (x: number): Point[] => [-ROW / 2, bottom + ROW / 2].map((y) => ({ x, y }));
    const seams = columns.wraps ? [0, columns.width] : [];
    return [
      ...seams.map((x) => path(rail(x), { stroke: 'line', dashed: true })),
      ...columns.vertices.flatMap((vertex) => {
        const [at, name] = [{ x: columns.middle(vertex), y: -ROW }, columns.names[vertex]];
        const door = rectangle(boxAround(at, textWidth(name, FONT, true) + 8, 17), 3, { stroke: 'ink' });
        return [
          path(rail(at.x), { stroke: 'faint' }),
          ...(this.indexed.topology.doorRank(vertex) > 0 ? [door] : []),
          text(at, '', FONT, { lead: name }),
        ];
      }),
    ];
  }

  #loop(first: number, last: number, shading: boolean): Shape[] {
    const { loopStart } = this.indexed.trace;
    if (loopStart === null || loopStart > last) return [];
    const top = Math.max(loopStart - first, 0);
    const box = { x: -4, y: (top - 0.5) * ROW, width: this.#columns.width + 8, height: (last - first - top + 1) * ROW };
    return [loopBand(box, shading)];
  }

  #violation(frame: number, spots: readonly Spot[], y: number, shading: boolean): Shape[] {
    // The vertices of an endless loop show in its own rows.
    const marked = this.indexed.marked(frame);
    return (this.indexed.isInLoop(frame) && marked.length > 1 ? [] : marked).map((vertex) => {
      const reach = spots.find(({ actor }) => actor.place === vertex)?.reach ?? ROBOT_RADIUS;
      const box = boxAround({ x: this.#columns.middle(vertex), y }, 2 * reach + 7, 2 * ROBOT_RADIUS + 7);
      return rectangle(box, ROBOT_RADIUS + 3.5, { stroke: 'alarm', weight: 2, fill: shading ? 'blush' : undefined });
    });
  }

  /** The way of a robot from one row to the next. Over the seam it leaves at one side and comes in at the other. */
  #track({ actor, at: from }: Spot, { actor: later, at: to }: Spot): Shape[] {
    const stays = later.place === actor.place;
    const line = (...points: Point[]): Shape =>
      path(points, stays ? { stroke: 'line', weight: 1.4 } : { stroke: 'ink', weight: 1.8 });
    if (!this.#columns.isSeam(actor.vertex, later.vertex)) return [line(from, to)];
    const y = actor.phase === 'moving' ? from.y : (from.y + to.y) / 2;
    const [exit, entry] = [
      this.#columns.border(actor.vertex, later.vertex),
      this.#columns.border(later.vertex, actor.vertex),
    ];
    return [line(from, { x: exit, y }), line({ x: entry, y }, to)];
  }

  #state(frame: number, spots: readonly Spot[]): Shape[] {
    const acting = this.indexed.toldAt(frame).flatMap(({ robot, step }) => ('empty' in step ? [] : robot));
    const isActing = ({ actor }: Spot): boolean => acting.includes(actor.number);
    // In a tower, what is drawn last covers the rest.
    const onTop = (matters: (spot: Spot) => boolean): Spot[] =>
      spots.toSorted((a, b) => Number(matters(a)) - Number(matters(b)));
    const intents = onTop(({ actor }) => isUnderWay(actor)).flatMap((spot) => this.#intent(spot));
    return [
      ...(showsIntent(this.indexed, frame) ? intents : []),
      ...onTop(isActing).map((spot) => this.#robot(spot, isActing(spot))),
      ...spots.flatMap(({ actor, at }) => (actor.crashed ? crashMark({ x: at.x + 5, y: at.y - 8 }, 4.5) : [])),
    ];
  }

  #intent({ actor, at, reach }: Spot): Shape[] {
    const { vertex, plan, phase } = actor;
    if (!plan || plan.to === null || phase === 'moving') return [];
    const direction = this.#columns.direction(vertex, plan.to);
    const base = { x: this.#columns.middle(vertex) + direction * (reach + 2), y: at.y };
    return [arrowhead(base, direction, isUnderWay(actor))];
  }

  #robot({ actor: { number, color, phase }, at }: Spot, isActing: boolean): Shape {
    const coat = coatOf(this.#colors, color);
    const radius = phase === 'moving' ? TRAVELER_RADIUS : ROBOT_RADIUS;
    const name = this.#showsLetters ? (color.length === 1 ? color : '') : String(number);
    const size = Math.min(1.15 * radius, (1.7 * radius) / textWidth(name, 1, true));
    const disc = circle(at, radius, { fill: coat.fill, stroke: isActing ? 'paper' : coat.stroke });
    // A gap keeps the rim apart from a disc as light or as dark as the ink.
    const rim = isActing ? [circle(at, radius + 1.2, { stroke: 'ink', weight: 1.6 })] : [];
    return group('robot', [disc, text(at, '', size, { lead: name, paint: coat.text }), ...rim], { robot: number });
  }
}
