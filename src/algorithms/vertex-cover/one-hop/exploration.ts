import { active, type LightTest, type View } from '../../../model/api.js';
import type { Plan } from './plan.js';

/** For each port, its number at the other end, followed by `d` if the scout's own door is there, or `x` if another robot is. */
type Sighting = readonly string[];

/** A vertex on the scout's map. */
export interface Spot {
  readonly sighting: Sighting;
  /** The way from the scout's first vertex: each port, with its number at the other end. */
  readonly trail: readonly (readonly [port: number, back: number])[];
  /** By port. */
  readonly neighbors: Map<number, Spot>;
}

/** Yields a port to cross, and is told what can be seen behind it. */
type Tour<T> = Generator<number, T, Sighting>;

export function sight({ ports }: View<unknown>, ownDoor: LightTest = active): string {
  const exits: string[] = [];
  for (let port = ports.min(); port; port = ports.after(port).min()) {
    exits.push(`${port.back.number}${port.to.occupied(ownDoor) ? 'd' : port.to.occupied() ? 'x' : ''}`);
  }
  return exits.join();
}

/** From all that a scout has seen, one entry a vertex on its way: the port to cross next, or in the end, its map. */
export function explore(log: readonly string[]): number | Spot[] {
  const [first, ...later] = log.map((entry) => entry.split(','));
  const tour = new MapBuilder(first).map();
  let step = tour.next();
  for (const sighting of later) step = tour.next(sighting);
  return step.value;
}

/** The port of the door that leads here, or `NaN`. */
function doorPort(sighting: Sighting): number {
  return Number.parseInt(sighting.find((exit) => exit.endsWith('d')) ?? '', 10);
}

/** While a scout maps a part of the graph, the only robots that it meets stand on doors. */
export function isBesideDoor({ sighting }: Spot): boolean {
  return sighting.some((exit) => Number.isNaN(Number(exit)));
}

/** Leaves free a maximal independent set that holds the doors. A vertex is filled before those on the way to it. */
export function planFor(spots: readonly Spot[]): Plan {
  const free = new Set<Spot>();
  for (const spot of spots) {
    if (!isBesideDoor(spot) && ![...spot.neighbors.values()].some((near) => free.has(near))) free.add(spot);
  }
  const filled = spots.filter((spot) => !free.has(spot)).reverse();
  return {
    mapped: spots.map(({ sighting }) => doorPort(sighting)).filter(Boolean),
    routes: filled.map(({ trail }) => [doorPort(spots[0].sighting), ...trail.map(([port]) => port)]),
  };
}

/** Maps all that can be reached without crossing a door, depth first, and returns to where it began. */
class MapBuilder {
  readonly #spots: Spot[];
  #here: Sighting;

  constructor(sighting: Sighting) {
    this.#here = sighting;
    this.#spots = [{ sighting, trail: [], neighbors: new Map() }];
  }

  *map(): Tour<Spot[]> {
    yield* this.#explore(this.#spots[0]);
    return this.#spots;
  }

  *#explore(spot: Spot): Tour<void> {
    for (let port = 1; port <= spot.sighting.length; port++) {
      const back = Number(spot.sighting[port - 1]);
      if (Number.isNaN(back) || spot.neighbors.has(port)) continue;
      this.#here = yield port;
      const known = yield* this.#recognize();
      const next: Spot = known ?? { sighting: this.#here, trail: [...spot.trail, [port, back]], neighbors: new Map() };
      spot.neighbors.set(port, next);
      next.neighbors.set(back, spot);
      if (!known) {
        this.#spots.push(next);
        yield* this.#explore(next);
      }
      this.#here = yield back;
    }
  }

  *#recognize(): Tour<Spot | undefined> {
    for (const spot of this.#spots) {
      if (spot.sighting.join() === this.#here.join() && (yield* this.#standsOn(spot))) return spot;
    }
    return undefined;
  }

  /** Vertices have no names, but the first one has a port of the door to itself. Only a spot's own trail leads back there. */
  *#standsOn({ trail }: Spot): Tour<boolean> {
    const retraced: number[] = [];
    for (const [port, back] of trail.toReversed()) {
      if (this.#here[back - 1] !== String(port)) break;
      this.#here = yield back;
      retraced.push(port);
    }
    const isHome = retraced.length === trail.length && doorPort(this.#here) === doorPort(this.#spots[0].sighting);
    for (const port of retraced.reverse()) this.#here = yield port;
    return isHome;
  }
}
