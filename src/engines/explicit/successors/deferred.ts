import type { Program } from '../../../model/program.js';
import { needsEveryState } from '../../../model/property/property.js';
import type { Script } from '../../engine.js';
import type { DecisionTrees } from '../../shared/decision-trees.js';
import { IDLE, type LocalStates, NOBODY, PENDING } from '../../shared/local-states.js';
import type { Batch } from '../batch.js';
import type { UnpackedState } from '../unpacked-state.js';
import { PlainSuccessors } from './plain.js';
import { refuseHugeFanOut } from './successors.js';

/**
 * Partial-order reduction by deferring looks. A look commutes with every step that leaves its decision as it is, so it
 * is put off until the robot's own next visible step, or until the last moment before another's step would change it.
 * A compute that shows nothing new is merged into the look. docs/verdicts.md has the argument.
 */
export class DeferredSuccessors extends PlainSuccessors {
  /** For each unfinished robot of the state, what it would be on the brink of its next visible step. */
  readonly #poised: Int32Array;
  /** The indexes of the idle robots that would show something if they looked now. */
  readonly #willing: Int32Array;
  #willingCount = 0;

  constructor(locals: LocalStates, decisions: DecisionTrees) {
    super(locals, decisions);
    this.#poised = new Int32Array(locals.topology.placeCount);
    this.#willing = new Int32Array(locals.topology.placeCount);
  }

  override expand(state: UnpackedState, batch: Batch): void {
    const { activity, code } = this.locals;
    const poised = this.#poised;
    const activeCount = state.listActive();
    this.#willingCount = 0;
    for (let index = 0; index < activeCount; index++) {
      const id = state.localAt[state.active[index]];
      poised[index] = activity[id] === PENDING ? id : this.#poise(this.lookAlone(state.active[index], state));
      if (activity[id] === IDLE && activity[poised[index]] === PENDING) this.#willing[this.#willingCount++] = index;
    }
    for (let index = 0; index < activeCount; index++) {
      const id = poised[index];
      if (activity[id] === PENDING) {
        const next = this.addPendingStep(id, id, state, batch);
        if (next !== NOBODY) this.#addLastMomentLooks(index, next, state, batch);
      } else if (id !== NOBODY) {
        // Only its memory changes, which no other robot can notice.
        batch.add(~id, state.words, 0);
        batch.put(state.active[index], code[id]);
      }
    }
  }

  /** A robot that has looked, after its compute too if that shows nothing new. */
  #poise(looked: number): number {
    return looked === NOBODY ? NOBODY : this.locals.pastSilentCompute(looked);
  }

  /** Repeats the last successor for each subset of the robots whose decision its step changes, had they looked first. */
  #addLastMomentLooks(mover: number, next: number, state: UnpackedState, batch: Batch): void {
    const { locals } = this;
    const { shown, active, localAt } = state;
    const from = active[mover];
    const to = locals.place[next];
    const seenBy = this.decisions.readers[from] | this.decisions.readers[to];
    const shownBefore = shown[from];
    shown[from] = locals.shown[locals.initial[from]];
    shown[to] = locals.shown[next];
    const first = batch.size - 1;
    let affected = 0;
    for (let slot = 0; slot < this.#willingCount; slot++) {
      const index = this.#willing[slot];
      if (index === mover || (seenBy & (1 << active[index])) === 0) continue;
      if (this.#poise(this.decisions.look(localAt[active[index]], shown)) === this.#poised[index]) continue;
      refuseHugeFanOut(++affected);
      for (let copy = first, end = batch.size; copy < end; copy++) {
        batch.add(batch.labels[first], batch.words, copy * batch.packing.width);
        batch.put(active[index], locals.code[this.#poised[index]]);
      }
    }
    shown[to] = 0;
    shown[from] = shownBefore;
  }

  script(label: number, before: UnpackedState, after: UnpackedState | undefined): Script {
    const { activity, robots, place: placeOf } = this.locals;
    const mover = label < 0 ? ~label : label;
    const from = placeOf[mover];
    const catchUp = (place: number, id: number): Script => {
      if (activity[before.localAt[place]] !== IDLE) return [];
      return robots[id].phase === 'looked' ? [[{ place }]] : [[{ place }], [{ place }]];
    };
    const lookers = [...before.active.subarray(0, before.listActive())].flatMap((place) =>
      after && place !== from && after.localAt[place] !== before.localAt[place]
        ? catchUp(place, after.localAt[place])
        : [],
    );
    return [...lookers, ...catchUp(from, mover), ...(label < 0 ? [] : [[{ place: from }]])];
  }
}

/**
 * Deferring keeps collisions, end states, fair cycles and all that the lights show, so it serves when nothing else is
 * asked. It is written for robots that stand alone, choose for themselves, and do not crash.
 */
export function canDeferLooks({ scheduler, properties, choices, crashes }: Program): boolean {
  const isPlainModel = choices.towers === 'none' && choices.orientation === 'ports' && crashes === 0;
  return (
    scheduler === 'async' &&
    isPlainModel &&
    !properties.some((property) => needsEveryState(property) || property.kind === 'liveness')
  );
}
