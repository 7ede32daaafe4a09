import type { Topology } from '../../graph/topology.js';
import { slipsOf } from '../algorithm/slips.js';
import { withoutPortOrder } from '../view/port-order.js';
import { SiteViewpoint } from '../view/site.js';
import type { Senses, Viewpoint } from '../view/viewpoint.js';
import { guarded, isTrusted, verdictFrom } from './guard.js';
import type { LocalInvariant, Property } from './property.js';

const viewpoints = new WeakMap<Topology, WeakMap<Property, Viewpoint[]>>();

const NO_ORDER = withoutPortOrder('a local invariant cannot see');

/** Whether a local invariant holds around one vertex. It reads the state through `lightsAt` alone. */
export function holdsAround(
  property: LocalInvariant,
  topology: Topology,
  vertex: number,
  lightsAt: Senses['lightsAt'],
): boolean {
  const byProperty = viewpoints.get(topology) ?? new WeakMap<Property, Viewpoint[]>();
  const known = byProperty.get(property) ?? [];
  viewpoints.set(topology, byProperty.set(property, known));
  if (!known[vertex]) {
    const watch = isTrusted(property) ? undefined : { slips: slipsOf(property), freezes: true };
    known[vertex] = new SiteViewpoint(
      topology,
      vertex,
      { declared: property.radius, reach: property.radius },
      false,
      watch,
    );
  }
  const viewpoint = known[vertex];
  viewpoint.senses = { ...NO_ORDER, lightsAt };
  return guarded(property, () => verdictFrom(property.holds(viewpoint.site(vertex), topology.doorRank(vertex) > 0)));
}
