import { InputError, messageOf } from '../../base/errors.js';
import { locationOf } from '../algorithm/location.js';
import type { Step } from '../semantics/step.js';
import type { Scene } from './scene.js';

/** What went wrong: one sentence, and the vertices to mark in a picture. */
export interface Explanation {
  readonly message: string;
  readonly vertices?: readonly number[];
}

/** A condition on single states. */
export interface Condition {
  /** What `--property` and traces call it. */
  readonly name: string;
  readonly description?: string;
  holds(scene: Scene): boolean;
  explain?(scene: Scene): Explanation | string;
}

/** A step that changed something, with the states around it. */
export interface Transition {
  readonly step: Step;
  readonly before: Scene;
  readonly after: Scene;
}

/**
 * A condition that needs to know the past. The history is JSON-like data, and becomes part of the state while the
 * observer is checked, so it should keep as little as it can. Robots have no identity: follow them by place.
 */
export interface Observer<History> {
  readonly name: string;
  readonly description?: string;
  initial(scene: Scene): History;
  /** Returns the new history, and leaves the old one unchanged. */
  next(history: History, transition: Transition): History;
  holds(history: History, scene: Scene): boolean;
  explain?(history: History, scene: Scene): Explanation | string;
}

interface Named {
  readonly name: string;
  readonly description?: string;
}

/** Make one with {@link invariant}, {@link atEnd} or {@link observer}. */
export type Property =
  | (Named & { readonly kind: 'collision' | 'termination' })
  | (Condition & { readonly kind: 'invariant' | 'end' })
  | (Observer<unknown> & { readonly kind: 'observer' });

/** A condition on every reachable state. Reductions skip states, so checking one turns them off. */
export function invariant(condition: Condition): Property {
  return validateProperty({ ...condition, kind: 'invariant' });
}

/** A condition on every end state: one where each robot is finished or has only an empty look. */
export function atEnd(condition: Condition): Property {
  return validateProperty({ ...condition, kind: 'end' });
}

/** A condition on every reachable state and the history that led to it. Checking one turns reductions off. */
export function observer<History>(definition: Observer<History>): Property {
  return validateProperty({ ...definition, kind: 'observer' });
}

/** No robot arrives at an occupied vertex, or enters an occupied edge. */
export const collisionFree: Property = {
  kind: 'collision',
  name: 'collision-free',
  description: 'no two robots collide',
};

/** There is no infinite run in which every unfinished robot keeps taking steps. */
export const terminates: Property = {
  kind: 'termination',
  name: 'terminates',
  description: 'no fair run goes on forever',
};

/** Whether a property must see every state, and not only collisions, cycles and end states. */
export function needsEveryState({ kind }: Property): boolean {
  return kind === 'invariant' || kind === 'observer';
}

const FUNCTIONS_NEEDED: Readonly<Record<Property['kind'], readonly string[]>> = {
  collision: [],
  termination: [],
  invariant: ['holds'],
  end: ['holds'],
  observer: ['initial', 'next', 'holds'],
};

export function validateProperty(property: Property): Property {
  if (typeof property?.name !== 'string' || property.name === '') throw new InputError('a property needs a "name"');
  if (!Object.hasOwn(FUNCTIONS_NEEDED, property.kind)) {
    throw new InputError(`property ${property.name} must be made with invariant(), atEnd() or observer()`);
  }
  const missing = FUNCTIONS_NEEDED[property.kind].find((field) => typeof Reflect.get(property, field) !== 'function');
  if (missing) throw new InputError(`property ${property.name} needs a "${missing}" function`);
  return property;
}

/** Runs a property's own code, and names the property and the line if it throws. */
export function guarded<T>(property: Property, run: () => T): T {
  try {
    return run();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`property ${property.name} is faulty${locationOf(error)}: ${messageOf(error)}`);
  }
}
