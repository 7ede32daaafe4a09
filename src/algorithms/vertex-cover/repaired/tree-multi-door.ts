import { type Decision, defineAlgorithm, FINISH, type Port, type Site, type View } from '../../../model/api.js';
import { contest, LOCK_RANGE } from './lock.js';
import { colorFor, kinOf, playing, rankedColor, rankedColors, rankOf, roleOf } from './roles.js';
import { HOLD, holderOf, isFree, isSpare, nearest, type Sighting } from './territory.js';

// One chain from each door, with nearby heads taking turns. docs/repairs.md has the argument.

/** Robots are colored 0, 1, 2, 0, ... in order of entry, which tells ahead from behind. */
const LINKS = ['LINK-0', 'LINK-1', 'LINK-2'];
/** A head that asks for its turn, or is taking it. */
const ASK = 'ASK';
/** A head that keeps its turn until its follower has stepped up beside it, and then finishes. */
const CALL = 'CALL';

const rules = {
  traffic: 'a neighbor on the chain is on an edge',
  recolor: 'on the door, it takes the color after that of the robot ahead',
  'await follower': 'the robot behind has not yet closed up',
  'await leader': 'the robot ahead is still within 2 hops',
  follow: 'it moves one hop along the chain',
  'await turn': 'the head of another chain is asking or calling',
  'await room': 'other chains hold what the head needs, or the door has no free neighbor',
  ask: 'the head asks for its turn',
  withdraw: 'a head of smaller rank asks too',
  advance: 'the head takes the smallest port to an open vertex with an open neighbor',
  finish: 'there is no such port, and the vertex behind has no open neighbor',
  call: 'there is no such port, but the vertex behind has an open neighbor',
  'await heir': 'the follower has not yet answered the call',
  answer: 'it steps up beside the calling head, and is the new head',
  'hand over': 'the follower has stepped up, and the calling head finishes',
};

const contending = playing(ASK, CALL);
const isLink = playing(...LINKS);
const following = (role: string): string => LINKS[(LINKS.indexOf(role) + 1) % 3];
const preceding = (role: string): string => LINKS[(LINKS.indexOf(role) + 2) % 3];

interface Mate extends Sighting {
  readonly port: Port;
}

/** The robots next to this one on its chain. */
interface Mates {
  readonly leader?: Mate;
  readonly follower?: Mate;
}

function matesOf(view: View): Mates {
  const kin = kinOf(view);
  // One pass, since sweeps spend most of their time here. Only counts are taken from the list, so its order cannot leak.
  const sighted: Mate[] = [];
  view.ports.every((port) => {
    const sighting = nearest(port, 3, kin);
    if (sighting) sighted.push({ light: sighting.light, hops: sighting.hops, port });
    return true;
  });
  const mate = (test: (sighting: Sighting) => boolean): Mate | undefined => {
    const mates = sighted.filter(test);
    return mates.length === 1 ? mates[0] : undefined;
  };
  const isBehind = ({ light }: Sighting): boolean =>
    !view.onDoor && (isLink(view) ? roleOf(light) === following(roleOf(view)) : isLink(light));
  return { follower: mate(isBehind), leader: mate((sighting) => !isBehind(sighting)) };
}

/** A head on a door needs no spare neighbor: it stays unfinished if all its neighbors are filled. */
function needsSpare(view: View): boolean {
  return !view.onDoor && !view.ports.some((port) => isSpare(port.to));
}

function restingColor(view: View, follower: Mate | undefined): string {
  if (needsSpare(view)) return colorFor(view, HOLD);
  if (isLink(view)) return view.color;
  return colorFor(view, follower ? preceding(roleOf(follower.light)) : LINKS[0]);
}

/** What the head would do with its turn, or nothing if it must wait for another chain. */
function plan(view: View, follower: Mate | undefined): Decision | undefined {
  const rank = rankOf(view);
  const holds = needsSpare(view);
  const isOpen = (site: Site): boolean =>
    isFree(site) && (holds && site.distance === 1 ? holderOf(site) >= rank : holderOf(site) === Infinity);
  const leadsOn = ({ to }: Port): boolean => to.ports.some((port) => isOpen(port.to));
  // Arriving there, it would outrank a head that may have no other free neighbor.
  const wouldRob = ({ to }: Port): boolean =>
    to.ports.some((port) => holderOf(port.to) > rank && holderOf(port.to) < Infinity);

  const free = view.ports.filter((port) => isFree(port.to));
  const unsettled = free.filter((port) => !isSpare(port.to) && (!isOpen(port.to) || leadsOn(port)));
  if (!unsettled.isEmpty) {
    const move = unsettled.filter((port) => isOpen(port.to) && !wouldRob(port)).min();
    return move && { rule: 'advance', move };
  }
  if (free.isEmpty) return undefined;
  if (follower?.hops !== 2 || !leadsOn(follower.port)) return { rule: 'finish', color: FINISH };
  return wouldRob(follower.port) ? undefined : { rule: 'call', color: colorFor(view, CALL) };
}

function lead(view: View, follower: Mate | undefined): Decision {
  const pause = (rule: string): Decision => ({ rule, color: restingColor(view, follower) });
  if (follower && follower.hops > 2) return pause('await follower');
  const standing = contest(view, contending);
  if (roleOf(view) !== ASK) {
    if (standing !== 'clear') return { rule: 'await turn' };
    return plan(view, follower) ? { rule: 'ask', color: colorFor(view, ASK) } : pause('await room');
  }
  if (standing !== 'clear') return standing === 'ahead' ? { rule: 'await turn' } : pause('withdraw');
  return plan(view, follower) ?? pause('await room');
}

function follow(view: View, leader: Mate, follower: Mate | undefined): Decision {
  if (!Number.isInteger(leader.hops)) return { rule: 'traffic' };
  if (view.onDoor && isLink(leader.light) && roleOf(view) !== following(roleOf(leader.light))) {
    return { rule: 'recolor', color: colorFor(view, following(roleOf(leader.light))) };
  }
  if (follower && follower.hops > 2) return { rule: 'await follower' };
  if (leader.hops === 3) return { rule: 'follow', move: leader.port };
  const isCalled = leader.hops === 2 && roleOf(leader.light) === CALL;
  return isCalled ? { rule: 'answer', color: colorFor(view, ASK), move: leader.port } : { rule: 'await leader' };
}

/** Fills a minimal vertex cover of a tree from any number of doors, with no memory. */
export const treeMultiDoorRepaired = defineAlgorithm({
  name: 'tree-multi-door:repaired',
  description: 'Tree_MultiDoor with heads that take turns; for trees',
  visibility: LOCK_RANGE,
  colors: (doors: number) => rankedColors([...LINKS, HOLD, ASK, CALL], doors),
  initial: (door: number) => ({ color: rankedColor(LINKS[0], door) }),
  rules,
  decide(view: View): Decision {
    if (roleOf(view) === CALL) {
      const isRelieved = view.ports.some((port) => port.to.occupied(kinOf(view)));
      return isRelieved ? { rule: 'hand over', color: FINISH } : { rule: 'await heir' };
    }
    const { leader, follower } = matesOf(view);
    if (!view.onDoor && !follower) return { rule: 'await follower' };
    return leader ? follow(view, leader, follower) : lead(view, follower);
  },
});
