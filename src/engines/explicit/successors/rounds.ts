import { idleRobot } from '../../../model/semantics/robot.js';
import type { Step } from '../../../model/semantics/step.js';
import { afterCycle, applyTransitions, type LocalTransition, roundsOf } from '../../../model/semantics/transitions.js';
import type { DecisionTrees } from '../../shared/decision-trees.js';
import { type LocalStates, NOBODY } from '../../shared/local-states.js';
import type { Batch } from '../batch.js';
import type { UnpackedState } from '../unpacked-state.js';
import { lookOf } from './plain.js';
import { refuseHugeFanOut, type Successors } from './successors.js';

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
    if (!this.#everyone) refuseHugeFanOut(willing.length);
    for (const round of roundsOf(willing, this.#everyone)) this.#addRound(round, state, batch);
  }

  #addRound(round: readonly number[], state: UnpackedState, batch: Batch): void {
    const locals = this.#locals;
    const written = new Map<number, number>();
    const collision = applyTransitions(
      locals,
      { get: (place) => written.get(place) ?? state.robotAt[place], set: (place, id) => written.set(place, id) },
      round.map((id) => [state.robotAt[locals.place[id]], locals.afterCycle(id)]),
    );
    const key = round.join();
    if (!this.#labels.has(key)) this.#labels.set(key, this.#rounds.push(round) - 1);
    batch.add(this.#labels.get(key) as number, state.words, 0);
    if (collision) batch.collide();
    for (const [place, id] of written) batch.put(place, locals.code[id]);
  }

  transitions(label: number): readonly LocalTransition[] {
    const robots = this.#rounds[label].map((id) => this.#locals.robots[id]);
    return robots.map((robot) => [idleRobot(robot.vertex, robot), afterCycle(robot)]);
  }

  step(label: number): Step {
    return { kind: 'round', looks: this.#rounds[label].map((id) => lookOf(this.#locals.robots[id])) };
  }
}
