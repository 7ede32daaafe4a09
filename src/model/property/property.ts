import { InputError, messageOf } from '../../base/errors.js';
import { locationOf } from '../algorithm/location.js';
import type { Robot } from '../semantics/robot.js';
import type { Step } from '../semantics/step.js';
import type { Site } from '../view/view.js';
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

/** A condition on the lights near a vertex. It sees towers as multisets, and nothing of ports' numbers. */
export interface LocalCondition extends Named {
  /** How many hops from the vertex it looks. */
  readonly radius: number;
  holds(site: Site, isDoor: boolean): boolean;
}

export type LocalInvariant = LocalCondition & { readonly kind: 'local' };

/** A condition on states that every fair run must come to meet. */
export interface Liveness extends Named {
  readonly kind: 'liveness';
  /** `before-end` is `eventually` for the runs that reach an end state. */
  readonly when: 'eventually' | 'before-end' | 'infinitely-often' | 'eventually-always';
  readonly vertices?: 'each' | 'some';
  /** It is asked of each robot in turn, which is marked as `followed`. */
  readonly followsRobot?: true;
  holds(scene: Scene, vertex: number): boolean;
  /** If it is given, `holds` is true exactly when this is at every place. */
  holdsAtPlace?(robots: readonly Robot[], place: number, vertex: number): boolean;
  /** What a run that breaks the property does, given the name of the vertex. */
  failure?(vertex: string): string;
}

interface Selective {
  /** Whether an end state puts it to the test. It holds in the others. */
  judges(scene: Scene): boolean;
}

/** Make one with {@link invariant}, {@link localInvariant}, {@link atEnd}, {@link observer}, or as a liveness property. */
export type Property =
  | (Named & { readonly kind: 'collision' | 'termination' })
  | (Condition & { readonly kind: 'invariant' | 'end' } & Partial<Selective>)
  | (Observer<unknown> & { readonly kind: 'observer' })
  | LocalInvariant
  | Liveness;

/** A condition on every reachable state. Reductions skip states, so checking one turns them off. */
export function invariant(condition: Condition): Property {
  return validateProperty({ ...condition, kind: 'invariant' });
}

/** A condition on every vertex of every reachable state. Every engine can judge it, and reductions stay on. */
export function localInvariant(condition: LocalCondition): Property {
  return validateProperty({ ...condition, kind: 'local' });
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

/** Whether a property may read anything of states that are no end states, such as the rule that a robot holds. */
export function readsWholeStates(property: Property): boolean {
  return needsEveryState(property) || (property.kind === 'liveness' && !property.holdsAtPlace);
}

const FUNCTIONS_NEEDED: Readonly<Record<Property['kind'], readonly string[]>> = {
  collision: [],
  termination: [],
  invariant: ['holds'],
  end: ['holds'],
  local: ['holds'],
  liveness: ['holds'],
  observer: ['initial', 'next', 'holds'],
};

export function validateProperty(property: Property): Property {
  if (typeof property?.name !== 'string' || property.name === '') throw new InputError('a property needs a "name"');
  if (!Object.hasOwn(FUNCTIONS_NEEDED, property.kind)) {
    throw new InputError(`property ${property.name} must be made with invariant(), atEnd() or observer()`);
  }
  const missing = FUNCTIONS_NEEDED[property.kind].find((field) => typeof Reflect.get(property, field) !== 'function');
  if (missing) throw new InputError(`property ${property.name} needs a "${missing}" function`);
  if (property.kind === 'local' && !(Number.isInteger(property.radius) && property.radius >= 0))
    throw new InputError(`property ${property.name} needs a "radius" of 0 or more hops`);
  if (property.kind === 'liveness' && ![undefined, 'each', 'some'].includes(property.vertices))
    throw new InputError(`property ${property.name} needs "vertices" to be "each" or "some", if it has that field`);
  return property;
}

/** What a `holds` function returned, which must be a boolean. */
export function verdictFrom(holds: unknown): boolean {
  if (typeof holds === 'boolean') return holds;
  // Left unhandled, a rejection would hide the error below.
  if (holds instanceof Promise) holds.catch(() => {});
  throw new Error(`"holds" must return true or false, not ${holds instanceof Promise ? 'a promise' : typeof holds}`);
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
