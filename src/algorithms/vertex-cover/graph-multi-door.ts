import {
  type Algorithm,
  type Decision,
  defineAlgorithm,
  FINISH,
  type Hops,
  type Light,
  type OptionValues,
  type Port,
  type View,
} from '../../model/api.js';
import { type ChainColors, ChainMember, chainRules, type Links, UNLINKED } from './shared/chain-member.js';
import { forEachDoor, partsOf } from './shared/door-colors.js';
import { between, handshake, hops, lookout } from './shared/readings.js';
import { crossesChain, isRival, Target } from './shared/rivals.js';

// Section 5.2 of the paper: the chains of Graph_SingleDoor, with the priorities of Tree_MultiDoor.
const ASKING = 'move?';
const KINDS = ['OFF', ASKING, 'STORED', 'WAIT'];

function colorsOf(door: number): ChainColors {
  const fellow = (light: Light): boolean => partsOf(light).door === door;
  return { OFF: `OFF_${door}`, STORED: `STORED_${door}`, WAIT: `WAIT_${door}`, fellow };
}

/** What a port needs besides being free of the robot's own chain: Definition 6 (iv), or the rest of Definition 5 (iii). */
function isClearOfRivals(view: View<Links>, port: Port, options: OptionValues): boolean {
  if (view.memory.succ.length !== 1 || options.second !== 'definition-5') return !crossesChain(view, port, options);
  return ![2, 3].some((hops) => port.occupied(hops, (light) => isRival(view, light), options.hops as Hops));
}

/** Steps C1 to C6. Case 2.1 puts one step before them, and leaves out C3. */
function negotiate(robot: ChainMember, move: Port, options: OptionValues): Decision<Links> {
  const { view } = robot;
  const name = view.onDoor ? '1' : '2.1';
  const u = new Target(view, move, options);
  if (!view.onDoor && !u.rivals(1, [ASKING]).isEmpty) return { rule: '2.1 await answer' };
  if (u.outranked(3)) return { rule: `${name} C1 yield far` };
  if (u.outranked(1)) return { rule: `${name} C2 yield near` };
  if (view.onDoor && u.rivals(2).isEmpty) return robot.advance('1 C3 move', move);
  if (u.handshakeApplies && u.outranks(2, ['OFF', ASKING, 'WAIT'])) return { rule: `${name} C4 let pass` };
  if (u.handshakeApplies && u.outranked(2, ['OFF']))
    return { rule: `${name} C5 ask`, color: `${ASKING}_${partsOf(view).door}` };
  if (u.outranksNeighbors(['OFF'])) return robot.advance(`${name} C6 move`, move);
  return { rule: `${name} no case` };
}

/** Case 1, with no robot ahead. */
function leaveTheDoor(robot: ChainMember, options: OptionValues): Decision<Links> {
  const move = robot.smallestEligible();
  return move ? negotiate(robot, move, options) : robot.closeDoor('1 C7 finish');
}

/** Case 2.1. */
function lead(robot: ChainMember, options: OptionValues): Decision<Links> {
  const { color, memory } = robot.view;
  if (color === robot.colors.WAIT && !memory.avoid)
    return robot.judgeStep('2.1', options.backtrack === 'always' || robot.isBlocked);
  if (color === robot.colors.OFF && robot.awaitsSuccessor) return { rule: '2.1 await successor' };
  const move = robot.smallestEligible();
  if (!move) return { rule: '2.1 finish', color: FINISH };
  if (robot.isNextToDoor && options.second !== 'guarded') return robot.advance('2.1 move unguarded', move);
  return negotiate(robot, move, options);
}

/** Case 4. A head that withdraws goes back to the color it had. */
function asking(robot: ChainMember, options: OptionValues): Decision<Links> {
  const { view, colors } = robot;
  const color = view.memory.avoid ? colors.WAIT : colors.OFF;
  const move = robot.smallestEligible();
  if (!move) return { rule: '4 port lost', color };
  const u = new Target(view, move, options);
  if (u.outranksNeighbors()) return robot.advance('4 move', move);
  return u.refusedBy('OFF') ? { rule: '4 withdraw', color } : { rule: '4 wait' };
}

function headRules(name: string): Record<string, string> {
  return {
    [`${name} C1 yield far`]: 'a robot of a lower door is 3 hops from the target',
    [`${name} C2 yield near`]: 'a robot of a lower door is next to the target',
    [`${name} C4 let pass`]: 'only robots of higher doors are 2 hops from the target, and may be about to move',
    [`${name} C5 ask`]: 'a robot of a lower door is 2 hops from the target, so it announces its move',
    [`${name} C6 move`]: 'any robots of other doors next to the target are of higher doors, and show OFF',
    [`${name} no case`]: 'it has an eligible port, but no step of the list applies',
  };
}

export const graphMultiDoor: Algorithm<Links> = defineAlgorithm<Links>({
  name: 'graph-multi-door',
  description: 'Graph_MultiDoor in its kindest reading; for connected graphs with several doors',
  visibility: 4,
  colors: forEachDoor((door) => KINDS.map((kind) => `${kind}_${door}`)),
  initial: (door: number) => ({ color: colorsOf(door).OFF, memory: UNLINKED }),
  options: {
    hops,
    lookout,
    handshake,
    between,
    route: {
      description: 'which paths of up to 3 edges lie between two robots of another door: the shortest, or any',
      values: ['shortest', 'any'],
      default: 'shortest',
    },
    second: {
      description: 'how a head next to its door picks its move: by Definition 5, by Definition 6, or with C1 to C6 too',
      values: ['definition-5', 'definition-6', 'guarded'],
      default: 'definition-5',
    },
    backtrack: {
      description: 'when a head that can neither go on nor settle backtracks: if its own chain is ahead, or always',
      values: ['blocked', 'always'],
      default: 'blocked',
    },
  },
  rules: {
    ...chainRules('2.1', '2.2'),
    ...headRules('1'),
    '1 C3 move': 'it finds no rival 2 hops from the target, where it looks',
    '1 C7 finish': 'on the door, with no eligible port and an empty neighbor',
    ...headRules('2.1'),
    '2.1 await answer': 'a robot next to the target has announced a move',
    '2.1 move unguarded': 'the head, next to the door, takes the smallest eligible port',
    '2.1 stay': 'after a tentative step, it can neither go on nor settle, and its own chain is not ahead',
    '2.1 finish': 'the head has no eligible port left',
    '4 move': 'no robot of a lower door has come next to the target',
    '4 withdraw': 'a robot of a lower door has come next to the target, and shows OFF',
    '4 port lost': 'no port is eligible any more, so it withdraws',
    '4 wait': 'a robot of a lower door is next to the target, in another color than OFF',
  },
  decide(view: View<Links>, options: OptionValues): Decision<Links> {
    if (view.seesTraveler()) return { rule: 'traffic' };
    const { kind, door } = partsOf(view);
    const robot = new ChainMember(view, colorsOf(door), options.hops as Hops, (port) =>
      isClearOfRivals(view, port, options),
    );
    if (kind === ASKING) return asking(robot, options);
    if (kind === 'STORED') return robot.follow();
    if (view.onDoor) return robot.queue() ?? leaveTheDoor(robot, options);
    return robot.isHead ? lead(robot, options) : robot.findPredecessor('2.2');
  },
});
