import { FINISH } from '../../../model/api.js';
import { graphSingleDoor } from '../graph-single-door.js';
import { treeMultiDoor } from '../tree-multi-door.js';
import { treeSingleDoor } from '../tree-single-door.js';

/** The algorithm with some rules changed. A change gets the view and the decision, and returns fields to replace. */
function mutant(algorithm, changes) {
  return {
    ...algorithm,
    decide(view, options) {
      const decision = algorithm.decide(view, options);
      return { ...decision, ...changes[decision.rule]?.(view, decision) };
    },
  };
}

const empty = (view) => view.ports.filter((port) => !port.to.occupied());
const finish = () => ({ color: FINISH, move: undefined });
const stay = () => ({ color: undefined, move: undefined });

/** A step along the graph with the memory of a head. */
function stride(view, ports) {
  const [behind] = view.memory.succ;
  const move = ports.without(behind).min();
  return move && { color: 'OFF', move, memory: { pred: [], succ: [move.back, behind], avoid: null } };
}

export const mutants = {
  'the second robot takes another port': mutant(treeSingleDoor, {
    '1 move': (view, { move }) => ({ move: view.color === 'OFF-1' ? (empty(view).after(move).min() ?? move) : move }),
  }),
  'the door robot does not wait for room': mutant(treeSingleDoor, {
    '1.2 wait': (view) => ({ move: empty(view).min() }),
  }),
  'the fourth robot takes the color of the second': mutant(treeSingleDoor, {
    '1.1 recolor': (_, { color }) => color === 'OFF-0' && { color: 'OFF-1' },
  }),
  'the door robot finishes while it waits': mutant(treeSingleDoor, { '1.2 wait': finish }),
  'the head moves in place of finishing': mutant(treeSingleDoor, {
    '2 finish': (view) => ({ color: undefined, move: view.ports.min() }),
  }),
  'the door robot never finishes': mutant(treeSingleDoor, { '1 finish': stay }),
  'the door robot finishes in place of leaving': mutant(treeSingleDoor, { '1 move': finish }),
  'an enclosed door robot finishes': mutant(treeSingleDoor, { '1 done': finish }),
  'an enclosed door robot keeps blinking': mutant(treeSingleDoor, {
    '1 done': (view) => ({ color: view.color === 'OFF-1' ? 'OFF-2' : 'OFF-1' }),
  }),
  'an enclosed door robot keeps asking': mutant(treeMultiDoor, {
    'B.1 enclosed': (view) => ({ color: view.color.replace('color', 'move?') }),
  }),
  'a door robot with rivals never finishes': mutant(treeMultiDoor, { 'B.1 finish': stay }),
  'a follower does not wait for its predecessor': mutant(graphSingleDoor, {
    '3 await predecessor': ({ here, memory }) => {
      const move = here.port(memory.pred[0]);
      return { color: 'OFF', move, memory: { pred: [memory.pred[1]], succ: [move.back], avoid: null } };
    },
  }),
  'a head does not wait for its successor': mutant(graphSingleDoor, {
    '2.2 await successor': (view) => stride(view, empty(view)),
  }),
  'a head walks on in place of finishing': mutant(graphSingleDoor, {
    '2.2 finish': (view) => stride(view, view.ports),
  }),
  'a follower steps back': mutant(graphSingleDoor, {
    '2.3 store': (view) => ({ color: undefined, memory: undefined, move: view.memory.succ[0] }),
  }),
  'the door robot stores any way onward': mutant(graphSingleDoor, {
    '1 store': (_view, { memory }) => {
      const [first] = memory.pred;
      return { memory: { ...memory, pred: [first, first.to.ports.without(first.back).min()] } };
    },
  }),
  'a head forgets its way back': mutant(graphSingleDoor, {
    '2.1 move': (view, { memory, move }) => ({ memory: { ...memory, succ: [move.back, view.ports.min()] } }),
  }),
};
