import { range } from '../../graph/adjacency.js';
import type { Graph } from '../../graph/topology.js';
import type { Collision } from '../semantics/step.js';
import { type Json, store } from '../view/stored.js';
import { holdsAround } from './local.js';
import {
  type Explanation,
  guarded,
  type LocalInvariant,
  type Property,
  type Transition,
  verdictFrom,
} from './property.js';
import type { LazyScene, Scene } from './scene.js';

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
  if (property.kind === 'local') return judgeLocally(property, scene as LazyScene);
  if (!('holds' in property) || property.kind === 'liveness') return undefined;
  return guarded(property, () => {
    if (verdictFrom(property.kind === 'observer' ? property.holds(history, scene) : property.holds(scene)))
      return undefined;
    const said = property.kind === 'observer' ? property.explain?.(history, scene) : property.explain?.(scene);
    const { message, vertices = [] }: Explanation =
      typeof said === 'object' ? said : { message: said ?? denial(property) };
    const marked = vertices.filter(
      (vertex) => Number.isInteger(vertex) && vertex >= 0 && vertex < scene.graph.vertexCount,
    );
    return { property: property.name, message: String(message), vertices: marked };
  });
}

function denial({ name, description }: Property): string {
  return description ? `it is not true that ${description}` : `${name} does not hold`;
}

function judgeLocally(property: LocalInvariant, scene: LazyScene): Breach | undefined {
  const { graph } = scene;
  const vertex = range(graph.vertexCount).find(
    (center) => !holdsAround(property, graph, center, (place) => scene.robotsOn(place)),
  );
  if (vertex === undefined) return undefined;
  return {
    property: property.name,
    message: `at vertex ${graph.name(vertex)}, ${denial(property)}`,
    vertices: [vertex],
  };
}

export function describeCollision(graph: Pick<Graph, 'name'>, collision: Collision): string {
  const ends = collision.map((vertex) => graph.name(vertex));
  return `two robots collide ${ends.length === 1 ? `at vertex ${ends[0]}` : `on edge ${ends.join('–')}`}`;
}
