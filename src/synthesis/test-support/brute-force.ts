import { check } from '../../engines/check.js';
import { FINISH } from '../../model/view/view.js';
import { doorCount } from '../question.js';
import { degreeIn } from '../spell-view.js';
import { tableAlgorithm } from '../table.js';

const upTo = (count) => [...Array(count).keys()];

const product = (lists) =>
  lists.reduce((heads, list) => heads.flatMap((head) => list.map((item) => [...head, item])), [[]]);

function actions({ colors, memory }, degree) {
  const unfinished = product([upTo(colors - 1), upTo(memory), upTo(degree + 1)]);
  return [
    { color: FINISH, memory: 0, port: 0 },
    ...unfinished.map(([color, memory, port]) => ({ color: `C${color + 1}`, memory, port })),
  ];
}

const allEntries = (question) => product(upTo(doorCount(question)).map(() => actions(question, 0)));

/** Every way to enter and to decide in these views. */
export function everyTable(question, views) {
  const rows = product(views.map((view) => actions(question, degreeIn(view)).map((action) => [view, action])));
  return product([allEntries(question), rows]).map(([entries, row]) => ({ entries, decisions: new Map(row) }));
}

/**
 * Whether any table passes `check`, or `undefined` after too many tries. It branches on the first view that `check`
 * asks about and the table lacks, learns nothing, and knows no symmetry.
 */
export async function bruteForce(question, tries) {
  const open = allEntries(question).map((entries) => ({ entries, decisions: new Map() }));
  for (let tried = 0; open.length > 0; tried++) {
    if (tried === tries) return undefined;
    const { entries, decisions } = open.pop();
    let missing: string | undefined;
    const algorithm = tableAlgorithm(question, entries, (view) => {
      if (!decisions.has(view)) missing ??= view;
      return decisions.get(view);
    });
    let holds = true;
    for (const instance of question.instances) {
      holds &&=
        !missing &&
        (await check(algorithm, instance, { scheduler: question.scheduler, reduction: 'none' })).verdict === 'holds';
    }
    if (missing) {
      for (const action of actions(question, degreeIn(missing)))
        open.push({ entries, decisions: new Map(decisions).set(missing, action) });
    } else if (holds) return true;
  }
  return false;
}
