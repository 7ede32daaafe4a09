import type { Scheduler } from '../../model/program.js';
import type { Phase } from '../../model/semantics/robot.js';
import type { Turn } from '../../model/semantics/step.js';
import { EventQueue } from './event-queue.js';
import { paceOf, type Schedule } from './schedule.js';

/** Under SSYNC, the robots that are due within this time of each other share a round. */
const ROUND_LENGTH = 0.5;

/** The robots that may have more than an empty look, by key, and the order in which a schedule lets them act. */
export class ActivationQueue {
  readonly awake = new Set<number>();
  readonly #events = new EventQueue();
  readonly #pace: ReturnType<typeof paceOf>;
  readonly #roundLength: number;
  readonly #phaseOf: (key: number) => Phase;
  /** Time starts at the first {@link next}. Until then, a script takes robots from {@link awake}. */
  #now: number | undefined;

  constructor(schedule: Schedule, scheduler: Scheduler, phaseOf: (key: number) => Phase) {
    this.#pace = paceOf(schedule);
    const sharesRounds = scheduler === 'ssync' && schedule.style !== 'sequential';
    this.#roundLength = scheduler === 'fsync' ? Infinity : sharesRounds ? ROUND_LENGTH : 0;
    this.#phaseOf = phaseOf;
  }

  /** The robot must be asleep. */
  wake(key: number): void {
    this.awake.add(key);
    this.#book(key);
  }

  /** The robots that are due, which fall asleep. One that has crashed since it woke is left out. */
  next(): Turn {
    if (this.#now === undefined) {
      this.#now = 0;
      for (const key of this.awake) this.#book(key);
    }
    const events = this.#events;
    this.#now = events.nextTime;
    const turn: number[] = [];
    do {
      const key = events.take();
      if (this.awake.delete(key)) turn.push(key);
    } while (events.nextTime < this.#now + this.#roundLength);
    return turn;
  }

  #book(key: number): void {
    if (this.#now !== undefined) this.#events.add(key, this.#now + this.#pace(this.#phaseOf(key), key));
  }
}
