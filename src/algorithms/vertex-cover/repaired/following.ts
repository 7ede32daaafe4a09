import { type Decision, FINISH, type Port, type PortLabel, type View } from '../../../model/api.js';
import { ASK, DOOR, LINK, MOVE, pointsAlong } from './pointers.js';
import { colorFor, kinOf, playing, roleOf } from './roles.js';

// How the robots behind the head keep to its path, in both repairs for general graphs. Neighbors on a chain stand 2 or 3
// hops apart along it, and a robot moves only when the one ahead is at 3 and the one behind at 2.

/** At most two ports at a time. */
export interface Memory {
  /** At rest: the port that leads from the vertex in front to where the robot ahead stood. A head has none. */
  readonly next?: PortLabel;
  /** On its way: where to point once it has arrived. */
  readonly front?: PortLabel;
  readonly back?: PortLabel;
  /** A scouting head: where to point back, should it return. */
  readonly home?: PortLabel;
}

export type ChainView = View<Memory>;
export type ChainDecision = Decision<Memory>;

export const followingRules = {
  'door: await leader': 'the robot that left the door has not yet come to rest',
  'door: point': 'it points at the robot that left the door, which may then go on',
  'door: link': 'the robot ahead rests two hops away, and it notes the way there',
  rest: 'it has arrived, points both ways along the chain, and notes the way to the robot ahead',
  'await follower': 'the robot behind has not yet closed up',
  'await leader': 'the robot ahead has not yet come to rest three hops away',
  'keep still': 'a head in sight asks for a still picture',
  follow: 'it moves one hop along the chain',
};

const resting = playing(LINK);
const asking = playing(ASK);

/** The port of the vertex in front that leads to the robot ahead, if that rests two hops away. */
function wayToLeader(front: Port | undefined): Port | undefined {
  return front?.to.ports.filter((port) => pointsAlong(port, 'back')).only();
}

function followerIsClose(view: ChainView): boolean {
  const back = view.here.port(view.points.back);
  if (!back) return true;
  return pointsAlong(back, 'front') || back.to.ports.some((port) => pointsAlong(port, 'front', resting));
}

/** What a robot does once it has arrived. */
export function rest(view: ChainView): ChainDecision {
  const { front, back } = view.memory;
  const next = wayToLeader(view.here.port(front));
  return { rule: 'rest', color: colorFor(view, LINK), points: { front, back }, memory: { next } };
}

function enter(view: ChainView): ChainDecision | undefined {
  const front = view.here.port(view.points.front);
  if (front) {
    if (front.to.occupied(FINISH)) return undefined;
    const next = wayToLeader(front);
    return next ? { rule: 'door: link', color: colorFor(view, LINK), memory: { next } } : { rule: 'await leader' };
  }
  const toLeader = view.ports.filter((port) => pointsAlong(port, 'back')).only();
  if (toLeader) return { rule: 'door: point', points: { front: toLeader } };
  const kin = kinOf(view);
  const hasLeader = view.ports.some((port) => port.travelers.some(kin) || port.to.occupied(kin));
  return hasLeader ? { rule: 'door: await leader' } : undefined;
}

/** The vertex that a head holds in front of it, if any. */
export function heldFront(view: ChainView): Port | undefined {
  return roleOf(view) === DOOR ? undefined : view.here.port(view.points.front);
}

/**
 * What a robot does that shows `DOOR`, `LINK` or `MOVE`, or nothing if it is a head whose follower has closed up.
 * It keeps still for an asking head within `range` hops.
 */
export function follow(view: ChainView, range: number): ChainDecision | undefined {
  if (roleOf(view) === MOVE) return rest(view);
  if (roleOf(view) === DOOR) return enter(view);
  if (!followerIsClose(view)) return { rule: 'await follower' };
  const front = view.here.port(view.points.front);
  const next = front?.to.port(view.memory.next);
  if (!front || !next || next.to.occupied(FINISH)) return undefined;
  if (!wayToLeader(next)) return { rule: 'await leader' };
  if (view.within(range).some((site) => site.occupied(asking))) return { rule: 'keep still' };
  const memory = { front: next, back: front.back };
  return { rule: 'follow', color: colorFor(view, MOVE), points: {}, memory, move: front };
}
