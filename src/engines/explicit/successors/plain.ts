import { type Choice, idleRobot, type Robot } from '../../../model/semantics/robot.js';
import { type Look, pendingStep, type Step } from '../../../model/semantics/step.js';
import { advanced, type LocalTransition } from '../../../model/semantics/transitions.js';
import type { DecisionTrees } from '../../shared/decision-trees.js';
import { type LocalStates, NOBODY, PENDING } from '../../shared/local-states.js';
import type { Batch } from '../batch.js';
import type { UnpackedState } from '../unpacked-state.js';
import type { Successors } from './successors.js';

/** The four ASYNC steps, one at a time. A label is the id of a robot about to step, or its complement if it just looked. */
export class PlainSuccessors implements Successors {
  protected readonly locals: LocalStates;
  protected readonly decisions: DecisionTrees;

  constructor(locals: LocalStates, decisions: DecisionTrees) {
    this.locals = locals;
    this.decisions = decisions;
  }

  expand(state: UnpackedState, batch: Batch): void {
    const { activity, code } = this.locals;
    for (let index = 0; index < state.activeCount; index++) {
      const place = state.active[index];
      const id = state.robotAt[place];
      if (activity[id] === PENDING) {
        this.addPendingStep(id, id, state, batch);
        continue;
      }
      const looked = this.decisions.look(id, state.shown);
      if (looked === NOBODY) continue;
      batch.add(~looked, state.words, 0);
      batch.put(place, code[looked]);
    }
  }

  /** Adds the compute, depart or arrive step of the robot `id`. Returns what the robot becomes, or `NOBODY` if it collides. */
  protected addPendingStep(label: number, id: number, state: UnpackedState, batch: Batch): number {
    const { locals } = this;
    const next = locals.next(id);
    const from = locals.place[id];
    const to = locals.place[next];
    batch.add(label, state.words, 0);
    if (to !== from) {
      if (locals.enter(state.robotAt[to], next) === undefined) {
        batch.collide();
        return NOBODY;
      }
      batch.put(from, locals.code[locals.leave(id, id)]);
    }
    batch.put(to, locals.code[next]);
    return next;
  }

  transitions(label: number): readonly LocalTransition[] {
    const robot = this.locals.robots[label < 0 ? ~label : label];
    return [label < 0 ? [idleRobot(robot.vertex, robot), robot] : [robot, advanced(robot)]];
  }

  step(label: number): Step {
    return label < 0 ? lookOf(this.locals.robots[~label]) : pendingStep(this.locals.robots[label]);
  }
}

/** The look that left a robot holding its decision. */
export function lookOf({ vertex, held }: Robot): Look {
  return { kind: 'look', vertex, ...(held as Choice) };
}
