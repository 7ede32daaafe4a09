import type { Topology } from '../../graph/topology.js';
import { canAct, placeOf } from './robot.js';
import type { LocalTransition } from './transitions.js';

const CLEAR = 0;
const OWES = 1;
const BEGUN = 2;

/** A robot's step as far as epochs go. `to` is `null` if the robot finishes. */
export interface Stride {
  readonly from: number;
  readonly to: number | null;
  readonly leavesDoor: boolean;
  readonly beginsCycle: boolean;
  readonly endsCycle: boolean;
}

/** `key` is the robot's number, where robots go by their numbers and not by their places. */
export function strideOf(topology: Topology, [before, after]: LocalTransition, key?: number): Stride {
  const from = placeOf(topology, before);
  return {
    from: key ?? from,
    to: canAct(after) ? (key ?? placeOf(topology, after)) : null,
    leavesDoor: topology.doorRank(from) > 0 && placeOf(topology, after) !== from,
    beginsCycle: before.phase === 'idle',
    endsCycle: after.phase === 'idle',
  };
}

/** What each unfinished robot, by place, still owes the current epoch: a whole cycle, the end of one, or nothing. */
export class EpochObligations {
  /** For each robot, 4 × place + obligation, in ascending order. */
  readonly #entries: number[];

  constructor(entries: number[]) {
    this.#entries = entries;
  }

  static atStart(robots: readonly number[]): EpochObligations {
    return new EpochObligations(robots.map((robot) => 4 * robot + CLEAR).sort((a, b) => a - b));
  }

  copy(): EpochObligations {
    return new EpochObligations(this.#entries.slice());
  }

  /** Equal for equal obligations in one state. */
  get key(): number | string {
    if (this.#entries.length > 30) return this.#entries.join();
    let key = 0;
    for (const entry of this.#entries) key = 3 * key + (entry & 3);
    return key;
  }

  /** Begins an epoch if the last one has ended, and returns how many it began. */
  open(): 0 | 1 {
    const entries = this.#entries;
    for (const entry of entries) if ((entry & 3) !== CLEAR) return 0;
    for (let index = 0; index < entries.length; index++) entries[index] += OWES;
    return 1;
  }

  obliged(): number[] {
    return this.#entries.filter((entry) => (entry & 3) !== CLEAR).map((entry) => entry >> 2);
  }

  /** Every robot has had an empty look, except those at the `busy` places. */
  clearExcept(busy: readonly number[]): void {
    const entries = this.#entries;
    for (let index = 0; index < entries.length; index++) if (!busy.includes(entries[index] >> 2)) entries[index] &= ~3;
  }

  record(strides: readonly Stride[]): void {
    const owed = strides.map(({ from }) => this.#remove(from));
    for (let index = 0; index < strides.length; index++) {
      const { from, to, leavesDoor, beginsCycle, endsCycle } = strides[index];
      if (leavesDoor) this.#insert(from, CLEAR);
      // A robot that finishes can begin no further cycle, so nothing more is asked of it.
      if (to === null) continue;
      const obligation = owed[index] === OWES && beginsCycle ? BEGUN : owed[index];
      this.#insert(to, obligation === BEGUN && endsCycle ? CLEAR : obligation);
    }
  }

  #remove(place: number): number {
    const entries = this.#entries;
    let index = entries.findIndex((entry) => entry >> 2 === place);
    const obligation = entries[index] & 3;
    for (; index < entries.length - 1; index++) entries[index] = entries[index + 1];
    entries.pop();
    return obligation;
  }

  #insert(place: number, obligation: number): void {
    const entries = this.#entries;
    let index = entries.length;
    for (; index > 0 && entries[index - 1] >> 2 > place; index--) entries[index] = entries[index - 1];
    entries[index] = 4 * place + obligation;
  }
}
