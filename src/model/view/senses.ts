import type { ModelChoices } from '../semantics/choices.js';
import { withoutPortOrder } from './port-order.js';
import { lightKey, type StoredLight } from './stored.js';
import type { Senses } from './viewpoint.js';

/** What is left of a robot's senses in its model. */
export function sensesIn({ orientation, towers }: ModelChoices, senses: Senses): Senses {
  if (orientation === 'ports' && towers !== 'colors') return senses;
  const order = orientation === 'ports' ? senses : withoutPortOrder(`a model of orientation "${orientation}" hides`);
  return {
    first: (vertex, neighbors) => order.first(vertex, neighbors),
    numberOf: (vertex, neighbor) => order.numberOf(vertex, neighbor),
    behind: (vertex, port) => order.behind(vertex, port),
    lightsAt: (place) => shownOf(towers, senses.lightsAt(place)),
  };
}

/** What the robots on one place show. A set of colors hides how many have each. */
export function shownOf<Light extends StoredLight>(
  towers: ModelChoices['towers'],
  lights: readonly Light[],
): readonly Light[] {
  if (towers !== 'colors' || lights.length < 2) return lights;
  return [...new Map(lights.map((light) => [lightKey(light), light])).values()];
}
