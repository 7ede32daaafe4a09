import { defineAlgorithm, FINISH, type Port, type Site } from '../../../model/api.js';
import {
  type ChainDecision,
  type ChainView,
  follow,
  followingRules,
  heldFront,
  type Memory,
  rest,
} from './following.js';
import { ASK, DOOR, hasNeighbor, MOVE, openings, ROLES, seemsFree, surelyFree } from './pointers.js';

// A depth-first search that fills vertices in post-order. docs/repairs.md has the argument.

const VISIBILITY = 3;

const rules = {
  ...followingRules,
  resume: 'a new head enters the vertex in front, which has a free neighbor',
  scout: 'a moving robot hides whether the vertex in front has a free neighbor, so the head goes to see',
  'scout: wait': 'a moving robot still hides it',
  'scout: return': 'there is no free neighbor, and the head steps back',
  advance: 'the head takes the smallest port to a free vertex with a free neighbor',
  ask: 'a moving robot hides whether there is such a port',
  finish: 'there is no such port, and a neighbor stays empty for good',
  done: 'all neighbors of the door are finished',
};

function stepTo(rule: string, move: Port): ChainDecision {
  return { rule, color: MOVE, points: {}, memory: { back: move.back }, move };
}

/** One hop closer, every robot that could spoil the picture sees the head ask. The follower does not move meanwhile. */
function scout(view: ChainView, back: Port): ChainDecision {
  const beyond = view.ports.without(back);
  const finds = (free: (site: Site) => boolean): boolean => beyond.some((port) => free(port.to));
  if (finds(surelyFree)) return rest(view);
  if (finds(seemsFree)) return { rule: 'scout: wait' };
  return { rule: 'scout: return', color: MOVE, memory: { back: view.memory.home }, move: back };
}

function lead(view: ChainView): ChainDecision {
  const { back } = view.points;
  const front = heldFront(view);
  if (front && hasNeighbor(front.to, surelyFree)) return stepTo('resume', front);
  if (front && hasNeighbor(front.to, seemsFree)) {
    return { rule: 'scout', color: ASK, points: {}, memory: { back: front.back, home: back }, move: front };
  }
  const opening = openings(view.here, surelyFree).min();
  if (opening) return stepTo('advance', opening);
  if (!openings(view.here, seemsFree).isEmpty) return { rule: 'ask', color: ASK, points: { back }, memory: {} };
  if (view.onDoor && view.ports.every((port) => port.to.occupied(FINISH))) return { rule: 'done' };
  return { rule: 'finish', color: FINISH, memory: {} };
}

/** Fills a minimal vertex cover of a connected graph from one door. */
export const graphSingleDoorRepaired = defineAlgorithm<Memory>({
  name: 'graph-single-door:repaired',
  description: 'Graph_SingleDoor with lights that point along the chain; for connected graphs with one door',
  visibility: VISIBILITY,
  colors: ROLES,
  initial: { color: DOOR, memory: {} },
  rules,
  decide(view: ChainView): ChainDecision {
    if (view.color !== ASK) return follow(view, VISIBILITY) ?? lead(view);
    const cameBy = view.here.port(view.memory.back);
    return cameBy ? scout(view, cameBy) : lead(view);
  },
});
