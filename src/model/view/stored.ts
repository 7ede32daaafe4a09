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
  return typeof value === 'object' && value !== null && (value as Partial<StoredPort>).$port !== undefined;
}

/** A copy as JSON with sorted keys, so that equal values have equal text. */
export function store(value: unknown, depth = 0): Json {
  if (value === undefined || value === null) return null;
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number' && Number.isFinite(value)) return value === 0 ? 0 : value;
  if (value instanceof Label) return { $port: dartOf(value) };
  if (depth > MAX_NESTING) throw new Mistake(`it stored a value that is nested more than ${MAX_NESTING} deep`);
  if (Array.isArray(value)) {
    const items: Json[] = [];
    for (let index = 0; index < value.length; index++) items.push(store(value[index], depth + 1));
    return items;
  }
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
  const fields: Record<string, Json> = {};
  for (const key of sortedKeys(value)) {
    if (value[key] !== undefined) setField(fields, key, store(value[key], depth + 1));
  }
  return fields;
}

// A sweep spends most of its time in looks, and these run in each. The built-in ways cost several times as much.

function sortedKeys(value: object): string[] {
  const keys = Object.keys(value);
  if (keys.length > 8) return keys.sort();
  for (let end = 1; end < keys.length; end++) {
    const key = keys[end];
    let at = end;
    for (; at > 0 && keys[at - 1] > key; at--) keys[at] = keys[at - 1];
    keys[at] = key;
  }
  return keys;
}

function setField<T>(fields: Record<string, T>, key: string, value: T): void {
  if (key === '__proto__') Object.defineProperty(fields, key, { value, enumerable: true });
  else fields[key] = value;
}

/** Equal exactly for equal values. */
export function keyOf(value: Json): string {
  if (typeof value === 'string') return `${value.length}"${value}`;
  if (typeof value !== 'object' || value === null) return value === null ? ',' : `${value},`;
  if (isStoredPort(value)) return `${value.$port[0]}>${value.$port[1]},`;
  let key = '';
  if (isList(value)) {
    for (const item of value) key += keyOf(item);
    return `[${key}]`;
  }
  for (const name in value) key += `${name.length}"${name}${keyOf(value[name])}`;
  return `{${key}}`;
}

const EMPTY_LIST = Object.freeze([]);

const isList = Array.isArray as (value: Json) => value is readonly Json[];

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** A frozen copy for an algorithm to read. Each label is fresh, so `===` cannot tell where a port was read. */
export function revive(value: Json, order: () => PortOrder): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (isStoredPort(value)) return new Label(value.$port, order);
  if (isList(value)) return value.length === 0 ? EMPTY_LIST : Object.freeze(value.map((item) => revive(item, order)));
  const fields: Record<string, unknown> = {};
  for (const key in value) setField(fields, key, revive(value[key], order));
  return Object.freeze(fields);
}

/** {@link revive} for one slot of a view, which mostly holds what it held at the last look. */
export class Reviver {
  readonly #order: () => PortOrder;
  #stored: Json = null;
  #revived: unknown = null;

  constructor(order: () => PortOrder) {
    this.#order = order;
  }

  of(value: Json): unknown {
    if (value !== this.#stored) {
      this.#revived = revive(value, this.#order);
      this.#stored = value;
    }
    return this.#revived;
  }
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
  return `${keyOf(points)}${color}`;
}

export function portsIn(value: Json): number {
  if (typeof value !== 'object' || value === null) return 0;
  if (isStoredPort(value)) return 1;
  let ports = 0;
  if (isList(value)) for (const item of value) ports += portsIn(item);
  else for (const key in value) ports += portsIn(value[key]);
  return ports;
}
