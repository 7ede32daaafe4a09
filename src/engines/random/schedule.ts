import { unknownName } from '../../base/errors.js';
import type { Phase } from '../../model/semantics/robot.js';
import { oneOf, type Random, seeded } from './random.js';

/** How long a robot waits before its next step. Every wait is finite, so every schedule is fair. */
type Pace = (phase: Phase, key: number) => number;

const usual = (random: Random): number => -Math.log(1 - random());

/** Now and then a wait of 10 to 1,000 usual ones, in which the others go on. */
const stalling = (random: Random, chance: number): number =>
  random() < chance ? 10 ** (1 + 2 * random()) : usual(random);

/** Mildest first, which is the order in which they shrink. */
const PACES = {
  /** One whole cycle at a time. */
  sequential: (random) => (phase) => (phase === 'idle' ? 1 + random() : 0),
  /** All look, then all compute, and so on. */
  lockstep: () => () => 1,
  /** Any robot, with equal chances. */
  uniform: (random) => () => usual(random),
  /** Robots look at the first chance and act late, on old views. */
  stale: (random) => (phase) => (phase === 'idle' ? 0 : stalling(random, 0.1)),
  /** Decisions and moves are held in one phase. */
  pending: (random) => {
    const held = oneOf<Phase>(random, ['looked', 'ready', 'moving']);
    return (phase) => stalling(random, phase === held ? 0.4 : 0.02);
  },
  /** About one robot in four, or with doors whoever is on one place in four, waits until the others have gone far. */
  starving: (random) => {
    const salt = Math.floor(random() * 2 ** 31);
    return (_, key) => stalling(random, seeded(salt + key)() < 0.25 ? 1 : 0);
  },
} satisfies Record<string, (random: Random) => Pace>;

/** How a schedule picks who acts. `stale`, `pending` and `starving` are the hostile ones. */
export type ScheduleStyle = keyof typeof PACES;

export const SCHEDULE_STYLES = Object.keys(PACES) as readonly ScheduleStyle[];

/** A fair adversary, for any graph and any scheduler. The same schedule gives the same run. */
export interface Schedule {
  readonly style: ScheduleStyle;
  readonly seed: number;
}

export function paceOf({ style, seed }: Schedule): Pace {
  if (!Object.hasOwn(PACES, style)) throw unknownName('schedule style', style, SCHEDULE_STYLES);
  return PACES[style](seeded(seed));
}
