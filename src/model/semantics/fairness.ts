/**
 * Fairness. A loop is fair when it starves no robot, and a robot is starved when it has a step that changes something in
 * every state of the loop, yet never takes it. Robots that are equal in place, light, memory, phase and held decision
 * can trade roles, so `Kind` stands for all such. Where a place holds one robot at most, the place will do.
 */
export class Starvation<Kind = number> {
  readonly #starved: Set<Kind>;

  /** `enabled` are the robots with more than an empty look in a state of the loop. */
  constructor(enabled: Iterable<Kind>) {
    this.#starved = new Set(enabled);
  }

  /** How many robots have been starved by all that was noted. */
  get count(): number {
    return this.#starved.size;
  }

  /** Notes that a robot took a step, or had an empty look. */
  serve(robot: Kind): void {
    this.#starved.delete(robot);
  }

  /** The starved robots that a step of the loop serves: those that take it, and those that it leaves nothing to do. */
  servedBy(stepping: readonly Kind[], isEnabledAfter: (robot: Kind) => boolean): Kind[] {
    return [...this.#starved].filter((robot) => stepping.includes(robot) || !isEnabledAfter(robot));
  }

  note(stepping: readonly Kind[], isEnabledAfter: (robot: Kind) => boolean): void {
    for (const robot of this.servedBy(stepping, isEnabledAfter)) this.serve(robot);
  }
}
