import {
  active,
  type Bag,
  type Hops,
  type Light,
  type OptionValues,
  type Port,
  type Site,
  type View,
} from '../../../model/api.js';
import { partsOf } from './door-colors.js';

// What both algorithms for several doors ask about rivals: unfinished robots of other doors.

export function isRival(view: Light, light: Light): boolean {
  return active(light) && partsOf(light).door !== partsOf(view).door;
}

/** Definition 3 (iii) and Definition 6 (iv): a vertex 1 or 2 hops along the port lies between two rivals of one door. */
export function crossesChain(view: View<unknown>, port: Port, options: OptionValues): boolean {
  const onChain = (site: Site): boolean =>
    site.occupied()
      ? options.between === 'inclusive' && holdsOneOfTwo(view, site)
      : liesInGap(view, site, options.route !== 'any');
  return onChain(port.to) || port.along(2, options.hops as Hops | undefined).some(onChain);
}

const VISIBILITY = 4;

/** Definition 6 (iv) leaves out `WAIT`, the color of a tentative step. */
const marksChain = (light: Light): boolean => partsOf(light).kind !== 'WAIT';

function fellowOf(rival: Light): (light: Light) => boolean {
  return (light) => marksChain(light) && partsOf(light).door === partsOf(rival).door;
}

function holdsOneOfTwo(view: View<unknown>, site: Site): boolean {
  return site.robots.some(
    (robot) =>
      isRival(view, robot) &&
      marksChain(robot) &&
      view.within(VISIBILITY).count((other) => other.occupied(fellowOf(robot))) >= 2,
  );
}

/** An edge between two vertices at the rim of the view cannot be seen. */
function areAdjacent(one: Site, other: Site): boolean {
  const [inner, outer] = one.distance <= other.distance ? [one, other] : [other, one];
  return inner.distance < VISIBILITY && inner.ports.some(({ to }) => to === outer);
}

/** Neighbors in a chain are at most 3 hops apart, so one of the two is next to the site. */
function liesInGap(view: Light, site: Site, shortestOnly: boolean): boolean {
  const hasShortcut = (near: Site, end: Site, length: number): boolean =>
    areAdjacent(near, end) || (length === 3 && near.ports.some(({ to }) => areAdjacent(to, end)));
  const closes = (near: Site, rival: Light, far: Port): boolean => {
    const length = far.to.occupied() ? 2 : 3;
    return far
      .along(length - 1)
      .some(
        (end) => end !== near && end.occupied(fellowOf(rival)) && !(shortestOnly && hasShortcut(near, end, length)),
      );
  };
  return site.ports.some(({ to: near }) =>
    near.robots.some(
      (robot) => isRival(view, robot) && marksChain(robot) && site.ports.some((far) => closes(near, robot, far)),
    ),
  );
}

/** The surroundings of u, the vertex behind the smallest eligible port of a head. */
export class Target {
  readonly #view: Light;
  readonly #port: Port;
  readonly #options: OptionValues;

  constructor(view: Light, port: Port, options: OptionValues) {
    this.#view = view;
    this.#port = port;
    this.#options = options;
  }

  /** The rivals `hops` hops from u, of the given kinds of color or of any. */
  rivals(hops: number, kinds?: readonly string[]): Bag<Light> {
    return this.#rivalsOn(this.#sites(hops)).filter((light) => !kinds || kinds.includes(partsOf(light).kind));
  }

  /** Whether h > h′ for one of these rivals. */
  outranked(hops: number, kinds?: readonly string[]): boolean {
    return this.rivals(hops, kinds).some((light) => this.#outranksMe(light));
  }

  /** Whether there are such rivals, and h < h′ for all of them. */
  outranks(hops: number, kinds?: readonly string[]): boolean {
    return !this.rivals(hops, kinds).isEmpty && !this.outranked(hops, kinds);
  }

  /** The first half of the two conditions on rivals 2 hops from u. */
  get handshakeApplies(): boolean {
    return this.#options.handshake === 'always' || this.#sites(2).some((site) => !site.occupied());
  }

  /** Whether every rival next to u has h′ > h, and a color of the given kinds or of any. */
  outranksNeighbors(kinds?: readonly string[]): boolean {
    return this.#neighbors().every(
      (light) => !this.#outranksMe(light) && (!kinds || kinds.includes(partsOf(light).kind)),
    );
  }

  /** Whether some rival next to u has h′ < h and a color of this kind. */
  refusedBy(kind: string): boolean {
    return this.#neighbors().some((light) => this.#outranksMe(light) && partsOf(light).kind === kind);
  }

  #outranksMe(rival: Light): boolean {
    return partsOf(rival).door < partsOf(this.#view).door;
  }

  #neighbors(): Bag<Light> {
    return this.#rivalsOn(this.#port.along(2));
  }

  #rivalsOn(sites: Bag<Site>): Bag<Light> {
    return sites.flatMap((site) => site.robots).filter((light) => isRival(this.#view, light));
  }

  #sites(hops: number): Bag<Site> {
    const { lookout, hops: reading } = this.#options;
    const along = (port: Port): Bag<Site> => port.along(hops, reading as Hops | undefined);
    const onward = this.#port.to.ports.without(this.#port.back);
    if (lookout === 'all' || (lookout === 'neighbors' && hops === 1)) return onward.flatMap(along);
    // An eligible port has an empty vertex 2 hops along it, so p_u exists.
    return along(onward.filter((port) => !port.to.occupied()).min() as Port);
  }
}
