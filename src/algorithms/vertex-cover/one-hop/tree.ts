import {
  type Algorithm,
  type Decision,
  defineAlgorithm,
  FINISH,
  type Port,
  type PortLabel,
  type View,
} from '../../../model/api.js';
import { isClear } from './walk.js';

// Fills the vertices at odd depth of a tree, the door being the root. A robot on such a vertex probes each child for an
// unfinished grandchild, while its successor waits on the parent, and so keeps the way back free. Unlike the scout's, its
// memory is bounded, so `prove` applies. docs/one-hop.md gives the pseudocode.
const QUIET = 'QUIET';
/** At even depth: "I will not enter your vertex". At odd depth: "I am leaving mine for good". */
const SIGNAL = 'SIGNAL';

interface Memory {
  /** A robot is at odd depth in `search` and `leave`, and at even depth in `probe` and `pass`. */
  readonly phase: 'search' | 'leave' | 'probe' | 'pass';
  /** The port by which it came back from its last probe, or at even depth, the port to the parent. */
  readonly entry: PortLabel | null;
  /** In `probe`, the port to the robot that it has signaled to. */
  readonly held: PortLabel | null;
}

const rules = {
  wait: 'another robot has yet to answer, the way is not clear, or nothing is left to do',
  probe: 'its successor holds still, so it visits the next child',
  settle: 'no child leads to an unfinished vertex',
  hold: 'it tells the robot ahead that it will hold still',
  'no room': 'all children of the probed vertex are finished, so it goes back',
  room: 'the vertex ahead is empty or being left, so it goes back to say so',
  release: 'its successor has seen the signal, so it leaves for good',
  advance: 'it enters the vertex ahead',
};

const WAIT = { rule: 'wait' };
const inPhase = (phase: Memory['phase'], entry: PortLabel | null = null): Memory => ({ phase, entry, held: null });
const signals = ({ to }: Port): boolean => to.occupied(SIGNAL);

function search({ ports, memory }: View<Memory>): Decision<Memory> {
  const parent = ports.filter(signals).only();
  if (!parent) return WAIT;
  const children = ports.without(parent);
  const move = children.after(memory.entry).min();
  if (!move) return { rule: 'settle', color: FINISH };
  return isClear(move) ? { rule: 'probe', move, memory: inPhase('probe', move.back) } : WAIT;
}

function leave({ here, ports, memory }: View<Memory>): Decision<Memory> {
  const move = here.port(memory.entry) as Port;
  return ports.some(signals) ? WAIT : { rule: 'release', color: QUIET, move, memory: inPhase('pass', move.back) };
}

function firstUnfinished({ ports, memory }: View<Memory>): Port | undefined {
  return ports
    .without(memory.entry)
    .filter(({ to }) => !to.occupied(FINISH))
    .min();
}

function probe(view: View<Memory>): Decision<Memory> {
  const { here, memory } = view;
  const move = here.port(memory.entry);
  const ahead = firstUnfinished(view);
  if (!ahead) return move ? { rule: 'no room', color: QUIET, move, memory: inPhase('search', move.back) } : WAIT;
  // A held vertex may look empty while its robot is on a probe.
  const isHeld = ahead === here.port(memory.held);
  if (isHeld ? signals(ahead) : isClear(ahead)) {
    return move
      ? { rule: 'room', color: SIGNAL, move, memory: inPhase('leave', move.back) }
      : { rule: 'room', color: QUIET, memory: inPhase('pass') };
  }
  return !isHeld && ahead.to.occupied() ? { rule: 'hold', color: SIGNAL, memory: { ...memory, held: ahead } } : WAIT;
}

function pass(view: View<Memory>): Decision<Memory> {
  const move = firstUnfinished(view);
  return move && isClear(move) ? { rule: 'advance', move, memory: inPhase('search') } : WAIT;
}

const PHASES = { search, leave, probe, pass };

export const oneHopTree: Algorithm<Memory> = defineAlgorithm<Memory>({
  name: 'one-hop:tree',
  description: '1 hop, 3 colors and 2 remembered ports; for any tree with one door',
  visibility: 1,
  colors: [QUIET, SIGNAL],
  // Further doors take no part.
  initial: (door) => ({ color: door === 1 ? QUIET : FINISH, memory: inPhase('probe') }),
  rules,
  decide: (view) => PHASES[view.memory.phase](view),
});
