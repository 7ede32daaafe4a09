import { type Choice, idleRobot } from '../../../model/semantics/robot.js';
import type { Step } from '../../../model/semantics/step.js';
import type { Decisions } from '../../shared/decision-trees.js';
import { type Catalog, NOBODY, PENDING } from '../../shared/local-states.js';
import type { Batch } from '../batch.js';
import type { Cursor } from '../unpacked-state.js';
import { lookOf } from './plain.js';
import { type Act, refuseHugeFanOut, type Script, type Stepper } from './successors.js';

/** SSYNC and FSYNC. A label numbers the set of robots that act, each as it is after its look. */
export class RoundStepper implements Stepper {
  readonly #catalog: Catalog;
  readonly #decisions: Decisions;
  readonly #everyone: boolean;
  readonly #labels = new Map<string, number>();
  readonly #rounds: (readonly number[])[] = [];

  constructor(catalog: Catalog, decisions: Decisions, scheduler: 'ssync' | 'fsync') {
    this.#catalog = catalog;
    this.#decisions = decisions;
    this.#everyone = scheduler === 'fsync';
  }

  expand(state: Cursor, successors: Batch): void {
    const willing: number[] = [];
    for (let index = 0; index < state.activeCount; index++) {
      const looked = this.#decisions.look(state.robotAt[state.active[index]], state.shown);
      if (looked !== NOBODY) willing.push(looked);
    }
    if (willing.length === 0) return;
    if (this.#everyone) {
      this.#addRound(willing, state, successors);
      return;
    }
    refuseHugeFanOut(willing.length);
    for (let subset = 1; subset < 1 << willing.length; subset++) {
      this.#addRound(
        willing.filter((_, index) => subset & (1 << index)),
        state,
        successors,
      );
    }
  }

  #addRound(round: readonly number[], state: Cursor, successors: Batch): void {
    const { place, code, refill } = this.#catalog;
    const outcomes = round.map((id) => this.#afterCycle(id));
    const targets = new Map(round.map((id, index) => [place[id], place[outcomes[index]]]));
    successors.add(this.#labelOf(round), state.words, 0);
    const taken = new Set<number>();
    for (const [from, to] of targets) {
      const staysOccupied = targets.has(to) ? refill[to] !== NOBODY : state.robotAt[to] !== NOBODY;
      if (taken.has(to) || (to !== from && (staysOccupied || targets.get(to) === from))) successors.collide();
      taken.add(to);
      successors.put(from, code[refill[from]]);
    }
    for (const id of outcomes) successors.put(place[id], code[id]);
  }

  #afterCycle(looked: number): number {
    let id = looked;
    while (this.#catalog.activity[id] === PENDING) id = this.#catalog.next(id);
    return id;
  }

  #labelOf(round: readonly number[]): number {
    const key = round.join();
    if (!this.#labels.has(key)) this.#labels.set(key, this.#rounds.push(round) - 1);
    return this.#labels.get(key) as number;
  }

  acts(label: number): readonly Act[] {
    return this.#rounds[label].map((id) => {
      const robot = this.#catalog.robots[id];
      const held = robot.held as Choice;
      return [idleRobot(robot.vertex, robot), idleRobot(held.to ?? robot.vertex, held)];
    });
  }

  step(label: number): Step {
    return { kind: 'round', looks: this.#rounds[label].map((id) => lookOf(this.#catalog.robots[id])) };
  }

  script(label: number): Script {
    return [this.#rounds[label].map((id) => this.#catalog.place[id])];
  }
}
