import { InputError } from '../../base/errors.js';
import { sameState } from '../../model/reference/lasso.js';
import type { Model } from '../../model/reference/model.js';
import { Run } from '../../model/reference/run.js';
import type { State, Step, Turn } from '../../model/semantics/step.js';
import { traceOf } from '../../trace/trace.js';
import type { Position } from '../page/contents.js';

/** Plays the adversary's turns on the reference model, and judges where they lead. */
export function positionAfter(model: Model, turns: readonly Turn[]): Position {
  const run = new Run(model);
  const passed: State[] = [];
  for (const [index, turn] of turns.entries()) {
    if (run.collision || run.breaches(false).length > 0) throw new InputError(`the run stops before turn ${index + 1}`);
    passed.push(run.state);
    run.take(stepOf(model, run.state, turn, index));
  }
  const [breach] = run.breaches();
  if (breach || run.collision) return { trace: traceOf(run, breach), offers: [] };
  // The earliest visit gives the longest loop, which is fair if any is.
  const loopStart = passed.findIndex((state) => sameState(state, run.state));
  const livelock = loopStart < 0 ? undefined : run.livelock(loopStart);
  if (livelock) return { trace: traceOf(run, livelock, loopStart), offers: [] };
  const places = model.isEnd(run.state) ? [] : model.activeKeys(run.state);
  const offers = places.map((place) => ({ place, step: model.stepAt(run.state, place) }));
  return { trace: traceOf(run), offers: offers as Position['offers'] };
}

function stepOf(model: Model, state: State, turn: Turn, index: number): Step {
  const { scheduler } = model.program;
  const isAll = scheduler !== 'fsync' || turn.length === model.activeKeys(state).length;
  const step =
    isAll &&
    model.stepOf(
      state,
      turn.toSorted((a, b) => a - b),
    );
  if (!step) throw new InputError(`turn ${index + 1} is not possible under ${scheduler.toUpperCase()}`);
  return step;
}
