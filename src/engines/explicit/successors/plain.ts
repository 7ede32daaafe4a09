import { lookOf, pendingStep, type Step } from '../../../model/semantics/step.js';
import { advanced, beforeLook, type LocalTransition } from '../../../model/semantics/transitions.js';
import type { DecisionTrees } from '../../shared/decision-trees.js';
import { type LocalStates, NOBODY, PENDING, TOWER } from '../../shared/local-states.js';
import type { Batch } from '../batch.js';
import type { UnpackedState } from '../unpacked-state.js';
import { NO_STEP, type Successors } from './successors.js';

/**
 * The ASYNC steps, one at a time. A label is the id of a robot about to step, or its complement if it just looked.
 *
 * Most successors are known before they are built. Say that step a found this state from p, and that step b commutes with
 * a and has an earlier place. Then p·b was stored before this state, and so was expanded before it, which stored p·b·a.
 * Such a b is only counted. The states, their order and the counts are those of the search that builds them all.
 */
export class PlainSuccessors implements Successors {
  protected readonly locals: LocalStates;
  protected readonly decisions: DecisionTrees;
  /** Of the step that found the current state: where the robot was, and where it is. */
  #from = -1;
  #to = -1;
  /** As bits like `readers`: the robots that could see that step, and the robot that took it if it looked. */
  #seenBy = 0;
  #looker = 0;

  constructor(locals: LocalStates, decisions: DecisionTrees) {
    this.locals = locals;
    this.decisions = decisions;
  }

  expand(state: UnpackedState, batch: Batch, arrival: number): void {
    const { activity, actors } = this.locals;
    const { activeBits, validLooks, emptyLooks, localAt } = state;
    this.#noteArrival(arrival);
    // Most robots wait, as they did in the state before.
    for (let word = 0; word < activeBits.length; word++) {
      for (let bits = activeBits[word] & ~(validLooks[word] & emptyLooks[word]); bits !== 0; bits &= bits - 1) {
        const place = (word << 5) + 31 - Math.clz32(bits & -bits);
        const local = localAt[place];
        const kind = activity[local];
        if (kind === PENDING) this.#addPending(local, local, state, batch);
        else if (kind !== TOWER) {
          const looked = this.lookAlone(place, state);
          if (looked !== NOBODY) this.#addLooks(local, local, looked, state, batch);
        } else {
          for (const id of actors[local]) {
            if (activity[id] === PENDING) this.#addPending(local, id, state, batch);
            else this.#addLooks(local, id, this.decisions.look(id, state.shown), state, batch);
          }
        }
      }
    }
  }

  /** The look of the one idle robot at a place. */
  protected lookAlone(place: number, { looks, validLooks, emptyLooks, localAt, shown }: UnpackedState): number {
    if ((validLooks[place >> 5] & (1 << place)) === 0) {
      looks[place] = this.decisions.look(localAt[place], shown);
      validLooks[place >> 5] |= 1 << place;
      emptyLooks[place >> 5] = (emptyLooks[place >> 5] & ~(1 << place)) | (Number(looks[place] === NOBODY) << place);
    }
    return looks[place];
  }

  #noteArrival(label: number): void {
    if (label === NO_STEP) {
      this.#from = -1;
      return;
    }
    const { place, shown } = this.locals;
    const before = label < 0 ? ~label : label;
    const after = label < 0 ? before : this.locals.next(label);
    const from = place[before];
    const to = place[after];
    this.#from = from;
    this.#to = to;
    this.#seenBy =
      from === to && shown[before] === shown[after] ? 0 : this.decisions.readers[from] | this.decisions.readers[to];
    this.#looker = label < 0 ? 1 << from : 0;
  }

  #addLooks(local: number, id: number, looked: number, state: UnpackedState, batch: Batch): void {
    if (looked > NOBODY) this.#addLook(local, id, looked, state, batch);
    else for (const chosen of this.decisions.outcomes(looked)) this.#addLook(local, id, chosen, state, batch);
  }

  #addLook(local: number, id: number, looked: number, state: UnpackedState, batch: Batch): void {
    const place = this.locals.place[id];
    if (place < this.#from && place !== this.#to && (this.#seenBy & (1 << place)) === 0) {
      batch.omit();
      return;
    }
    batch.add(~looked, state.words, 0);
    batch.put(place, this.locals.code[this.locals.replace(local, id, looked)]);
  }

  #addPending(local: number, id: number, state: UnpackedState, batch: Batch): void {
    const { place, shown } = this.locals;
    const from = place[id];
    if (from < this.#from && from !== this.#to) {
      const next = this.locals.next(id);
      const to = place[next];
      const { readers } = this.decisions;
      const commutes =
        to === from
          ? shown[id] === shown[next] || (readers[from] & this.#looker) === 0
          : to !== this.#from &&
            to !== this.#to &&
            state.localAt[to] === NOBODY &&
            ((readers[from] | readers[to]) & this.#looker) === 0;
      if (commutes) {
        batch.omit();
        return;
      }
    }
    this.addPendingStep(local, id, state, batch);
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
