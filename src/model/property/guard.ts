// Every call of a property's own code goes through here.

import { InputError, messageOf } from '../../base/errors.js';
import { locationOf } from '../algorithm/location.js';
import { isRefusedWrite, slipsOf } from '../algorithm/slips.js';
import { AS_IS, Handover, type Protection } from './handover.js';
import type { Property } from './property.js';

const trusted = new WeakSet<Property>();
const births = new WeakMap<Property, Error>();
const protections = new WeakMap<Property, Protection>();

/** For our own properties, which their tests audit. They get the search's own objects, at no cost. */
export function trust(properties: readonly Property[]): void {
  for (const property of properties) {
    trusted.add(property);
    protections.set(property, AS_IS);
  }
}

export function isTrusted(property: Property): boolean {
  return trusted.has(property);
}

/** Keeps the place where a property is being made, for the faults that have no line of their own. */
export function noteBirth(property: Property): Property {
  births.set(property, new Error());
  return property;
}

/** ` at FILE:LINE` for the call that made a property, or nothing. */
export function birthplaceOf(property: Property): string {
  return locationOf(births.get(property));
}

/**
 * Runs a property's own code, and names the property and the line if it throws. `run` must pass all that the property
 * gets through the protection, which makes it read-only. A property that sorts a list in place may well be correct, so
 * after a refused write it gets copies.
 */
export function guarded<T>(property: Property, run: (protection: Protection) => T): T {
  let protection = protections.get(property);
  if (!protection) {
    protection = new Handover(property, 'frozen');
    protections.set(property, protection);
  }
  try {
    try {
      return run(protection);
    } catch (error) {
      if (!isRefusedWrite(error)) throw error;
      const copying = new Handover(property, 'copied');
      const result = run(copying);
      protections.set(property, copying);
      slipsOf(property).note(
        'write',
        () => `property ${property.name} changes what it is given${locationOf(error)}, so each call gets a copy`,
      );
      return result;
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    const place = locationOf(error) || birthplaceOf(property);
    throw new InputError(`property ${property.name} is faulty${place}: ${messageOf(error)}`);
  }
}

/** What a `holds` function returned, which must be a boolean. */
export function verdictFrom(holds: unknown): boolean {
  if (typeof holds === 'boolean') return holds;
  // Left unhandled, a rejection would hide the error below.
  if (holds instanceof Promise) holds.catch(() => {});
  const found = holds instanceof Promise ? 'a promise' : typeof holds;
  throw new Error(`"holds" must return true or false, not ${found}${holds === undefined ? NO_RETURN : ''}`);
}

export const NO_RETURN = '; is a "return" missing?';
