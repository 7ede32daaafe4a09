import { defineAlgorithm, FINISH, type Port, type Ports, type Site } from '../../../model/api.js';
import {
  type ChainDecision,
  type ChainView,
  follow,
  followingRules,
  heldFront,
  type Memory,
  rest,
} from './following.js';
import { contest, LOCK_RANGE } from './lock.js';
import { ASK, DOOR, hasNeighbor, LINK, moving, openings, ROLES, seemsFree, surelyFree } from './pointers.js';
import { colorFor, playing, rankedColor, rankedColors, roleOf } from './roles.js';

// One depth-first search from each door, with nearby heads taking turns. docs/repairs.md has the argument.

const rules = {
  ...followingRules,
  idle: 'a head on a door has no free neighbor',
  'await turn': 'the head of another chain is asking',
  ask: 'the head asks for its turn',
  withdraw: 'a head of smaller rank asks too, or the door has lost its free neighbors',
  'await stillness': 'a follower nearby is still on its way',
  resume: 'the head enters the vertex in front, which has a free neighbor',
  advance: 'the head enters another free vertex with a free neighbor',
  finish: 'there is no such vertex, and a neighbor stays empty for good',
};

const asking = playing(ASK);

/** A free vertex beside a finished robot stays empty for good. */
function isSpare(site: Site): boolean {
  return hasNeighbor(site, (neighbor) => neighbor.occupied(FINISH));
}

function withMost(ports: Ports, measure: (site: Site) => number): Ports {
  const most = -ports.least((port) => -measure(port.to));
  return ports.filter((port) => measure(port.to) === most);
}

/** Any choice would do. Going by degrees first leaves few ties to port order, and so keeps sweeps affordable. */
function preferred(ports: Ports): Port | undefined {
  const busiest = withMost(ports, (site) => site.ports.size);
  return withMost(busiest, (site) => site.ports.flatMap((port) => port.to.ports).size).min();
}

/** The head keeps its turn until it rests, and then holds a free neighbor, unless one is spare anyway. */
function stepTo(rule: string, move: Port): ChainDecision {
  const free = move.to.ports.filter((port) => seemsFree(port.to));
  const front = free.some((port) => isSpare(port.to)) ? undefined : preferred(free);
  return { rule, points: {}, memory: { front, back: move.back }, move };
}

function ask(view: ChainView): ChainDecision {
  const front = heldFront(view);
  if (view.onDoor && !front && !hasNeighbor(view.here, surelyFree)) return { rule: 'idle' };
  if (contest(view, asking) !== 'clear') return { rule: 'await turn' };
  return { rule: 'ask', color: colorFor(view, ASK), points: { front, back: view.points.back }, memory: {} };
}

function takeTurn(view: ChainView): ChainDecision {
  const withdraw = { rule: 'withdraw', color: colorFor(view, LINK) };
  const standing = contest(view, asking);
  if (standing !== 'clear') return standing === 'ahead' ? { rule: 'await turn' } : withdraw;
  if (view.within(3).some((site) => site.occupied(moving))) return { rule: 'await stillness' };

  const front = heldFront(view);
  if (front && hasNeighbor(front.to, seemsFree)) return stepTo('resume', front);
  const opening = preferred(openings(view.here, seemsFree));
  if (opening) return stepTo('advance', opening);
  return front || hasNeighbor(view.here, seemsFree) ? { rule: 'finish', color: FINISH } : withdraw;
}

/** Fills a minimal vertex cover of a connected graph from any number of doors. */
export const graphMultiDoorRepaired = defineAlgorithm<Memory>({
  name: 'graph-multi-door:repaired',
  description: 'Graph_MultiDoor with lights that point along the chains, and heads that take turns',
  visibility: LOCK_RANGE,
  colors: (doors: number) => rankedColors(ROLES, doors),
  initial: (door: number) => ({ color: rankedColor(DOOR, door), memory: {} }),
  rules,
  decide(view: ChainView): ChainDecision {
    if (roleOf(view) !== ASK) return follow(view, LOCK_RANGE) ?? ask(view);
    return view.memory.back ? rest(view) : takeTurn(view);
  },
});
