import { Mistake } from '../algorithm/mistake.js';
import { type Dart, dartOf, Label, sameNumber } from './port-label.js';
import type { PortOrder } from './port-order.js';

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** How memory, lights and traces hold a port: the vertex where it was read, and the neighbor behind it. */
export type StoredPort = { readonly $port: Dart };

export type StoredPoints = { readonly [name: string]: StoredPort };

export interface StoredLight {
  readonly color: string;
  readonly points: StoredPoints;
}

export const NO_POINTS: StoredPoints & Record<string, never> = Object.freeze({});

export const MAX_NESTING = 64;

export function isStoredPort(value: Json): value is StoredPort {
  return typeof value === 'object' && value !== null && '$port' in value;
}

/** A copy as JSON with sorted keys, so that equal values have equal text. */
export function store(value: unknown, depth = 0): Json {
  if (value === undefined || value === null) return null;
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number' && Number.isFinite(value)) return value === 0 ? 0 : value;
  if (value instanceof Label) return { $port: dartOf(value) };
  if (depth > MAX_NESTING) throw new Mistake(`it stored a value that is nested more than ${MAX_NESTING} deep`);
  if (Array.isArray(value)) return Array.from(value, (item) => store(item, depth + 1));
  if (!isPlainObject(value) || '$port' in value) {
    const found =
      typeof value === 'object'
        ? `a ${value.constructor?.name}`
        : typeof value === 'function'
          ? 'a function'
          : String(value);
    throw new Mistake(
      `it stored ${found}; only ports, finite numbers, strings, booleans, null, arrays and plain objects can be stored`,
    );
  }
  const fields: [string, Json][] = [];
  for (const key of Object.keys(value).sort()) {
    if (value[key] !== undefined) fields.push([key, store(value[key], depth + 1)]);
  }
  return Object.fromEntries(fields);
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** A frozen copy for an algorithm to read. Each label is fresh, so `===` cannot tell where a port was read. */
export function revive(value: Json, order: () => PortOrder): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (isStoredPort(value)) return new Label(value.$port, order);
  if (Array.isArray(value)) return Object.freeze(value.map((item) => revive(item, order)));
  return Object.freeze(Object.fromEntries(Object.entries(value).map(([key, item]) => [key, revive(item, order)])));
}

/** Whether a robot could not tell two values apart. Numbers are asked for only if nothing else differs. */
export function indistinguishable(one: Json, other: Json, order: PortOrder): boolean {
  const doubtful: [Dart, Dart][] = [];
  const sameShape = (a: Json, b: Json): boolean => {
    if (a === b) return true;
    if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
    if (isStoredPort(a) || isStoredPort(b)) {
      if (!isStoredPort(a) || !isStoredPort(b)) return false;
      if (a.$port[0] === b.$port[0]) return a.$port[1] === b.$port[1];
      doubtful.push([a.$port, b.$port]);
      return true;
    }
    const fields = b as Record<string, Json>;
    const entries = Object.entries(a);
    if (Array.isArray(a) !== Array.isArray(b) || entries.length !== Object.keys(b).length) return false;
    return entries.every(([key, item]) => Object.hasOwn(b, key) && sameShape(item, fields[key]));
  };
  return sameShape(one, other) && doubtful.every(([a, b]) => sameNumber(a, b, order));
}

export const NO_LIGHTS: readonly never[] = Object.freeze([]);

/** Equal exactly for equal lights. */
export function lightKey({ color, points }: StoredLight): string {
  return `${JSON.stringify(points)}${color}`;
}

export function portsIn(value: Json): number {
  if (typeof value !== 'object' || value === null) return 0;
  if (isStoredPort(value)) return 1;
  return Object.values(value).reduce<number>((sum, item) => sum + portsIn(item), 0);
}
