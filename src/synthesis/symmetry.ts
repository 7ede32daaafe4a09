import type { Repertoire } from './action-encoding.js';
import type { Subject } from './candidate-table.js';
import { degreeIn, isPlain } from './spell-view.js';

/** A choice, by its place in a list of subjects, with one of its actions. */
export type Ruling = readonly [choice: number, action: number];

export function actionCount(repertoire: Repertoire, subject: Subject): number {
  return repertoire.size('door' in subject ? 0 : degreeIn(subject.view));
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
  repertoire: Repertoire,
  subjects: readonly Subject[],
  [choice, action]: Ruling,
): Ruling[] | undefined {
  const mind = repertoire.mindOf(action);
  if (mind <= 1 || !isAnchored(subjects[choice])) return undefined;
  const before = repertoire.action(mind).memory > 0 ? mind - 1 : mind - repertoire.memory;
  // Robots that look have entered, so a view may take C1 with memory 0 to be in use.
  if (before === 1 && 'view' in subjects[choice]) return undefined;
  return subjects
    .slice(0, choice)
    .flatMap((subject, earlier) =>
      Array.from(
        { length: isAnchored(subject) ? actionCount(repertoire, subject) : 0 },
        (_, other): Ruling => [earlier, other],
      ).filter(([, other]) => repertoire.mindOf(other) === before),
    );
}
