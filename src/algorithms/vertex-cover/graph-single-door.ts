import {
  type Algorithm,
  active,
  type Decision,
  defineAlgorithm,
  FINISH,
  type Hops,
  type OptionValues,
  type View,
} from '../../model/api.js';
import { graphSingleDoorLemmas } from './lemmas/graphs.js';
import { type ChainColors, ChainMember, chainRules, type Links, UNLINKED } from './shared/chain-member.js';
import { hops } from './shared/readings.js';

// Section 5.1 of the paper. Robots remember the ways to their neighbors in the chain, and the head may backtrack.
const colors: ChainColors = { OFF: 'OFF', STORED: 'STORED', WAIT: 'WAIT', fellow: active };

/** Case 1, with no robot ahead. */
function leaveTheDoor(robot: ChainMember): Decision<Links> {
  const move = robot.smallestEligible();
  return move ? robot.advance('1 move', move) : robot.closeDoor('1 finish');
}

function moveOrFinish(robot: ChainMember, moveRule: string, finishRule: string): Decision<Links> {
  const move = robot.smallestEligible();
  return move ? robot.advance(moveRule, move) : { rule: finishRule, color: FINISH };
}

/** Cases 2.1 and 2.2. */
function lead(robot: ChainMember): Decision<Links> {
  const { color, memory } = robot.view;
  if (robot.isNextToDoor) return moveOrFinish(robot, '2.1 move', '2.1 finish');
  if (color === colors.OFF) {
    return robot.awaitsSuccessor ? { rule: '2.2 await successor' } : moveOrFinish(robot, '2.2 move', '2.2 finish');
  }
  return memory.avoid ? moveOrFinish(robot, '2.2 retry', '2.2 give up') : robot.judgeStep('2.2');
}

export const graphSingleDoor: Algorithm<Links> = defineAlgorithm<Links>({
  name: 'graph-single-door',
  description: 'Graph_SingleDoor in its kindest reading; for connected graphs with one door',
  visibility: 3,
  colors: [colors.OFF, colors.STORED, colors.WAIT],
  initial: { color: colors.OFF, memory: UNLINKED },
  options: { hops },
  rules: {
    ...chainRules('2.2', '2.3'),
    '1 move': 'it leaves the door by the smallest eligible port',
    '1 finish': 'on the door, with no eligible port and an empty neighbor',
    '2.1 move': 'the head, next to the door, takes the smallest eligible port',
    '2.1 finish': 'the head, next to the door, has no eligible port',
    '2.2 move': 'the head makes a tentative step by the smallest eligible port',
    '2.2 finish': 'the head has no eligible port',
    '2.2 retry': 'after backtracking, it tries the next eligible port',
    '2.2 give up': 'after backtracking, no larger port is eligible',
  },
  lemmas: graphSingleDoorLemmas,
  decide(view: View<Links>, options: OptionValues): Decision<Links> {
    if (view.seesTraveler()) return { rule: 'traffic' };
    const robot = new ChainMember(view, colors, options.hops as Hops);
    if (view.color === colors.STORED) return robot.follow();
    if (view.onDoor) return robot.queue() ?? leaveTheDoor(robot);
    return robot.isHead ? lead(robot) : robot.findPredecessor('2.3');
  },
});
