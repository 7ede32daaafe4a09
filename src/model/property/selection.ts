// Finds properties by name.

import { InputError, unknownName } from '../../base/errors.js';
import { birthplaceOf } from './guard.js';
import { builtInProperties } from './problems.js';
import type { Property } from './property.js';

/** What a user means by a name: the property itself and all of `NAME/PART`. An algorithm's `own` hide the built-in ones. */
export function propertiesMeantBy(name: string, own: readonly Property[]): Property[] {
  const found = own.filter((property) => property.name === name || property.name.startsWith(`${name}/`));
  return found.length > 0 ? found : [propertyNamed(name, own)];
}

/** The one property that a trace or a plan means by a name. */
export function propertyNamed(name: string, own: readonly Property[]): Property {
  const known = [...own, ...builtInProperties];
  const found = known.find((property) => property.name === name);
  if (!found) throw unknownName('property', name, new Set(known.map((property) => property.name)));
  return found;
}

/** A sentence for each property that has the name of an earlier one. */
export function describeTwins(properties: readonly Property[]): string[] {
  const first = new Map<string, Property>();
  return [...new Set(properties)].flatMap((property) => {
    const twin = first.get(property.name);
    if (!twin) first.set(property.name, property);
    const places = twin && [twin, property].map((one) => birthplaceOf(one)).filter(Boolean);
    return places ? `two different properties are named ${property.name}${places.join(' and')}` : [];
  });
}

export function refuseTwins(properties: readonly Property[]): void {
  const [clash] = describeTwins(properties);
  if (clash) throw new InputError(clash);
}
