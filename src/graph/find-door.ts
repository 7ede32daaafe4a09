import { InputError } from '../base/errors.js';
import type { Instance } from './instance.js';

const SHOWN_NAMES = 10;

/** The vertex that a user means by `door`: a name, or a number from 0 unless some names are numbers themselves. */
export function findDoor({ ports, names }: Pick<Instance, 'ports' | 'names'>, door: string): number {
  const named = names?.findIndex((name) => name.normalize() === door.normalize()) ?? -1;
  if (named >= 0) return named;
  const isNumber = (text: string): boolean => /^\d+$/.test(text);
  if (isNumber(door) && Number(door) < ports.length && !names?.some(isNumber)) return Number(door);
  const known = names
    ? [...names.slice(0, SHOWN_NAMES), ...(names.length > SHOWN_NAMES ? ['...'] : [])].join(', ')
    : `0 to ${ports.length - 1}`;
  throw new InputError(`door "${door}" is no vertex: the vertices are ${known}`);
}
