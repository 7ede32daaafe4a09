import { InputError, refuseUnknown, unknownName } from '../../base/errors.js';

/** The values of each choice, the default first. */
export const CHOICES = {
  start: ['doors', 'given'],
  towers: ['none', 'colors', 'counts'],
  orientation: ['ports', 'none', 'chirality', 'compass'],
  moves: ['split', 'atomic'],
  shape: ['any', 'ring', 'grid'],
} as const;

/** The point in the space of models that an algorithm is written for. */
export interface ModelChoices {
  /** Robots enter through `doors`, or stand on a `given` start. */
  readonly start: (typeof CHOICES.start)[number];
  /** With `none`, sharing a vertex is a collision. Else a tower shows the set of its `colors`, or their `counts` too. */
  readonly towers: (typeof CHOICES.towers)[number];
  /** How a robot tells directions apart: by `ports`, not at all, by a common sense of rotation, or by a compass. */
  readonly orientation: (typeof CHOICES.orientation)[number];
  /** A `split` move is two steps, with the robot on the edge between them. */
  readonly moves: (typeof CHOICES.moves)[number];
  /** On a `ring`, which may be a line, or on a `grid`, a view has frames of coordinates. */
  readonly shape: (typeof CHOICES.shape)[number];
}

export const DEFAULT_CHOICES: ModelChoices = Object.freeze({
  start: 'doors',
  towers: 'none',
  orientation: 'ports',
  moves: 'split',
  shape: 'any',
});

/** Fills in the defaults, and refuses choices that contradict each other. */
export function completeChoices(given: Partial<ModelChoices> | undefined): ModelChoices {
  if (given === undefined) return DEFAULT_CHOICES;
  if (typeof given !== 'object' || given === null) throw new InputError('"model" must be an object of choices');
  refuseUnknown('choice of model', given, CHOICES);
  const choices = Object.freeze({ ...DEFAULT_CHOICES, ...given });
  for (const [name, value] of Object.entries(choices)) {
    const values: readonly string[] = CHOICES[name as keyof ModelChoices];
    if (!values.includes(value)) throw unknownName(`value of ${name}`, value, values);
  }
  const { start, towers, orientation, shape } = choices;
  if (towers !== 'none' && start === 'doors')
    throw new InputError('towers need start "given": a door could raise one without end');
  if (shape === 'any' && (orientation === 'chirality' || orientation === 'compass'))
    throw new InputError(`orientation "${orientation}" needs the shape "ring" or "grid"`);
  if (shape !== 'any' && orientation === 'ports')
    throw new InputError(`the shape "${shape}" needs the orientation "none", "chirality" or "compass"`);
  return choices;
}

export function areDefault(choices: ModelChoices): boolean {
  return Object.entries(DEFAULT_CHOICES).every(([name, value]) => choices[name as keyof ModelChoices] === value);
}

/** Whether robots can read the numbers of ports, as by default they can. */
export function hasPorts(choices: Partial<ModelChoices> | undefined): boolean {
  return (choices?.orientation ?? DEFAULT_CHOICES.orientation) === 'ports';
}
