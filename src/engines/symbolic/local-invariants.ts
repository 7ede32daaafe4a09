import { range } from '../../graph/adjacency.js';
import type { LocalInvariant } from '../../model/property/property.js';
import { LocalInvariantTrees } from '../shared/local-invariant-trees.js';
import type { Effect, LocalEvent } from './diagrams/events.js';
import type { Node } from './diagrams/nodes.js';
import type { SetFunction } from './diagrams/sets.js';
import type { Space } from './space.js';

const BREACH: readonly Effect[] = [{}];
const NONE: readonly never[] = [];

/** A local invariant is an event at each vertex, which reads the lights nearby and leads nowhere if they are wrong. */
export class LocalInvariants {
  /** For each invariant, what keeps the states that break it. */
  readonly breaking = new Map<LocalInvariant, SetFunction>();
  /** Those that a state was seen to break. */
  readonly broken = new Set<LocalInvariant>();
  /** Events without effects, which fill `broken`. */
  readonly watches: LocalEvent<never>[] = [];

  constructor(space: Space) {
    const { program, topology, locals, decisions, images, placeAt } = space;
    const shown = new Int32Array(topology.placeCount);
    for (const property of program.properties) {
      if (property.kind !== 'local') continue;
      const trees = new LocalInvariantTrees(property, locals, decisions.questions, space.budget);
      const events = range(topology.vertexCount).map((vertex): LocalEvent => {
        const levels = space.levelsAround(vertex, property.radius);
        const effects: LocalEvent['effects'] = (lights) => {
          for (const [index, level] of levels.entries()) shown[placeAt[level]] = lights[index];
          if (trees.holdsAround(vertex, shown)) return NONE;
          this.broken.add(property);
          return BREACH;
        };
        const alike = (): Map<number, number[]> =>
          space.byLevel(
            [placeAt[levels[0]], ...trees.placesRead(vertex, shown)].map((place) => [place, [shown[place]]]),
          );
        return { levels, writes: [levels[0]], alike, read: (_, local) => locals.shown[local], effects };
      });
      this.breaking.set(property, images.whereAny(images.relation(events)));
      for (const event of events)
        this.watches.push({ ...event, effects: (lights) => event.effects(lights).slice(0, 0) as never[] });
    }
  }

  /** Fills `broken` from a set. */
  watch(set: Node): void {
    for (const [property, breaking] of this.breaking) if (!this.broken.has(property)) breaking(set);
  }
}
