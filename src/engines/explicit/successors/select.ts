import type { Program } from '../../../model/program.js';
import type { DecisionTrees } from '../../shared/decision-trees.js';
import type { LocalStates } from '../../shared/local-states.js';
import { CrashSuccessors } from './crashes.js';
import { DeferredSuccessors } from './deferred.js';
import { PlainSuccessors } from './plain.js';
import { RoundSuccessors } from './rounds.js';
import type { Successors } from './successors.js';

export function successorsFor(
  locals: LocalStates,
  decisions: DecisionTrees,
  { scheduler, crashes }: Pick<Program, 'scheduler' | 'crashes'>,
  defersLooks: boolean,
): Successors {
  const steps =
    scheduler === 'async'
      ? new (defersLooks ? DeferredSuccessors : PlainSuccessors)(locals, decisions)
      : new RoundSuccessors(locals, decisions, scheduler);
  return crashes > 0 ? new CrashSuccessors(steps, locals, crashes) : steps;
}
