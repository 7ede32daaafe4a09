import { type Choice, idleRobot } from '../../../model/semantics/robot.js';
import type { Step } from '../../../model/semantics/step.js';
import type { DecisionTrees } from '../../shared/decision-trees.js';
import { type LocalStates, NOBODY, PENDING } from '../../shared/local-states.js';
import type { Batch } from '../batch.js';
import type { UnpackedState } from '../unpacked-state.js';
import { lookOf } from './plain.js';
import { type Act, refuseHugeFanOut, type Script, type Successors } from './successors.js';

/** SSYNC and FSYNC. A label numbers the set of robots that act, each as it is after its look. */
export class RoundSuccessors implements Successors {
  readonly #locals: LocalStates;
  readonly #decisions: DecisionTrees;
  readonly #everyone: boolean;
  readonly #labels = new Map<string, number>();
  readonly #rounds: (readonly number[])[] = [];

  constructor(locals: LocalStates, decisions: DecisionTrees, scheduler: 'ssync' | 'fsync') {
    this.#locals = locals;
    this.#decisions = decisions;
    this.#everyone = scheduler === 'fsync';
  }

  expand(state: UnpackedState, batch: Batch): void {
    const willing: number[] = [];
    for (let index = 0; index < state.activeCount; index++) {
      const looked = this.#decisions.look(state.robotAt[state.active[index]], state.shown);
      if (looked !== NOBODY) willing.push(looked);
    }
    if (willing.length === 0) return;
    if (this.#everyone) {
      this.#addRound(willing, state, batch);
      return;
    }
    refuseHugeFanOut(willing.length);
    for (let subset = 1; subset < 1 << willing.length; subset++) {
      this.#addRound(
        willing.filter((_, index) => subset & (1 << index)),
        state,
        batch,
      );
    }
  }

  #addRound(round: readonly number[], state: UnpackedState, batch: Batch): void {
    const { place, code, refill } = this.#locals;
    const outcomes = round.map((id) => this.#afterCycle(id));
    const targets = new Map(round.map((id, index) => [place[id], place[outcomes[index]]]));
    batch.add(this.#labelOf(round), state.words, 0);
    const taken = new Set<number>();
    for (const [from, to] of targets) {
      const staysOccupied = targets.has(to) ? refill[to] !== NOBODY : state.robotAt[to] !== NOBODY;
      if (taken.has(to) || (to !== from && (staysOccupied || targets.get(to) === from))) batch.collide();
      taken.add(to);
      batch.put(from, code[refill[from]]);
    }
    for (const id of outcomes) batch.put(place[id], code[id]);
  }

  #afterCycle(looked: number): number {
    let id = looked;
    while (this.#locals.activity[id] === PENDING) id = this.#locals.next(id);
    return id;
  }

  #labelOf(round: readonly number[]): number {
    const key = round.join();
    if (!this.#labels.has(key)) this.#labels.set(key, this.#rounds.push(round) - 1);
    return this.#labels.get(key) as number;
  }

  acts(label: number): readonly Act[] {
    return this.#rounds[label].map((id) => {
      const robot = this.#locals.robots[id];
      const held = robot.held as Choice;
      return [idleRobot(robot.vertex, robot), idleRobot(held.to ?? robot.vertex, held)];
    });
  }

  step(label: number): Step {
    return { kind: 'round', looks: this.#rounds[label].map((id) => lookOf(this.#locals.robots[id])) };
  }

  script(label: number): Script {
    return [this.#rounds[label].map((id) => this.#locals.place[id])];
  }
}
