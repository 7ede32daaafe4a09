import { FINISH, type Port, type Ports, type Site } from '../../../model/api.js';
import {
  ASLEEP,
  type ChainDecision,
  type ChainView,
  DONE,
  KNOCK,
  NEW,
  OPEN,
  portsAlong,
  RESTING,
  STAY,
  sees,
} from './state.js';
import { stepBack, stepForward } from './wave.js';

// The head searches depth first for a target: a free neighbor with a free neighbor or a guest door. An empty vertex may lie on
// a chain, but then it holds a robot once the chain has stepped back.

export const searchRules = {
  advance: 'the head enters a free vertex with a free neighbor',
  test: 'the head steps back, to see whether its target stays empty',
  return: 'the head has seen, and steps forward again',
  finish: 'there is no further target, and a neighbor stays empty for good',
};

/** The port to a vertex, and one from there to its neighbor. */
type Target = readonly [Port, Port];

function isUnfilled(site: Site): boolean {
  return !site.occupied() || site.occupied([ASLEEP, OPEN, DONE]);
}

function exitsOf({ to }: Port): Ports {
  return to.ports.filter((port) => !to.occupied() && isUnfilled(port.to));
}

/** Targets are tried in the order of their ports, from where the search has reached. */
function nextTarget(view: ChainView): Target | undefined {
  const [port, failed] = portsAlong(view, view.memory.pred);
  const exit = port && exitsOf(port).after(failed).min();
  if (exit) return [port, exit];
  const later = view.ports
    .without(view.memory.succ[0])
    .filter((other) => !exitsOf(other).isEmpty)
    .after(port)
    .min();
  return later && [later, exitsOf(later).min() as Port];
}

/** An empty vertex of a chain lies between two of its robots. */
function mayBeOnChain({ to }: Port): boolean {
  return !to.occupied() && to.ports.count((port) => port.to.occupied(RESTING)) > 1;
}

function endTest(view: ChainView): ChainDecision {
  const { memory } = view;
  const ports = portsAlong(view, memory.pred);
  const role = ports.slice(-2).every(({ to }) => isUnfilled(to)) ? 'passed' : 'failed';
  if (ports.length === 3) return stepForward('return', view, { ...memory, role });
  return { rule: 'return', memory: { ...memory, role } };
}

function conclude(view: ChainView): ChainDecision {
  const { memory, ports } = view;
  if (memory.guest) return { rule: 'done', color: DONE, memory: { role: 'head', pred: [], succ: [] } };
  const guest = ports.filter(({ to }) => to.occupied(ASLEEP)).min();
  if (guest) return { rule: 'wake', color: KNOCK, memory: { role: 'host', pred: [guest], succ: memory.succ } };
  if (!ports.some(({ to }) => isUnfilled(to))) return STAY;
  return { rule: 'finish', color: FINISH, memory: { role: 'head', pred: [], succ: [] } };
}

/** What the head does once all robots rest. A host has searched already. */
export function lead(view: ChainView): ChainDecision {
  const { memory } = view;
  if (sees(view, 2, NEW)) return STAY;
  if (memory.role === 'testing') return endTest(view);
  if (memory.role === 'passed') return stepForward('advance', view, { ...memory, role: 'head' });
  const pred = memory.role === 'host' ? undefined : nextTarget(view);
  if (!pred) return conclude(view);
  if (pred.some(mayBeOnChain)) return stepBack('test', view, { ...memory, role: 'testing', pred });
  return stepForward('advance', view, { ...memory, role: 'head', pred });
}
