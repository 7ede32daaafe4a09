import { type Algorithm, type Decision, defineAlgorithm } from '../model/algorithm/algorithm.js';
import { FINISH, type View } from '../model/view/view.js';
import { type Action, ActionEncoding } from './action-encoding.js';
import { propertiesOf, type Question } from './question.js';
import { spellView } from './spell-view.js';

/** An algorithm as data. */
export interface Table {
  /** How robots enter, in the order of the doors. */
  readonly entries: readonly Action[];
  /** By view. In any other view, a robot waits. */
  readonly decisions: ReadonlyMap<string, Action>;
}

export const RULES = {
  wait: 'its view is not in the table',
  change: 'it changes its color or memory, and stays',
  move: 'it leaves by a port',
  finish: 'it takes the final color',
};

export function ruleOf({ color, port }: Action): keyof typeof RULES {
  if (port > 0) return 'move';
  return color === FINISH ? 'finish' : 'change';
}

/** The algorithm that looks its decisions up, and waits where there is none. `entries` are in the order of the doors. */
export function tableAlgorithm(
  question: Question,
  entries: readonly Action[],
  lookUp: (view: string) => Action | undefined,
): Algorithm<number> {
  const { visibility, colors, memory } = question;
  return defineAlgorithm({
    name: 'synthesized',
    visibility,
    colors: new ActionEncoding(colors, memory).colors,
    initial: (door) => entries[door - 1] ?? entries[0],
    rules: RULES,
    properties: propertiesOf(question),
    decide(view: View<number>): Decision<number> {
      const action = lookUp(spellView(view, visibility));
      if (!action) return { rule: 'wait' };
      const move = view.ports.filter((port) => port.number === action.port).only();
      return { rule: ruleOf(action), color: action.color, memory: action.memory, move };
    },
  });
}
