import { InputError } from '../../base/errors.js';
import { sameState } from '../../model/reference/lasso.js';
import type { Model } from '../../model/reference/model.js';
import { Run } from '../../model/reference/run.js';
import { actionsOf, type State, type Step } from '../../model/semantics/step.js';
import { traceOf } from '../../trace/trace.js';
import type { AdversaryTurn, Position } from '../page/contents.js';

/** Plays the adversary's turns on the reference model, and judges where they lead. */
export function positionAfter(model: Model, turns: readonly AdversaryTurn[]): Position {
  const run = new Run(model);
  const passed: State[] = [];
  for (const [index, turn] of turns.entries()) {
    if (run.collision || run.breaches(false).length > 0) throw new InputError(`the run stops before turn ${index + 1}`);
    const step = stepOf(model, run.state, turn);
    if (!step) throw new InputError(`turn ${index + 1} is not possible under ${model.program.scheduler.toUpperCase()}`);
    passed.push(run.state);
    run.take(step);
  }
  const [breach] = run.breaches();
  if (breach || run.collision) return { trace: traceOf(run, breach), offers: [] };
  // The earliest visit gives the longest loop, which is fair if any is.
  const loopStart = passed.findIndex((state) => sameState(state, run.state));
  const livelock = loopStart < 0 ? undefined : run.livelock(loopStart);
  if (livelock) return { trace: traceOf(run, livelock, loopStart), offers: [] };
  const keys = model.isEnd(run.state) ? [] : model.activeKeys(run.state);
  return {
    trace: traceOf(run),
    offers: keys.flatMap((key) => model.stepsAt(run.state, key).map((step) => ({ key, step }))),
    mayCrash: keys.length > 0 && model.crashAt(run.state, keys[0]) !== undefined,
  };
}

function stepOf(model: Model, state: State, turn: AdversaryTurn): Step | undefined {
  if ('crash' in turn) return model.crashAt(state, turn.crash);
  if (model.program.scheduler === 'fsync' && turn.length !== model.activeKeys(state).length) return undefined;
  const picks = turn
    .map((pick) => (typeof pick === 'number' ? { key: pick, to: undefined } : pick))
    .sort((a, b) => a.key - b.key);
  const step = model.stepOf(
    state,
    picks.map(({ key }) => key),
    picks.map(({ to }) => to),
  );
  const isAsPicked = (action: Step, index: number): boolean =>
    picks[index].to === undefined || (action.kind === 'look' && action.to === picks[index].to);
  return step && actionsOf(step).every(isAsPicked) ? step : undefined;
}
