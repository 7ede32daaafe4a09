import { range } from '../../graph/adjacency.js';
import type { Graph } from '../../graph/topology.js';
import { describeStrayKey, slipsOf, strayKeys } from '../algorithm/slips.js';
import type { Collision } from '../semantics/step.js';
import { type Json, store } from '../view/stored.js';
import { birthplaceOf, guarded, NO_RETURN, verdictFrom } from './guard.js';
import { frozen, isVertex } from './handover.js';
import { holdsAround } from './local.js';
import type { Explanation, LocalInvariant, Property, Transition } from './property.js';
import type { LazyScene, Scene } from './scene.js';

/** A property that a run broke, and how. */
export interface Breach extends Required<Explanation> {
  readonly property: string;
}

/** One entry for each property: an observer's history, else `null`. */
export type Histories = readonly Json[];

const EXPLANATION_FIELDS = ['message', 'vertices'];

// Many runs share one history, so an observer that changes it in place must fail loudly: histories are frozen.
export function initialHistories(properties: readonly Property[], scene: Scene): Histories {
  return properties.map((property) => {
    if (property.kind !== 'observer') return null;
    return guarded(property, (protection) => {
      const history = property.initial(protection.scene(scene));
      if (history === undefined) noteNothingReturned(property, 'initial');
      return frozen(store(history));
    });
  });
}

export function nextHistories(
  properties: readonly Property[],
  histories: Histories,
  transition: Transition,
): Histories {
  return properties.map((property, index) => {
    if (property.kind !== 'observer') return null;
    return guarded(property, (protection) => {
      const next = property.next(histories[index], protection.transition(transition));
      if (next === undefined) {
        // Only a history that starts as nothing can be meant to become nothing.
        if (initialHistories([property], transition.before)[0] !== null)
          throw new Error(`"next" returned nothing in place of a history${NO_RETURN}`);
        noteNothingReturned(property, 'next');
      }
      return next === histories[index] ? histories[index] : frozen(store(next));
    });
  });
}

function noteNothingReturned(property: Property, field: string): void {
  slipsOf(property).note(
    field,
    () =>
      `"${field}" of observer ${property.name}${birthplaceOf(property)} returned nothing, which makes the history null${NO_RETURN}`,
  );
}

/** How a state breaks a property, if it does. End-state properties must be given end states only. */
export function judgeState(property: Property, history: Json, scene: Scene): Breach | undefined {
  if (property.kind === 'local') return judgeLocally(property, scene as LazyScene);
  if (!('holds' in property) || property.kind === 'liveness') return undefined;
  return guarded(property, (protection) => {
    const asked = protection.scene(scene);
    if (verdictFrom(property.kind === 'observer' ? property.holds(history, asked) : property.holds(asked)))
      return undefined;
    const told = protection.scene(scene);
    const said = property.kind === 'observer' ? property.explain?.(history, told) : property.explain?.(told);
    return breachOf(property, typeof said === 'object' && said ? said : { message: said }, scene.graph);
  });
}

/** A slip in an explanation must not cost the counterexample. */
function breachOf(property: Property, explanation: Partial<Explanation>, graph: Graph): Breach {
  const { message, vertices = [] } = explanation;
  const owner = `the explanation of ${property.name}`;
  for (const key of strayKeys(explanation, EXPLANATION_FIELDS))
    slipsOf(property).note(`key ${key}`, () =>
      describeStrayKey(owner, key, birthplaceOf(property), EXPLANATION_FIELDS),
    );
  const marked = vertices.filter((vertex) => isVertex(graph, vertex));
  if (marked.length < vertices.length)
    slipsOf(property).note('mark', () => `${owner}${birthplaceOf(property)} marks a vertex that does not exist`);
  return { property: property.name, message: String(message ?? denial(property)), vertices: marked };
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
    message: property.failure?.(graph.name(vertex)) ?? `at vertex ${graph.name(vertex)}, ${denial(property)}`,
    vertices: [vertex],
  };
}

export function describeCollision(graph: Pick<Graph, 'name'>, collision: Collision): string {
  const ends = collision.map((vertex) => graph.name(vertex));
  return `two robots collide ${ends.length === 1 ? `at vertex ${ends[0]}` : `on edge ${ends.join('–')}`}`;
}
