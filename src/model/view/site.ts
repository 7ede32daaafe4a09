import { Mistake } from '../algorithm/mistake.js';
import { ArrayBag, itemsOf, passing } from './bag.js';
import { dartOf, Label } from './port-label.js';
import { Reviver } from './stored.js';
import type { Bag, Hops, Light, LightTest, Port, PortLabel, Ports, Site } from './view.js';
import { type Senses, Viewpoint } from './viewpoint.js';

const READINGS: readonly Hops[] = ['path', 'shortest', 'neighbor'];

let portToward: (site: VisibleSite, neighbor: number) => Port;

/** Senses that want to know when all that a look learns of a place is the answer to a test. */
export interface Tester {
  whether(place: number, test: () => boolean, callsFunction: boolean): boolean;
}

export class SiteViewpoint extends Viewpoint {
  protected newSite(vertex: number): Site {
    return new VisibleSite(this, vertex);
  }
}

class VisibleSite implements Site {
  readonly distance: number;
  readonly #viewpoint: Viewpoint;
  readonly #vertex: number;
  readonly #byNeighbor = new Map<number, Port>();
  readonly #points: Reviver;
  #ports: Ports | undefined;

  static {
    portToward = (site: VisibleSite, neighbor: number): Port => {
      let port = site.#byNeighbor.get(neighbor);
      if (!port) {
        port = site.#viewpoint.shared(new VisiblePort(site.#viewpoint, site.#vertex, neighbor));
        site.#byNeighbor.set(neighbor, port);
      }
      return port;
    };
  }

  constructor(viewpoint: Viewpoint, vertex: number) {
    this.#viewpoint = viewpoint;
    this.#vertex = vertex;
    this.#points = new Reviver(viewpoint.order);
    this.distance = viewpoint.visibleGraph.distances.get(vertex) as number;
  }

  get robots(): Bag<Light> {
    return this.#viewpoint.robotsAt(this.#vertex, this.#points);
  }

  occupied(test?: LightTest): boolean {
    this.#viewpoint.askColors(test);
    const senses: Senses & Partial<Tester> = this.#viewpoint.senses;
    return senses.whether ? this.#tell(senses as Tester, test) : this.#shows(test);
  }

  #tell(tester: Tester, test?: LightTest): boolean {
    return tester.whether(this.#vertex, () => this.#shows(test), typeof test === 'function');
  }

  #shows(test?: LightTest): boolean {
    const lights = this.#viewpoint.senses.lightsAt(this.#vertex);
    if (lights.length === 0) return false;
    if (test === undefined) return true;
    if (typeof test === 'function')
      return lights.length > 1 ? this.robots.some(test) : Boolean(test(this.#viewpoint.light(lights[0], this.#points)));
    for (const { color } of lights) if (typeof test === 'string' ? color === test : test.includes(color)) return true;
    return false;
  }

  get ports(): Ports {
    if (!this.#ports) {
      const viewpoint = this.#viewpoint;
      viewpoint.ask(this.distance, 1);
      const ports = viewpoint
        .listed(viewpoint.visibleGraph.neighbors(this.#vertex))
        .map((neighbor) => portToward(this, neighbor));
      this.#ports = viewpoint.shared(new PortBag(viewpoint, this.#vertex, ports));
    }
    return this.#ports;
  }

  port(label: PortLabel | null | undefined): Port | undefined {
    const visible = itemsOf(this.ports);
    if (label === null || label === undefined) return undefined;
    const port = this.#byNeighbor.get(this.#viewpoint.resolve(this.#vertex, label));
    return port && visible.includes(port) ? port : undefined;
  }
}

class VisiblePort extends Label implements Port {
  readonly #viewpoint: Viewpoint;
  readonly #from: VisibleSite;
  readonly #to: VisibleSite;
  readonly #place: number;
  readonly #along: Bag<Site>[] = [];
  #back: Port | undefined;

  constructor(viewpoint: Viewpoint, vertex: number, neighbor: number) {
    super([vertex, neighbor], viewpoint.order);
    this.#viewpoint = viewpoint;
    this.#from = viewpoint.site(vertex) as VisibleSite;
    this.#to = viewpoint.site(neighbor) as VisibleSite;
    this.#place = viewpoint.topology.edgePlace(vertex, neighbor);
  }

  get to(): Site {
    return this.#to;
  }

  get back(): Port {
    this.#back ??= portToward(this.#to, dartOf(this)[0]);
    return this.#back;
  }

  get travelers(): Bag<Light> {
    return this.#viewpoint.robotsAt(this.#place);
  }

  along(hops: number, reading: Hops = 'path'): Bag<Site> {
    this.#viewpoint.ask(this.#from.distance, hops);
    const kind = READINGS.indexOf(reading);
    if (kind < 0) throw new Mistake(`"${reading}" is no reading of hops; use ${READINGS.join(', ')}`);
    const slot = (hops - 1) * READINGS.length + kind;
    this.#along[slot] ??= this.#viewpoint.sites(this.#viewpoint.visibleGraph.along(...dartOf(this), hops, reading));
    return this.#along[slot];
  }

  exists(hops: number, reading?: Hops): boolean {
    return !this.along(hops, reading).isEmpty;
  }

  occupied(hops: number, test?: LightTest, reading?: Hops): boolean {
    this.#viewpoint.askColors(test);
    for (const site of itemsOf(this.along(hops, reading))) if (site.occupied(test)) return true;
    return false;
  }

  unoccupied(hops: number, reading?: Hops): boolean {
    for (const site of itemsOf(this.along(hops, reading))) if (!site.occupied()) return true;
    return false;
  }
}

class PortBag extends ArrayBag<Port> implements Ports {
  readonly #viewpoint: Viewpoint;
  readonly #vertex: number;

  constructor(viewpoint: Viewpoint, vertex: number, ports: readonly Port[]) {
    super(ports);
    this.#viewpoint = viewpoint;
    this.#vertex = vertex;
  }

  override filter(test: (port: Port) => boolean): Ports {
    return new PortBag(this.#viewpoint, this.#vertex, passing(itemsOf(this), test));
  }

  min(): Port | undefined {
    const ports = itemsOf<Port>(this);
    if (ports.length < 2) return ports[0];
    const neighbors = ports.map((port) => dartOf(port)[1]);
    return ports[neighbors.indexOf(this.#viewpoint.senses.first(this.#vertex, neighbors))];
  }

  after(label: PortLabel | null | undefined): Ports {
    if (label === null || label === undefined || this.isEmpty) return this;
    const bound = this.#viewpoint.resolve(this.#vertex, label);
    return this.filter((port) => {
      const neighbor = dartOf(port)[1];
      return (
        bound >= 0 && neighbor !== bound && this.#viewpoint.senses.first(this.#vertex, [bound, neighbor]) === bound
      );
    });
  }

  without(label: PortLabel | null | undefined): Ports {
    if (label === null || label === undefined || this.isEmpty) return this;
    const excluded = this.#viewpoint.resolve(this.#vertex, label);
    return this.filter((port) => dartOf(port)[1] !== excluded);
  }
}
