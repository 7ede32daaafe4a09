import type { ActionEncoding } from './action-encoding.js';
import type { Subject } from './candidate-table.js';
import { degreeIn, isPlain } from './spell-view.js';

/** A choice, by its place in a list of subjects, with one of its actions. */
export type Ruling = readonly [choice: number, action: number];

export function actionCount(encoding: ActionEncoding, subject: Subject): number {
  return encoding.size('door' in subject ? 0 : degreeIn(subject.view));
}

/** Whether a subject stays itself when colors and memory states are renamed, `C1` with memory 0 excepted. */
function isAnchored(subject: Subject): boolean {
  return 'door' in subject || isPlain(subject.view);
}

/**
 * Breaks the symmetry between colors, and between the memory states of one color. Any algorithm can be renamed so that
 * the anchored subjects, read in order with the doors first, bring in `C1` before `C2`, and memory 0 of a color before
 * its memory 1. Returns the earlier rulings of which one must then hold if `ruling` does, or `undefined` if it is free.
 */
export function forerunners(
  encoding: ActionEncoding,
  subjects: readonly Subject[],
  [choice, action]: Ruling,
): Ruling[] | undefined {
  const internal = encoding.internalStateOf(action);
  if (internal <= 1 || !isAnchored(subjects[choice])) return undefined;
  const before = encoding.action(internal).memory > 0 ? internal - 1 : internal - encoding.memory;
  // Robots that look have entered, so a view may take C1 with memory 0 to be in use.
  if (before === 1 && 'view' in subjects[choice]) return undefined;
  return subjects
    .slice(0, choice)
    .flatMap((subject, earlier) =>
      Array.from(
        { length: isAnchored(subject) ? actionCount(encoding, subject) : 0 },
        (_, other): Ruling => [earlier, other],
      ).filter(([, other]) => encoding.internalStateOf(other) === before),
    );
}
