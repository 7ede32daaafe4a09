import { advanced, type Choice, idleRobot, type Robot } from '../../../model/semantics/robot.js';
import { type Look, pendingStep, type Step } from '../../../model/semantics/step.js';
import type { Decisions } from '../../shared/decision-trees.js';
import { type Catalog, NOBODY, PENDING } from '../../shared/local-states.js';
import type { Batch } from '../batch.js';
import type { Cursor } from '../unpacked-state.js';
import type { Act, Script, Stepper } from './successors.js';

/** The four ASYNC steps, one at a time. A label is the id of a robot about to step, or its complement if it just looked. */
export class PlainStepper implements Stepper {
  protected readonly catalog: Catalog;
  protected readonly decisions: Decisions;

  constructor(catalog: Catalog, decisions: Decisions) {
    this.catalog = catalog;
    this.decisions = decisions;
  }

  expand(state: Cursor, successors: Batch): void {
    const { activity, code } = this.catalog;
    for (let index = 0; index < state.activeCount; index++) {
      const place = state.active[index];
      const id = state.robotAt[place];
      if (activity[id] === PENDING) {
        this.addPendingStep(id, id, state, successors);
        continue;
      }
      const looked = this.decisions.look(id, state.shown);
      if (looked === NOBODY) continue;
      successors.add(~looked, state.words, 0);
      successors.put(place, code[looked]);
    }
  }

  /** Adds the compute, depart or arrive step of the robot `id`. Returns what the robot becomes, or `NOBODY` if it collides. */
  protected addPendingStep(label: number, id: number, state: Cursor, successors: Batch): number {
    const { catalog } = this;
    const next = catalog.next(id);
    const from = catalog.place[id];
    const to = catalog.place[next];
    successors.add(label, state.words, 0);
    if (to !== from) {
      if (state.robotAt[to] !== NOBODY) {
        successors.collide();
        return NOBODY;
      }
      successors.put(from, catalog.code[catalog.refill[from]]);
    }
    successors.put(to, catalog.code[next]);
    return next;
  }

  acts(label: number): readonly Act[] {
    const robot = this.catalog.robots[label < 0 ? ~label : label];
    return [label < 0 ? [idleRobot(robot.vertex, robot), robot] : [robot, advanced(robot)]];
  }

  step(label: number): Step {
    return label < 0 ? lookOf(this.catalog.robots[~label]) : pendingStep(this.catalog.robots[label]);
  }

  script(label: number, _before: Cursor, _after: Cursor | undefined): Script {
    return [[this.catalog.place[label < 0 ? ~label : label]]];
  }
}

/** The look that left a robot holding its decision. */
export function lookOf({ vertex, held }: Robot): Look {
  return { kind: 'look', vertex, ...(held as Choice) };
}
