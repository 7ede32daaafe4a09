import { lookOf, pendingStep, type Step } from '../../../model/semantics/step.js';
import { advanced, beforeLook, type LocalTransition } from '../../../model/semantics/transitions.js';
import type { DecisionTrees } from '../../shared/decision-trees.js';
import { type LocalStates, NOBODY, PENDING, TOWER } from '../../shared/local-states.js';
import type { Batch } from '../batch.js';
import type { UnpackedState } from '../unpacked-state.js';
import type { Successors } from './successors.js';

/** The ASYNC steps, one at a time. A label is the id of a robot about to step, or its complement if it just looked. */
export class PlainSuccessors implements Successors {
  protected readonly locals: LocalStates;
  protected readonly decisions: DecisionTrees;

  constructor(locals: LocalStates, decisions: DecisionTrees) {
    this.locals = locals;
    this.decisions = decisions;
  }

  expand(state: UnpackedState, batch: Batch): void {
    const { activity, actors } = this.locals;
    for (let index = 0; index < state.activeCount; index++) {
      const place = state.active[index];
      const local = state.localAt[place];
      if (activity[local] !== TOWER) this.#addSteps(place, local, local, state, batch);
      else for (const id of actors[local]) this.#addSteps(place, local, id, state, batch);
    }
  }

  #addSteps(place: number, local: number, id: number, state: UnpackedState, batch: Batch): void {
    if (this.locals.activity[id] === PENDING) {
      this.addPendingStep(local, id, state, batch);
      return;
    }
    const looked = this.decisions.look(id, state.shown);
    if (looked > NOBODY) this.#addLook(place, this.locals.replace(local, id, looked), looked, state, batch);
    else if (looked < NOBODY)
      for (const chosen of this.decisions.outcomes(looked))
        this.#addLook(place, this.locals.replace(local, id, chosen), chosen, state, batch);
  }

  #addLook(place: number, local: number, looked: number, state: UnpackedState, batch: Batch): void {
    batch.add(~looked, state.words, 0);
    batch.put(place, this.locals.code[local]);
  }

  /** Adds the next step of a robot that holds a decision. Returns what the robot becomes, or `NOBODY` if it collides. */
  protected addPendingStep(local: number, id: number, state: UnpackedState, batch: Batch): number {
    const { locals } = this;
    const next = locals.next(id);
    const from = locals.place[id];
    const to = locals.place[next];
    batch.add(id, state.words, 0);
    const written = to === from ? locals.replace(local, id, next) : locals.enter(state.localAt[to], next);
    if (written === undefined) {
      batch.collide();
      return NOBODY;
    }
    if (to !== from) batch.put(from, locals.code[locals.leave(local, id)]);
    batch.put(to, locals.code[written]);
    return next;
  }

  transitions(label: number): readonly LocalTransition[] {
    const robot = this.locals.robots[label < 0 ? ~label : label];
    return [label < 0 ? [beforeLook(robot), robot] : [robot, advanced(this.locals.world, robot)]];
  }

  step(label: number): Step {
    const { robots, world } = this.locals;
    return label < 0 ? lookOf(robots[~label]) : pendingStep(world, robots[label]);
  }
}
