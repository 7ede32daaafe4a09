import type { Graph } from '../../graph/topology.js';
import type { Collision } from '../semantics/step.js';
import { type Json, store } from '../view/stored.js';
import { type Explanation, guarded, type Property, type Transition } from './property.js';
import type { Scene } from './scene.js';

/** A property that a run broke, and how. */
export interface Breach extends Required<Explanation> {
  readonly property: string;
}

/** One entry for each property: an observer's history, else `null`. */
export type Histories = readonly Json[];

export function initialHistories(properties: readonly Property[], scene: Scene): Histories {
  return properties.map((property) =>
    property.kind === 'observer' ? guarded(property, () => frozen(store(property.initial(scene)))) : null,
  );
}

export function nextHistories(
  properties: readonly Property[],
  histories: Histories,
  transition: Transition,
): Histories {
  return properties.map((property, index) => {
    if (property.kind !== 'observer') return null;
    return guarded(property, () => {
      const next = property.next(histories[index], transition);
      return next === histories[index] ? histories[index] : frozen(store(next));
    });
  });
}

/** Many runs share one history, so an observer that changes it in place must fail loudly. */
function frozen(value: Json): Json {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

/** How a state breaks a property, if it does. End-state properties must be given end states only. */
export function judgeState(property: Property, history: Json, scene: Scene): Breach | undefined {
  if (!('holds' in property)) return undefined;
  return guarded(property, () => {
    const holds: unknown = property.kind === 'observer' ? property.holds(history, scene) : property.holds(scene);
    // Left unhandled, a rejection would hide the error below.
    if (holds instanceof Promise) holds.catch(() => {});
    if (typeof holds !== 'boolean')
      throw new Error(
        `"holds" must return true or false, not ${holds instanceof Promise ? 'a promise' : typeof holds}`,
      );
    if (holds) return undefined;
    const said = property.kind === 'observer' ? property.explain?.(history, scene) : property.explain?.(scene);
    const fallback = property.description
      ? `it is not true that ${property.description}`
      : `${property.name} does not hold`;
    const { message, vertices = [] }: Explanation = typeof said === 'object' ? said : { message: said ?? fallback };
    const marked = vertices.filter(
      (vertex) => Number.isInteger(vertex) && vertex >= 0 && vertex < scene.graph.vertexCount,
    );
    return { property: property.name, message: String(message), vertices: marked };
  });
}

export function describeCollision(graph: Pick<Graph, 'name'>, collision: Collision): string {
  const ends = collision.map((vertex) => graph.name(vertex));
  return `two robots collide ${ends.length === 1 ? `at vertex ${ends[0]}` : `on edge ${ends.join('–')}`}`;
}
