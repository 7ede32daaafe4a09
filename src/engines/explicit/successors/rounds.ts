import type { Step } from '../../../model/semantics/step.js';
import { lookOf } from '../../../model/semantics/step.js';
import {
  afterCycle,
  applyTransitions,
  beforeLook,
  countRounds,
  type LocalTransition,
  roundsOf,
} from '../../../model/semantics/transitions.js';
import type { DecisionTrees } from '../../shared/decision-trees.js';
import type { LocalStates } from '../../shared/local-states.js';
import type { Batch } from '../batch.js';
import type { UnpackedState } from '../unpacked-state.js';
import { refuseHugeFanOut, type Successors } from './successors.js';

/** SSYNC and FSYNC. A label numbers the set of robots that act, each as it is after its look. */
export class RoundSuccessors implements Successors {
  readonly #locals: LocalStates;
  readonly #decisions: DecisionTrees;
  readonly #everyone: boolean;
  readonly #labels = new Map<string, number>();
  /** By robot that has just looked, what it was before. */
  readonly #idle: number[] = [];
  readonly #rounds: (readonly number[])[] = [];

  constructor(locals: LocalStates, decisions: DecisionTrees, scheduler: 'ssync' | 'fsync') {
    this.#locals = locals;
    this.#decisions = decisions;
    this.#everyone = scheduler === 'fsync';
  }

  expand(state: UnpackedState, batch: Batch): void {
    const { actors, members } = this.#locals;
    const willing: (readonly number[])[] = [];
    const activeCount = state.listActive();
    for (let index = 0; index < activeCount; index++) {
      const local = state.localAt[state.active[index]];
      for (const id of actors[local]) {
        const outcomes = this.#decisions.outcomes(this.#decisions.look(id, state.shown));
        for (const looked of outcomes) this.#idle[looked] = id;
        // A list of its own for each kind, since that is how like robots are told.
        const open = [...outcomes];
        if (open.length > 0) for (const member of members[local]) if (member === id) willing.push(open);
      }
    }
    refuseHugeFanOut(Math.log2(countRounds(willing, this.#everyone)));
    for (const round of roundsOf(willing, this.#everyone)) this.#addRound(round, state, batch);
  }

  #addRound(round: readonly number[], state: UnpackedState, batch: Batch): void {
    const locals = this.#locals;
    const written = new Map<number, number>();
    const collision = applyTransitions(
      locals,
      { get: (place) => written.get(place) ?? state.localAt[place], set: (place, id) => written.set(place, id) },
      round.map((id) => [this.#idle[id], locals.afterCycle(id)]),
    );
    const key = round.join();
    if (!this.#labels.has(key)) this.#labels.set(key, this.#rounds.push(round) - 1);
    batch.add(this.#labels.get(key) as number, state.words, 0);
    if (collision) batch.collide();
    for (const [place, id] of written) batch.put(place, locals.code[id]);
  }

  transitions(label: number): readonly LocalTransition[] {
    const robots = this.#rounds[label].map((id) => this.#locals.robots[id]);
    return robots.map((robot) => [beforeLook(robot), afterCycle(this.#locals.world, robot)]);
  }

  step(label: number): Step {
    return { kind: 'round', looks: this.#rounds[label].map((id) => lookOf(this.#locals.robots[id])) };
  }
}
