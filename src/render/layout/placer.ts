import {
  type Box,
  boxAround,
  centerOf,
  distance,
  distanceToSegment,
  hull,
  nearestIn,
  overlap,
  type Point,
  padded,
  passesThrough,
  polar,
  type Segment,
  type Size,
  toward,
} from '../drawing/geometry.js';
import { TRAVELER_RADIUS, VERTEX_RADIUS } from './sizes.js';

/** Where labels should stay. A soft limit gives way before a label must cover an edge. */
export interface Limit {
  readonly bounds: Box;
  readonly isSoft: boolean;
}

export interface Placement {
  readonly box: Box;
  /** It lies on an edge, so it needs a backing. */
  readonly coversEdge: boolean;
  /** It had to go so far that it needs a line to what it labels. */
  readonly isRemote: boolean;
}

// In degrees, clockwise from the right: below is best, then above, the diagonals and the sides.
const DIRECTIONS = [90, 270, 45, 135, 315, 225, 0, 180, 68, 112, 292, 248, 22, 158, 338, 202];
const RING = 7;
const RINGS = 30;
const COST = { direction: 0.25, ring: 3, edge: 22, stranger: 20, bulge: 5, outside: 60, overlap: 1e4 };

/** Finds room for labels one by one, each as near to its subject as those before it allow. */
export class Placer {
  readonly #taken: Box[];
  /** The vertices, and the robots on edges: all that a label could be taken to name. */
  readonly #points: Point[];
  readonly #edges: readonly Segment[];
  readonly #limit: Limit;

  constructor(points: readonly Point[], edges: readonly Segment[], taken: readonly Box[], limit: Limit) {
    this.#points = [...points];
    this.#edges = edges;
    this.#taken = [...taken];
    this.#limit = limit;
  }

  /** Room for a label beside a disc, if possible in the `preferred` direction. */
  label(anchor: Point, radius: number, size: Size, preferred?: number): Placement {
    const directions = preferred === undefined ? DIRECTIONS : directionsNear(preferred);
    const around = boxAround(anchor, 2 * (radius + RING * RINGS + Math.max(size.width, size.height)));
    const taken = this.#taken.filter((box) => overlap(box, around));
    const edges = this.#edges.filter((edge) => overlap(hull(edge), around));
    const strangers = this.#points.filter((point) => point !== anchor && overlap(boxAround(point, 1), around));
    let best = { cost: Infinity, box: around, coversEdge: false, isRemote: false };
    for (let ring = 0; ring < RINGS && ring * COST.ring < best.cost; ring++) {
      directions.forEach((degrees, rank) => {
        const gap = radius + 3 + ring * RING;
        const doubt = gap + 6 + Math.max(0, VERTEX_RADIUS - radius);
        const box = boxBeside(anchor, (degrees * Math.PI) / 180, gap, size);
        const roomy = padded(box, 2, 0.5);
        const crossed = edges.filter((edge) => passesThrough(edge, roomy)).length;
        const isAmbiguous = strangers.some((point) => distance(point, nearestIn(box, point)) < doubt);
        const cost =
          rank * COST.direction +
          ring * COST.ring +
          crossed * COST.edge +
          (isAmbiguous ? COST.stranger : 0) +
          (this.#isInside(box) ? 0 : this.#limit.isSoft ? COST.bulge : COST.outside) +
          (taken.some((other) => overlap(other, roomy)) ? COST.overlap : 0);
        if (cost < best.cost) best = { cost, box, coversEdge: crossed > 0, isRemote: ring > (isAmbiguous ? 0 : 1) };
      });
    }
    this.#taken.push(best.box);
    return best;
  }

  /** Room for a robot on an edge: near `share` of the way, and off crossings, where its edge would be in doubt. */
  traveler(from: Point, to: Point, share: number): Point {
    const rated = [0, -1, 1, -2, 2, -3, 3, -4, 4, -5, 5].map((shift) => {
      const box = boxAround(toward(from, to, (share + shift * 0.05) * distance(from, to)), 2 * TRAVELER_RADIUS);
      const crossed = this.#edges.filter((edge) => distanceToSegment(centerOf(box), edge) < TRAVELER_RADIUS + 2);
      return { box, cost: Math.abs(shift) + crossed.length * COST.edge + (this.isFree(box) ? 0 : COST.overlap) };
    });
    const { box } = rated.reduce((best, next) => (next.cost < best.cost ? next : best));
    const spot = centerOf(box);
    this.#taken.push(box);
    this.#points.push(spot);
    return spot;
  }

  take(box: Box): void {
    this.#taken.push(box);
  }

  isFree(box: Box): boolean {
    return !this.#taken.some((other) => overlap(other, box));
  }

  #isInside(box: Box): boolean {
    const { bounds } = this.#limit;
    const { width, height } = hull([box, bounds]);
    return width + height <= bounds.width + bounds.height + 0.01;
  }
}

/** The axes and diagonals come first, where a label sits squarely by its subject. */
function directionsNear(angle: number): number[] {
  const closeness = (degrees: number): number => Math.cos((degrees * Math.PI) / 180 - angle) + (degrees % 45 ? 0 : 0.2);
  return DIRECTIONS.toSorted((a, b) => closeness(b) - closeness(a));
}

/** The box whose nearest point is `gap` from the anchor, in one direction. */
function boxBeside(anchor: Point, angle: number, gap: number, { width, height }: Size): Box {
  const { x, y } = polar(anchor, angle, gap);
  const lean = (part: number): number => (Math.abs(part) < 0.01 ? 0 : Math.sign(part) / 2);
  return boxAround({ x: x + lean(Math.cos(angle)) * width, y: y + lean(Math.sin(angle)) * height }, width, height);
}
