import type { RobotAction } from '../../model/semantics/step.js';
import { oneOf, type Random, seeded } from './random.js';

/** What a schedule decides besides who acts: where a robot goes that cannot tell, and who crashes when. */
export class Adversary {
  readonly #random: Random;
  /** If it is set, a choice depends only on the vertex. Chance alone would seldom keep to one choice for a whole loop. */
  readonly #salt: number | undefined;
  /** The numbers of steps after which a robot crashes, latest first. */
  readonly #crashTimes: number[];

  constructor(seed: number, crashes: number, vertices: number) {
    // Numbers of its own, so that the pace of a seed is the same in every model.
    const random = seeded(seed + 2 ** 40);
    this.#random = random;
    this.#salt = random() < 0.5 ? Math.floor(random() * 2 ** 31) : undefined;
    // The length of the run is not known, so each order of magnitude gets the same chance.
    const time = (): number => (random() < 0.2 ? Infinity : Math.floor((4 * vertices ** 2) ** random()) - 1);
    const count = crashes <= 2 ? crashes : Math.ceil(Math.min(crashes, MOST_CRASHES) ** Math.min(1, 1.5 * random()));
    this.#crashTimes = Array.from({ length: count }, time)
      .filter(Number.isFinite)
      .sort((a, b) => b - a);
  }

  choose(open: readonly RobotAction[]): RobotAction {
    return oneOf(this.#salt === undefined ? this.#random : seeded(this.#salt + open[0].vertex), open);
  }

  /** True once for each crash, when its time has come. */
  takeCrash(steps: number): boolean {
    const times = this.#crashTimes;
    return times.length > 0 && times[times.length - 1] <= steps && times.pop() !== undefined;
  }

  /** Often one of the `busy` robots, since most of the others may never act again anyway. */
  victim(busy: readonly number[], all: readonly number[]): number {
    return oneOf(this.#random, this.#random() < 0.5 ? busy : all);
  }
}

const MOST_CRASHES = 100_000;
