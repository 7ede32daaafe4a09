/** One way in which an event can go. */
export interface Effect {
  /** The new values of the levels that the event writes; none if it leads nowhere. */
  readonly written?: readonly number[];
}

/** What `read` gives for a value with which the event cannot happen. */
export const DISABLED = -1;

/** A change that depends on a few levels only. Its effects are asked for only where a set that it is tried on has them. */
export interface LocalEvent<E extends Effect = Effect> {
  /** The levels that it reads, from the highest down. */
  readonly levels: readonly number[];
  /** Those of them that it may change: any one, or two of which the second is the lowest that it reads. */
  readonly writes: readonly number[];
  /** All that matters of a value: a number from 0, or `DISABLED`. */
  read(level: number, value: number): number;
  /** `readings` has one for each of `levels`. */
  effects(readings: readonly number[]): readonly E[];
  /**
   * For which readings the latest effects hold too: by level, in ascending order. A level that is missing does not matter.
   * None of `writes` may be missing.
   */
  alike?(): ReadonlyMap<number, readonly number[]>;
}
