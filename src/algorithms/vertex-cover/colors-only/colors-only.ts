import { active, defineAlgorithm, FINISH } from '../../../model/api.js';
import { awaitHost, guestRules, host, sleep } from './guests.js';
import { lead, searchRules } from './search.js';
import {
  ASLEEP,
  CALL,
  CHAIN_COLORS,
  type ChainDecision,
  type ChainView,
  DONE,
  endOf,
  GUEST_COLORS,
  KNOCK,
  type Memory,
  NEW,
  REST,
  STAY,
  WAIT,
} from './state.js';
import { answer, passWave, waveRules } from './wave.js';

// Repairs within the paper's hops, colors and memory. One robot moves at a time, so they take more than O(|E|) epochs.
// docs/repairs.md has the argument.

const FRESH: Memory = { role: 'fresh', pred: [], succ: [] };

const chainRules = {
  wait: "it is another robot's turn, or nothing is left to do",
  ...waveRules,
  'take over': 'its predecessor has finished, or it has none, and it is the head',
  ...searchRules,
};

function enter(view: ChainView): ChainDecision {
  const hasPredecessor = view.ports.some(({ to, travelers }) => !travelers.isEmpty || to.occupied(active));
  if (hasPredecessor) return answer(view);
  return view.color === NEW
    ? { rule: 'sleep', color: ASLEEP }
    : { rule: 'take over', memory: { ...FRESH, role: 'head' } };
}

function follow(view: ChainView): ChainDecision {
  const { memory } = view;
  if (!endOf(view, memory.pred).occupied(FINISH)) return answer(view);
  return { rule: 'take over', memory: { ...memory, role: 'head', pred: memory.pred.slice(0, 1) } };
}

function decide(view: ChainView): ChainDecision {
  const { color, memory } = view;
  if (color === WAIT || color === CALL) return passWave(view);
  if (color === DONE) return STAY;
  if (color === ASLEEP) return sleep(view);
  if (color === KNOCK && view.onDoor) return awaitHost(view);
  if (memory.role === 'fresh') return enter(view);
  if (memory.role === 'follower') return follow(view);
  return memory.role === 'host' ? host(view) : lead(view);
}

/** Fills a minimal vertex cover of a connected graph from one door, with 3 hops and 4 colors. */
export const graphSingleDoorColorsOnly = defineAlgorithm<Memory>({
  name: 'graph-single-door:colors-only',
  description: "a repair within the paper's 3 hops, 4 colors and 5 ports of memory, but slower; for one door",
  visibility: 3,
  colors: CHAIN_COLORS,
  initial: { color: REST, memory: FRESH },
  rules: chainRules,
  decide,
});

/** The same from any number of doors, with 3 hops and 9 colors. */
export const graphMultiDoorColorsOnly = defineAlgorithm<Memory>({
  name: 'graph-multi-door:colors-only',
  description: 'a repair with 3 hops, 9 colors and 5 ports of memory for any number of doors, which take turns',
  visibility: 3,
  colors: (doors: number) => (doors === 1 ? CHAIN_COLORS : [...CHAIN_COLORS, ...GUEST_COLORS]),
  initial: (door: number) =>
    door === 1 ? { color: REST, memory: FRESH } : { color: NEW, memory: { ...FRESH, guest: true } },
  rules: { ...chainRules, ...guestRules },
  decide,
});
