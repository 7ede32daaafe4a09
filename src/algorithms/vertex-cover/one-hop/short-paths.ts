import {
  type Algorithm,
  active,
  type Decision,
  defineAlgorithm,
  FINISH,
  type Port,
  type View,
} from '../../../model/api.js';
import { isClear, portNumbered } from './walk.js';

// Two algorithms for the paths v1 … vn of up to 5 vertices, with the door at v1, in classes where the search of
// `synthesize` finds none. The first robot visits v3 and returns. If v3 is the end, it finishes at v2. If not, it lets
// the second robot go, which finishes at v2, and walks on to v4.

interface State {
  readonly color: string;
  readonly memory: number;
}

/** Some of these may be one state: the door and the neighbors tell their uses apart. */
interface States {
  /** At v3, the port to leave by. At v2, `one` has yet to visit v3, and `two` has found the end. On the door, `one` waits. */
  readonly one: State;
  readonly two: State;
  /** A fresh robot, or one that has left a v3 that is not the end. */
  readonly stop: State;
  /** The second robot, on the door and off it. */
  readonly released: State;
  readonly last: State;
}

const rules = {
  wait: 'the other robot has yet to answer, or nothing is left to do',
  answer: 'on the door, it shows that it has seen the first robot come, or come back',
  enter: 'it leaves the door',
  'leave v2': 'the first robot goes to v3, with the port to leave it by',
  'leave v3': 'the first robot goes back to v2, or on to v4',
  settle: 'it finishes at v2 or v4',
};

const WAIT = { rule: 'wait' };
const SETTLE = { rule: 'settle', color: FINISH };

const isIn = (view: View<number>, { color, memory }: State): boolean => view.color === color && view.memory === memory;

function onDoor(view: View<number>, { one, stop, released, last }: States): Decision<number> {
  const move = view.ports.min() as Port;
  if (isIn(view, one)) return move.to.occupied(stop.color) ? { rule: 'answer', ...released } : WAIT;
  if (isClear(move)) return { rule: 'enter', move, ...(isIn(view, released) ? last : one) };
  return isIn(view, stop) && move.to.occupied(one.color) ? { rule: 'answer', ...one } : WAIT;
}

function offDoor(view: View<number>, { one, two, stop, released, last }: States): Decision<number> {
  const { ports } = view;
  const sees = ({ color }: State): boolean => ports.some(({ to }) => to.occupied(color));
  if (isIn(view, last) && sees(stop)) return SETTLE;
  if (!ports.some(({ to }) => to.occupied(active))) {
    if (isIn(view, stop)) return SETTLE;
    if (ports.size === 1) return { rule: 'leave v3', move: ports.min(), ...two };
    return { rule: 'leave v3', move: portNumbered(view, isIn(view, one) ? 1 : 2), ...stop };
  }
  if (isIn(view, stop) ? !sees(released) : sees(stop)) return WAIT;
  const move = ports.filter(isClear).min();
  if (!move || isIn(view, two)) return SETTLE;
  const [back, onward] = move.back.number === 1 ? [one, two] : [two, one];
  return { rule: 'leave v2', move, ...(isIn(view, stop) ? onward : back) };
}

function shortPaths(name: string, states: States): Algorithm<number> {
  return defineAlgorithm<number>({
    name,
    visibility: 1,
    colors: [...new Set(Object.values(states).map(({ color }) => color))],
    initial: states.stop,
    rules,
    decide: (view) => (view.onDoor ? onDoor : offDoor)(view, states),
  });
}

const state = (color: string, memory = 0): State => ({ color, memory });

export const fourColors = shortPaths('4 colors and no memory', {
  one: state('ONE'),
  two: state('TWO'),
  stop: state('STOP'),
  released: state('TWO'),
  last: state('STOP'),
});

export const threeColors = shortPaths('3 colors and 2 memory states', {
  one: state('GO'),
  two: state('GO', 1),
  stop: state('STOP'),
  released: state('STOP', 1),
  last: state('STOP', 1),
});
