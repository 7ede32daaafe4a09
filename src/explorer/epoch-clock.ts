import type { Topology } from '../graph/topology.js';
import type { Scheduler } from '../model/program.js';
import { advanced, afterLook, idleRobot, placeOf, type Robot } from '../model/robot.js';
import { placesOf, type State, type Step } from '../model/step.js';
import { active } from '../model/view.js';
import type { Act } from './steppers/stepper.js';

const CLEAR = 0;
const OWES = 1;
const BEGUN = 2;

/** What each unfinished robot, by place, still owes the current epoch: a whole cycle, the end of one, or nothing. */
export class Debts {
  readonly #topology: Topology;
  readonly #byPlace: Map<number, number>;
  #debtors: number;

  constructor(topology: Topology, from?: Debts) {
    this.#topology = topology;
    this.#byPlace = new Map(from ? from.#byPlace : topology.doors.map((door) => [door, CLEAR]));
    this.#debtors = from ? from.#debtors : 0;
  }

  /** Equal for equal debts in one state. */
  get key(): string {
    return [...this.#byPlace]
      .sort(([a], [b]) => a - b)
      .map(([, debt]) => debt)
      .join('');
  }

  /** Begins an epoch if the last one has ended, and returns how many it began. */
  open(): 0 | 1 {
    if (this.#debtors > 0) return 0;
    for (const place of this.#byPlace.keys()) this.#byPlace.set(place, OWES);
    this.#debtors = this.#byPlace.size;
    return 1;
  }

  debtors(): number[] {
    return [...this.#byPlace].filter(([, debt]) => debt !== CLEAR).map(([place]) => place);
  }

  /** The robot at a place has had an empty look. */
  clear(place: number): void {
    if (this.#byPlace.get(place) !== CLEAR) this.#debtors--;
    this.#byPlace.set(place, CLEAR);
  }

  record(acts: readonly Act[]): void {
    const owed = acts.map(([before]) => {
      const from = placeOf(this.#topology, before);
      const debt = this.#byPlace.get(from) as number;
      this.clear(from);
      if (this.#topology.doorRank(from) === 0) this.#byPlace.delete(from);
      return debt === OWES && before.phase === 'idle' ? BEGUN : debt;
    });
    for (const [index, [, after]] of acts.entries()) {
      const to = placeOf(this.#topology, after);
      // A robot that finishes can begin no further cycle, so nothing more is asked of it.
      if (!active(after)) {
        this.#byPlace.delete(to);
        continue;
      }
      const debt = owed[index] === BEGUN && after.phase === 'idle' ? CLEAR : owed[index];
      this.#byPlace.set(to, debt);
      if (debt !== CLEAR) this.#debtors++;
    }
  }
}

/** Counts the epochs of one run. */
export class EpochClock {
  /** The number of epochs begun so far. */
  epochs = 0;
  readonly debts: Debts;
  readonly #topology: Topology;
  readonly #scheduler: Scheduler;

  constructor(topology: Topology, scheduler: Scheduler) {
    this.#topology = topology;
    this.#scheduler = scheduler;
    this.debts = new Debts(topology);
  }

  /** Takes note of a step out of `state`, and returns the number of the epoch that it falls in. */
  tick(state: State, step: Step): number {
    this.epochs += this.debts.open();
    const places = placesOf(this.#topology, step);
    const acts = (step.kind === 'round' ? step.looks : [step]).map((part, index): Act => {
      const robot = state.get(places[index]) as Robot;
      if (part.kind !== 'look') return [robot, advanced(robot)];
      const wholeCycle = part.empty || step.kind === 'round';
      return [robot, wholeCycle ? idleRobot(part.to ?? part.vertex, part) : afterLook(robot, part)];
    });
    this.debts.record(acts);
    // A round under FSYNC is everyone's, though a trace leaves out the empty looks.
    if (this.#scheduler === 'fsync') for (const place of this.debts.debtors()) this.debts.clear(place);
    return this.epochs;
  }
}
