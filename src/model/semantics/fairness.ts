/**
 * Fairness. A loop is fair when it starves no robot, and a robot is starved when it has a step that changes something in
 * every state of the loop, yet never takes it. Such a robot never leaves its place, so its place can stand for it.
 */
export class Starvation {
  readonly #starved: Set<number>;

  /** `enabled` are the robots with more than an empty look in a state of the loop. */
  constructor(enabled: Iterable<number>) {
    this.#starved = new Set(enabled);
  }

  /** How many robots have been starved by all that was noted. */
  get count(): number {
    return this.#starved.size;
  }

  /** Notes that a robot took a step, or had an empty look. */
  serve(robot: number): void {
    this.#starved.delete(robot);
  }

  /** The starved robots that a step of the loop serves: those that take it, and those that it leaves nothing to do. */
  servedBy(stepping: readonly number[], isEnabledAfter: (robot: number) => boolean): number[] {
    return [...this.#starved].filter((robot) => stepping.includes(robot) || !isEnabledAfter(robot));
  }

  note(stepping: readonly number[], isEnabledAfter: (robot: number) => boolean): void {
    for (const robot of this.servedBy(stepping, isEnabledAfter)) this.serve(robot);
  }
}
