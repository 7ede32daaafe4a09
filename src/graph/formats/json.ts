import { InputError, messageOf } from '../../base/errors.js';
import type { Instance } from '../instance.js';

/** Reads an instance; the caller validates it. */
export function readJson(text: string): Instance {
  let value: Record<string, unknown> | null;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new InputError(`not valid JSON: ${messageOf(error)}`);
  }
  const { version = 1, ports, doors = [0], names } = value ?? {};
  if (version !== 1) throw new InputError(`this myopic reads instances of version 1, not ${JSON.stringify(version)}`);
  if (names !== undefined && !(Array.isArray(names) && names.every((name) => typeof name === 'string'))) {
    throw new InputError('"names" must be a list of strings');
  }
  if (!Array.isArray(ports)) throw new InputError('an instance needs "ports", a list of neighbors for each vertex');
  return { ports, doors, ...(names && { names }) } as Instance;
}
