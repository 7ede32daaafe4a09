import {
  type Algorithm,
  active,
  type Decision,
  defineAlgorithm,
  FINISH,
  type Light,
  type OptionValues,
  type Port,
  type View,
} from '../../model/api.js';
import { treeMultiDoorLemmas } from './lemmas/trees.js';
import { forEachDoor, partsOf } from './shared/door-colors.js';
import { between, handshake, lookout } from './shared/readings.js';
import { crossesChain, Target } from './shared/rivals.js';

// Section 4.2 of the paper. One chain a door, as in Tree_SingleDoor; the door with the lower rank h has priority.
const PLAIN = 'color';
const ASKING = 'move?';

const colorOf = (kind: string, door: number, index: number): string => `${kind}_${door}^${index % 3}`;

/** The robot's own color with another kind. */
const turned = (view: Light, kind: string): string => colorOf(kind, partsOf(view).door, partsOf(view).index);

/** Matches the robots of the own door; with an offset, only those whose index is that much higher, mod 3. */
function fellow(view: Light, offset?: number): (light: Light) => boolean {
  const { door, index } = partsOf(view);
  return (light) =>
    partsOf(light).door === door && (offset === undefined || partsOf(light).index === (index + offset) % 3);
}

const follower = (view: Light): ((light: Light) => boolean) => fellow(view, 1);
const predecessor = (view: Light): ((light: Light) => boolean) => fellow(view, 2);

function sees(view: View, test: (light: Light) => boolean): boolean {
  return view.within(2).some((site) => site.occupied(test));
}

/** Definition 3. */
function smallestEligible(view: View, options: OptionValues): Port | undefined {
  const blocks = (light: Light): boolean =>
    fellow(view)(light) ||
    (options.blocker === 'any' && partsOf(light).kind === PLAIN && partsOf(light).index !== partsOf(view).index);
  return view.ports
    .filter((port) => !port.to.occupied() && port.unoccupied(2))
    .filter((port) => !port.occupied(2, blocks) && !crossesChain(view, port, options))
    .min();
}

/** The port toward a predecessor 3 hops away. Behind the follower, that color belongs to the door's next robot. */
function towardPredecessor(view: View): Port | undefined {
  return view.ports.filter((port) => port.occupied(3, predecessor(view)) && !port.occupied(2, follower(view))).min();
}

/** The lists that end Cases B.1 and B.2. They differ in one item. */
function lead(view: View, move: Port, options: OptionValues): Decision {
  const name = view.onDoor ? 'B.1' : 'B.2';
  const u = new Target(view, move, options);
  if (u.outranked(3)) return { rule: `${name} yield far` };
  if (!view.onDoor && !u.rivals(1, [ASKING]).isEmpty) return { rule: 'B.2 await answer' };
  if (u.outranked(1)) return { rule: `${name} yield near` };
  if (u.rivals(2).isEmpty) return { rule: `${name} move`, move };
  if (u.handshakeApplies && u.outranks(2)) return { rule: `${name} let pass` };
  if (u.handshakeApplies && u.outranked(2, [PLAIN])) return { rule: `${name} ask`, color: turned(view, ASKING) };
  if (u.outranksNeighbors([PLAIN])) return { rule: `${name} move first`, move };
  return { rule: `${name} no case` };
}

/** Case B.1. */
function onTheDoor(view: View, options: OptionValues): Decision {
  const { door, index } = partsOf(view);
  if (index === 0) {
    const ahead = [0, 1, 2].find((offset) => sees(view, fellow(view, offset)));
    if (ahead !== undefined) return { rule: 'B.1.1 recolor', color: colorOf(PLAIN, door, ahead + 1) };
  } else if (sees(view, options.wait === 'any' ? active : fellow(view))) return { rule: 'B.1.2 wait' };
  const follow = towardPredecessor(view);
  if (follow) return { rule: index === 0 ? 'B.1.1 follow' : 'B.1.2 follow', move: follow };
  const move = smallestEligible(view, options);
  if (move) return lead(view, move, options);
  if (view.ports.every((port) => port.to.occupied())) return { rule: 'B.1 enclosed' };
  return { rule: 'B.1 finish', color: FINISH };
}

/** Case B.2. */
function inTheTree(view: View, options: OptionValues): Decision {
  if (!sees(view, follower(view))) return { rule: 'B.2 await follower' };
  if (sees(view, predecessor(view))) return { rule: 'B.2 await leader' };
  const follow = towardPredecessor(view);
  if (follow) return { rule: 'B.2 follow', move: follow };
  const move = smallestEligible(view, options);
  return move ? lead(view, move, options) : { rule: 'B.2 finish', color: FINISH };
}

/** Case B.3. */
function asking(view: View, options: OptionValues): Decision {
  const color = turned(view, PLAIN);
  const move = smallestEligible(view, options);
  if (!move) return { rule: 'B.3 port lost', color };
  const u = new Target(view, move, options);
  if (u.outranksNeighbors()) return { rule: 'B.3 move', color, move };
  return u.refusedBy(PLAIN) ? { rule: 'B.3 withdraw', color } : { rule: 'B.3 wait' };
}

function headRules(name: string): Record<string, string> {
  return {
    [`${name} yield far`]: 'a robot of a lower door is 3 hops from the target',
    [`${name} yield near`]: 'a robot of a lower door is next to the target',
    [`${name} move`]: 'it finds no rival 2 hops from the target, where it looks',
    [`${name} let pass`]: 'only robots of higher doors are 2 hops from the target, and may be about to move',
    [`${name} ask`]: 'a robot of a lower door is 2 hops from the target, so it announces its move',
    [`${name} move first`]: 'any robots of other doors next to the target are of higher doors',
    [`${name} no case`]: 'it has an eligible port, but no item of the list applies',
  };
}

export const treeMultiDoor: Algorithm<null> = defineAlgorithm({
  name: 'tree-multi-door',
  description: 'Tree_MultiDoor in its kindest reading; for trees with several doors',
  visibility: 4,
  colors: forEachDoor((door) =>
    [PLAIN, ASKING].flatMap((kind) => [0, 1, 2].map((index) => colorOf(kind, door, index))),
  ),
  initial: (door: number) => ({ color: colorOf(PLAIN, door, 0) }),
  options: {
    lookout,
    handshake,
    between,
    blocker: {
      description: 'whose robots, 2 hops along a port, make it ineligible: those of the own door, or of any',
      values: ['own', 'any'],
      default: 'own',
    },
    wait: {
      description: 'whom a door robot waits for in Case B.1.2: robots of its own door, or of any',
      values: ['own', 'any'],
      default: 'own',
    },
  },
  rules: {
    traffic: 'a robot is on a visible edge',
    'B.1.1 recolor': 'on the door, it takes the color after that of the robot ahead',
    'B.1.1 follow': 'it leaves the door, with index 0, toward its predecessor 3 hops away',
    'B.1.2 wait': 'on the door, with the robot ahead still within 2 hops',
    'B.1.2 follow': 'it leaves the door, with index 1 or 2, toward its predecessor 3 hops away',
    ...headRules('B.1'),
    'B.1 finish': 'on the door, with no eligible port and an empty neighbor',
    'B.1 enclosed': 'all neighbors of the door are occupied',
    'B.2 await follower': 'its follower is not yet within 2 hops',
    'B.2 await leader': 'the robot ahead is still within 2 hops',
    'B.2 follow': 'it moves toward its predecessor 3 hops away',
    'B.2 await answer': 'a robot next to the target has announced a move',
    ...headRules('B.2'),
    'B.2 finish': 'no port is eligible',
    'B.3 move': 'no robot of a lower door has come next to the target',
    'B.3 withdraw': 'a robot of a lower door has come next to the target',
    'B.3 port lost': 'no port is eligible any more, so it withdraws',
    'B.3 wait': 'a robot of a lower door next to the target has announced a move too',
  },
  lemmas: treeMultiDoorLemmas,
  decide(view: View, options: OptionValues): Decision {
    if (view.seesTraveler()) return { rule: 'traffic' };
    if (partsOf(view).kind === ASKING) return asking(view, options);
    return view.onDoor ? onTheDoor(view, options) : inTheTree(view, options);
  },
});
