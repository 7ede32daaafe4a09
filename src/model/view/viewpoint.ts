import type { Topology } from '../../graph/topology.js';
import { Mistake } from '../algorithm/mistake.js';
import type { Slips } from '../algorithm/slips.js';
import { ArrayBag, EMPTY_BAG } from './bag.js';
import { dartOf } from './port-label.js';
import type { PortOrder } from './port-order.js';
import { NO_POINTS, Reviver, revive, type StoredLight } from './stored.js';
import type { Bag, Light, LightTest, Points, PortLabel, Site } from './view.js';
import { VisibleGraph } from './visible-graph.js';

/** Everything a look can depend on besides the graph. An engine that watches these calls knows what a decision rests on. */
export interface Senses extends PortOrder {
  lightsAt(place: number): readonly StoredLight[];
}

export interface Range {
  /** What the algorithm declares. Asking past it is an error. */
  readonly declared: number;
  /** What is really seen. Past it, the graph seems to stop. */
  readonly reach: number;
}

/** For a viewpoint that users' code looks from. */
export interface Watch {
  readonly slips: Slips;
  readonly freezes: boolean;
}

/** What is shared by all views from one vertex. The sites are built once; the senses change from look to look. */
export abstract class Viewpoint {
  readonly topology: Topology;
  readonly center: number;
  readonly visibleGraph: VisibleGraph;
  readonly range: Range;
  /** The most hops that any look from here has asked about. */
  farthestHop = 0;
  senses!: Senses;
  readonly order = (): PortOrder => this.senses;
  readonly ownMemory = new Reviver(this.order);
  readonly ownPoints = new Reviver(this.order);
  readonly #mirrored: boolean;
  readonly #watch: Watch | undefined;
  readonly #sites = new Map<number, Site>();
  readonly #balls: Bag<Site>[] = [];

  /** A mirrored viewpoint lists everything backward, which no lawful algorithm can notice. */
  constructor(topology: Topology, center: number, range: Range, mirrored: boolean, watch?: Watch) {
    this.topology = topology;
    this.center = center;
    this.visibleGraph = new VisibleGraph(topology, center, range.reach);
    this.range = range;
    this.#mirrored = mirrored;
    this.#watch = watch;
  }

  /** One for a single look, with nothing frozen. */
  writableCopy(): Viewpoint {
    const Kind = this.constructor as new (...given: ConstructorParameters<typeof Viewpoint>) => Viewpoint;
    const watch = this.#watch && { ...this.#watch, freezes: false };
    return new Kind(this.topology, this.center, this.range, this.#mirrored, watch);
  }

  /** Makes a part of a view read-only, where users' code gets it. */
  shared<T>(part: T): T {
    return this.#watch?.freezes ? Object.freeze(part) : part;
  }

  /** Notes the colors of a question, so that one that does not exist can be named. */
  askColors(test: LightTest | undefined): void {
    if (!this.#watch) return;
    if (typeof test === 'string') this.#watch.slips.askColor(test);
    else if (Array.isArray(test)) for (const color of test) this.#watch.slips.askColor(color);
  }

  /** Notes a question about `hops` hops from a site at `distance`. */
  ask(distance: number, hops: number): void {
    if (!Number.isInteger(hops) || hops < 1) throw new Mistake(`it asked about ${hops} hops; hops count from 1`);
    const farthest = distance + hops;
    if (farthest <= this.farthestHop) return;
    if (farthest > this.range.declared) {
      throw new Mistake(`it looked ${farthest} hops away, but declares a visibility of ${this.range.declared}`);
    }
    this.farthestHop = farthest;
  }

  protected abstract newSite(vertex: number): Site;

  site(vertex: number): Site {
    let site = this.#sites.get(vertex);
    if (!site) {
      site = this.shared(this.newSite(vertex));
      this.#sites.set(vertex, site);
    }
    return site;
  }

  listed<T>(items: readonly T[]): readonly T[] {
    return this.#mirrored ? items.toReversed() : items;
  }

  sites(vertices: readonly number[]): Bag<Site> {
    return this.shared(new ArrayBag(this.listed(vertices).map((vertex) => this.site(vertex))));
  }

  within(hops: number): Bag<Site> {
    this.ask(0, hops);
    this.#balls[hops] ??= this.sites(
      [...this.visibleGraph.distances]
        .filter(([, distance]) => distance > 0 && distance <= hops)
        .map(([vertex]) => vertex),
    );
    return this.#balls[hops];
  }

  seesTraveler(hops: number): boolean {
    this.ask(0, hops);
    for (const place of this.visibleGraph.edgePlaces(hops)) if (this.senses.lightsAt(place).length > 0) return true;
    return false;
  }

  /** `reviver` saves work where one robot stands, and mostly shows what it did at the last look. */
  robotsAt(place: number, reviver?: Reviver): Bag<Light> {
    const lights = this.senses.lightsAt(place);
    if (lights.length === 0) return EMPTY_BAG;
    return lights.length === 1 ? new ArrayBag([this.light(lights[0], reviver)]) : this.#tower(lights);
  }

  #tower(lights: readonly StoredLight[]): Bag<Light> {
    return new ArrayBag(this.listed(lights).map((light) => this.light(light)));
  }

  light({ color, points }: StoredLight, reviver?: Reviver): Light {
    if (points === NO_POINTS) return this.shared({ color, points: NO_POINTS });
    return this.shared({ color, points: (reviver ? reviver.of(points) : revive(points, this.order)) as Points });
  }

  /** The neighbor of `vertex` behind the port with the number of `label`, or -1 if it has no such port. */
  resolve(vertex: number, label: PortLabel): number {
    const [readAt, neighbor] = dartOf(label);
    if (readAt === vertex) return neighbor;
    const number = label.number;
    return number <= this.topology.neighbors(vertex).length ? this.senses.behind(vertex, number) : -1;
  }
}
