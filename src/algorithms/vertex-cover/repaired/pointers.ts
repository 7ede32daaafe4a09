import type { Light, Port, Ports, Site } from '../../../model/api.js';
import { playing } from './roles.js';

// In a graph with cycles, places alone do not tell which empty vertices a chain runs through. So a robot at rest points
// at the chain's vertex in `front` of it and at the one in its `back`.

/** On a door, until the robot ahead is two hops away. */
export const DOOR = 'DOOR';
/** At rest on the chain. */
export const LINK = 'LINK';
/** On its way. It points nowhere, since an onlooker cannot tell at which end of its edge it stands. */
export const MOVE = 'MOVE';
/** A head that needs a still picture. No follower that sees it sets out. */
export const ASK = 'ASK';

export const ROLES = [DOOR, LINK, MOVE, ASK];

export const moving = playing(MOVE);

/** Whether the robot behind `port` points back along it. */
export function pointsAlong(port: Port, name: 'front' | 'back', test?: (light: Light) => boolean): boolean {
  return port.to.occupied((light) => (light.points[name]?.equals(port.back) ?? false) && (test?.(light) ?? true));
}

/** Whether a vertex shows no sign of being filled or on a chain. A vertex that does not seem free is not free. */
export function seemsFree(site: Site): boolean {
  return (
    !site.occupied() &&
    site.ports.every((port) => port.travelers.isEmpty && !pointsAlong(port, 'front') && !pointsAlong(port, 'back'))
  );
}

/** Only the far end of a moving robot's edge can seem free and yet lie on a chain. */
export function surelyFree(site: Site): boolean {
  return seemsFree(site) && !site.ports.some((port) => port.to.occupied(moving));
}

export function hasNeighbor(site: Site, test: (neighbor: Site) => boolean): boolean {
  return site.ports.some((port) => test(port.to));
}

/** The ports that lead to a free vertex with a free neighbor, that is, toward an edge that no chain touches. */
export function openings(site: Site, free: (site: Site) => boolean): Ports {
  return site.ports.filter((port) => free(port.to) && hasNeighbor(port.to, free));
}
