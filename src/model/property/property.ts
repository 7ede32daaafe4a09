import { InputError, unknownName } from '../../base/errors.js';
import { strayKeys } from '../algorithm/slips.js';
import type { Robot } from '../semantics/robot.js';
import type { Step } from '../semantics/step.js';
import type { Site } from '../view/view.js';
import { noteBirth } from './guard.js';
import type { Scene } from './scene.js';

/** What went wrong: one sentence, and the vertices to mark in a picture. */
export interface Explanation {
  readonly message: string;
  readonly vertices?: readonly number[];
}

/** A condition on single states. */
export interface Condition<Memory = unknown> {
  /** What `--property` and traces call it. */
  readonly name: string;
  readonly description?: string;
  holds(scene: Scene<Memory>): boolean;
  explain?(scene: Scene<Memory>): Explanation | string;
}

/** A step that changed something, with the states around it. */
export interface Transition<Memory = unknown> {
  readonly step: Step;
  readonly before: Scene<Memory>;
  readonly after: Scene<Memory>;
}

/**
 * A condition that needs to know the past. The history is JSON-like data, and becomes part of the state while the
 * observer is checked, so it should keep as little as it can. Robots have no identity: follow them by place.
 */
export interface Observer<History, Memory = unknown> {
  readonly name: string;
  readonly description?: string;
  initial(scene: Scene<Memory>): History;
  /** Returns the new history, and leaves the old one unchanged. */
  next(history: History, transition: Transition<Memory>): History;
  holds(history: History, scene: Scene<Memory>): boolean;
  explain?(history: History, scene: Scene<Memory>): Explanation | string;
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

export type LocalInvariant = LocalCondition & Pick<Liveness, 'failure'> & { readonly kind: 'local' };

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

declare const MEMORY: unique symbol;

/** Carries the type of an algorithm's memory to the properties that are written inside it. */
export type PropertyOf<Memory> = Property & { [MEMORY]?(memory: Memory): void };

/** A condition on every reachable state. Reductions skip states, so checking one turns them off. */
export function invariant<Memory = unknown>(condition: Condition<Memory>): PropertyOf<Memory> {
  return made({ ...(condition as Condition), kind: 'invariant' });
}

/** A condition on every vertex of every reachable state. Every engine can judge it, and reductions stay on. */
export function localInvariant(condition: LocalCondition): Property {
  return made({ ...condition, kind: 'local' });
}

/** A condition on every end state: one where each robot is finished or has only an empty look. */
export function atEnd<Memory = unknown>(condition: Condition<Memory>): PropertyOf<Memory> {
  return made({ ...(condition as Condition), kind: 'end' });
}

/** A condition on every reachable state and the history that led to it. Checking one turns reductions off. */
export function observer<History, Memory = unknown>(definition: Observer<History, Memory>): PropertyOf<Memory> {
  return made({ ...(definition as Observer<History>), kind: 'observer' });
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

/** For each kind, the functions that it needs, and what else it may have beside a name and a description. */
const FIELDS: Readonly<Record<Property['kind'], readonly [needed: string[], optional: string[]]>> = {
  collision: [[], []],
  termination: [[], []],
  invariant: [['holds'], ['explain']],
  end: [['holds'], ['explain']],
  local: [['holds'], ['radius']],
  liveness: [['holds'], ['vertices']],
  observer: [['initial', 'next', 'holds'], ['explain']],
};

/** The fields that no user writes, but that a copy of a built-in property has. */
export const INTERNAL_FIELDS = ['kind', 'judges', 'when', 'followsRobot', 'holdsAtPlace', 'failure'];

export function fieldsOf({ kind }: Property): string[] {
  return ['name', 'description', ...FIELDS[kind].flat()];
}

/** For the functions that make properties. */
export function made(property: Property): Property {
  return noteBirth(validateProperty(property));
}

export function validateProperty(property: Property): Property {
  if (typeof property === 'function')
    throw new InputError(`${Reflect.get(property, 'name')} is a function, and no property; call it`);
  if (typeof property?.name !== 'string' || property.name === '') throw new InputError('a property needs a "name"');
  if (!Object.hasOwn(FIELDS, property.kind)) {
    throw new InputError(`property ${property.name} must be made with invariant(), atEnd() or observer()`);
  }
  const missing = FIELDS[property.kind][0].find((field) => typeof Reflect.get(property, field) !== 'function');
  if (missing) throw new InputError(`property ${property.name} needs a "${missing}" function`);
  if (property.kind === 'local' || property.kind === 'liveness') {
    // The other kinds have always taken any key, and only get a warning.
    const [stray] = strayKeys(property, [...fieldsOf(property), ...INTERNAL_FIELDS]);
    if (stray) throw unknownName(`key of property ${property.name}`, stray, fieldsOf(property));
  }
  if (property.kind === 'local' && !(Number.isInteger(property.radius) && property.radius >= 0))
    throw new InputError(`property ${property.name} needs a "radius" of 0 or more hops`);
  if (property.kind === 'liveness' && ![undefined, 'each', 'some'].includes(property.vertices))
    throw new InputError(`property ${property.name} needs "vertices" to be "each" or "some", if it has that field`);
  // It would be asked about vertex 0 alone, and could pass for that reason.
  if (property.kind === 'liveness' && !property.vertices && property.holds.length > 1)
    throw new InputError(`property ${property.name} takes a vertex, so it needs "vertices": "each" or "some"`);
  return property;
}
