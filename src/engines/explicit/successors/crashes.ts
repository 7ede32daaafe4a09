import { crashOf, type Step } from '../../../model/semantics/step.js';
import { afterCrash, type LocalTransition } from '../../../model/semantics/transitions.js';
import type { LocalStates } from '../../shared/local-states.js';
import type { Batch } from '../batch.js';
import type { UnpackedState } from '../unpacked-state.js';
import type { Successors } from './successors.js';
import { NO_STEP } from './successors.js';

/** A crash is labeled with the robot's id, past all other labels. */
const FIRST_CRASH = 2 ** 30;

export function isCrash(label: number): boolean {
  return label >= FIRST_CRASH;
}

/** Lets any robot crash, up to a number, besides the steps of a scheduler. Nothing follows an end state. */
export class CrashSuccessors implements Successors {
  readonly #steps: Successors;
  readonly #locals: LocalStates;
  readonly #most: number;
  /** By robot. */
  readonly #crashed: number[] = [];

  constructor(steps: Successors, locals: LocalStates, most: number) {
    this.#steps = steps;
    this.#locals = locals;
    this.#most = most;
  }

  expand(state: UnpackedState, batch: Batch, arrival: number): void {
    const locals = this.#locals;
    this.#steps.expand(state, batch, isCrash(arrival) ? NO_STEP : arrival);
    let crashes = 0;
    for (const local of state.localAt) for (const id of locals.members[local]) if (locals.robots[id].crashed) crashes++;
    if (batch.turn === 0 || crashes >= this.#most) return;
    for (const place of state.active.subarray(0, state.listActive())) {
      const local = state.localAt[place];
      for (const id of locals.actors[local]) {
        this.#crashed[id] ??= locals.idOf(afterCrash(locals.robots[id]));
        batch.add(FIRST_CRASH + id, state.words, 0);
        batch.put(place, locals.code[locals.replace(local, id, this.#crashed[id])]);
      }
    }
  }

  transitions(label: number): readonly LocalTransition[] {
    if (!isCrash(label)) return this.#steps.transitions(label);
    const robot = this.#locals.robots[label - FIRST_CRASH];
    return [[robot, afterCrash(robot)]];
  }

  step(label: number): Step {
    return isCrash(label) ? crashOf(this.#locals.robots[label - FIRST_CRASH]) : this.#steps.step(label);
  }
}
