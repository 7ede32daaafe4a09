import type { Port } from '../../../model/api.js';
import {
  CALL,
  type ChainDecision,
  type ChainView,
  endOf,
  KNOCK,
  type Memory,
  OPEN,
  portsAlong,
  REST,
  RESTING,
  type Route,
  STAY,
  sees,
  WAIT,
} from './state.js';

// A chain moves like a rod. When its head takes a step, forward or back, the others do the same one after another,
// so as to stay 2 hops apart. Word then comes back from the door that all have.

export const waveRules = {
  answer: 'its predecessor calls, and it notes where that stands',
  forward: 'its predecessor is 3 hops away, and it closes up',
  back: 'its predecessor is 1 hop away, and it makes room',
  call: 'it has taken its step, or has none to take, and calls its successor',
  answered: 'its successor has answered',
  rest: 'the wave has come back, or has reached the first door',
};

export function stepForward(rule: string, view: ChainView, { role, pred, succ }: Memory): ChainDecision {
  const [move] = portsAlong(view, pred);
  const memory = { role, pred: pred.slice(1), succ: [move.back, ...succ].slice(0, 3), next: 'call' } as const;
  return { rule, color: WAIT, move, memory };
}

/** A robot on a door or beside its own has no room behind it, and no empty vertex of the chain either. */
export function stepBack(rule: string, view: ChainView, memory: Memory): ChainDecision {
  const { role, pred, succ } = memory;
  if (succ.length < 2) return { rule, color: WAIT, memory: { ...memory, next: 'call' } };
  const [move] = portsAlong(view, succ);
  return { rule, color: WAIT, move, memory: { role, pred: [move.back, ...pred], succ: succ.slice(1), next: 'call' } };
}

/** The predecessor is on the way to where it stood, or else one hop beyond. */
function routeToCaller(view: ChainView): Route | undefined {
  const { pred } = view.memory;
  const calls = (port: Port): boolean => port.to.occupied(CALL);
  const index = portsAlong(view, pred).findIndex(calls);
  if (index >= 0) return pred.slice(0, index + 1);
  const left = endOf(view, pred);
  const onward = pred.length === 0 || !left.occupied() ? left.ports.filter(calls).only() : undefined;
  return onward && [...pred, onward];
}

export function answer(view: ChainView): ChainDecision {
  const pred = routeToCaller(view);
  if (!pred) return STAY;
  const succ = view.memory.succ.slice(0, pred.length === 3 ? 2 : 3);
  return { rule: 'answer', color: WAIT, memory: { ...view.memory, role: 'follower', pred, succ, next: 'step' } };
}

function successorShows(view: ChainView, hops: number, colors: readonly string[]): boolean {
  const first = portsAlong(view, view.memory.succ.slice(0, hops)).find(({ to }) => to.occupied());
  return first?.to.occupied(colors) ?? false;
}

function rest({ memory }: ChainView): ChainDecision {
  const succ = memory.guest ? [] : memory.succ;
  return { rule: 'rest', color: memory.guest ? OPEN : REST, memory: { ...memory, succ, next: undefined } };
}

function call(view: ChainView): ChainDecision {
  if (view.onDoor && !view.memory.guest) return rest(view);
  return { rule: 'call', color: view.onDoor ? KNOCK : CALL, memory: { ...view.memory, next: 'rest' } };
}

function step(view: ChainView): ChainDecision {
  const { memory } = view;
  if (sees(view, 3, CALL)) return STAY;
  if (memory.pred.length === 3) return stepForward('forward', view, memory);
  return memory.pred.length === 1 && memory.succ.length > 1 ? stepBack('back', view, memory) : call(view);
}

/** What a robot does that shows `WAIT` or `CALL`. */
export function passWave(view: ChainView): ChainDecision {
  const { next, guest, succ } = view.memory;
  if (view.color === CALL) {
    return successorShows(view, 3, [WAIT]) && !sees(view, 2, KNOCK) ? { rule: 'answered', color: WAIT } : STAY;
  }
  if (next === 'step') return step(view);
  if (next === 'call') return call(view);
  // At 3 hops stands a door that the successor is leaving.
  const isBack = guest ? endOf(view, succ).occupied(REST) : successorShows(view, 2, RESTING);
  return isBack ? rest(view) : STAY;
}
