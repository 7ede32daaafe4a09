import type { Light } from '../../../model/api.js';

/** A color of the algorithms for several doors: `STORED_2`, or `move?_2^0` with a place in the order of entry. */
export interface DoorColor {
  readonly kind: string;
  /** The rank h of the robot's door; 0 for `FINISH`. */
  readonly door: number;
  /** The index i, where the color has one. */
  readonly index: number;
}

const parsed = new Map<string, DoorColor>();

export function partsOf({ color }: Pick<Light, 'color'>): DoorColor {
  let parts = parsed.get(color);
  if (!parts) {
    const [kind, door = 0, index = 0] = color.split(/[_^]/);
    parts = { kind, door: Number(door), index: Number(index) };
    parsed.set(color, parts);
  }
  return parts;
}

/** The colors of all doors, from those of one. */
export function forEachDoor(colorsOf: (door: number) => readonly string[]): (doors: number) => string[] {
  return (doors) => Array.from({ length: doors }, (_, index) => colorsOf(index + 1)).flat();
}
