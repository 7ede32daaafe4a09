import { active, FINISH, type Light, type Port, type Site } from '../../../model/api.js';
import { playing, rankOf } from './roles.js';

// In a tree, places alone tell which vertices the chains run through, so no light needs to point.

/** A head at rest that has no spare neighbor yet. It holds its free neighbors against other heads. */
export const HOLD = 'HOLD';
const holding = playing(HOLD);

/** A robot found along a port. `hops` ends in a half if it is on an edge. */
export interface Sighting {
  readonly light: Light;
  readonly hops: number;
}

/** The nearest robot within `range` hops along a port that passes `test`, which must single out one chain. */
export function nearest(port: Port, range: number, test: (light: Light) => boolean): Sighting | undefined {
  const traveler = port.travelers.filter(test).only();
  if (traveler) return { light: traveler, hops: 0.5 };
  const standing = port.to.robots.filter(test).only();
  if (standing) return { light: standing, hops: 1 };
  if (range === 1) return undefined;
  const { back } = port;
  let beyond: Sighting | undefined;
  const ways = port.to.ports.count((next) => {
    const sighting = next === back ? undefined : nearest(next, range - 1, test);
    beyond ??= sighting;
    return sighting !== undefined;
  });
  return beyond && ways === 1 ? { light: beyond.light, hops: beyond.hops + 1 } : undefined;
}

/** Neighbors on a chain are at most 3 hops apart, so a vertex between them has one beside it and the other within 2. */
function isOnChain(site: Site): boolean {
  const continuesFrom = (port: Port, light: Light): boolean => {
    const kin = (other: Light): boolean => active(other) && rankOf(other) === rankOf(light);
    return site.ports.some((other) => other !== port && nearest(other, 2, kin) !== undefined);
  };
  return site.ports.some(
    (port) => !port.travelers.isEmpty || port.to.occupied((light) => active(light) && continuesFrom(port, light)),
  );
}

export function isFree(site: Site): boolean {
  return !site.occupied() && !isOnChain(site);
}

/** A free vertex beside a finished robot stays empty for good. */
export function isSpare(site: Site): boolean {
  return site.ports.some((port) => port.to.occupied(FINISH)) && isFree(site);
}

/** The smallest rank among the heads that hold a vertex, or `Infinity` if none does. */
export function holderOf(site: Site): number {
  const holders = site.ports.flatMap((port) => port.to.robots).filter(holding);
  return holders.isEmpty || !isFree(site) || isSpare(site) ? Infinity : holders.least(rankOf);
}
