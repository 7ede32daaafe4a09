import type { Port } from '../../../model/api.js';
import { lead } from './search.js';
import {
  ASLEEP,
  CALL,
  type ChainDecision,
  type ChainView,
  DONE,
  endOf,
  KNOCK,
  type Route,
  STAY,
  WAIT,
} from './state.js';
import { stepBack, stepForward } from './wave.js';

// Several doors make one search. A head that would finish beside a sleeping door first wakes it, and waits as its host.
// Each wave of the guest's chain goes on through the host's, which steps back and forward in turn.

export const guestRules = {
  sleep: 'a guest door has sent no robot yet',
  wake: 'the head has no further target, and knocks for the sleeping door behind its smallest port',
  awake: 'that door becomes the head, and starts a wave',
  relay: 'the host passes on a wave of its guest',
  relayed: 'the guest door notes where its host stands',
  done: 'the guest door has no further target',
  'host: return': 'the guest is done, and the host steps forward again',
};

/** A door that is awake knocks too, which keeps the next one asleep. */
export function sleep(view: ChainView): ChainDecision {
  const knocker = view
    .within(2)
    .filter((site) => site.occupied(KNOCK))
    .only();
  if (knocker?.distance !== 1 || knocker.ports.filter(({ to }) => to.occupied(ASLEEP)).min()?.to !== view.here)
    return STAY;
  return { rule: 'awake', color: KNOCK, memory: { role: 'head', pred: [], succ: [], guest: true } };
}

function routeToHost({ ports }: ChainView): Route | undefined {
  const toCaller = (from: ChainView['ports']): Port | undefined => from.filter(({ to }) => to.occupied(CALL)).only();
  const direct = toCaller(ports);
  if (direct) return [direct];
  const first = ports.filter(({ to }) => toCaller(to.ports) !== undefined).min();
  return first && [first, toCaller(first.to.ports) as Port];
}

/** What a guest door does while it knocks. */
export function awaitHost(view: ChainView): ChainDecision {
  const succ = routeToHost(view);
  return succ ? { rule: 'relayed', color: WAIT, memory: { ...view.memory, succ, next: 'rest' } } : STAY;
}

export function host(view: ChainView): ChainDecision {
  const { memory } = view;
  const door = endOf(view, memory.pred);
  const hasSteppedBack = memory.pred.length === 2;
  if (door.occupied(KNOCK)) return (hasSteppedBack ? stepForward : stepBack)('relay', view, memory);
  if (!door.occupied(DONE)) return STAY;
  return hasSteppedBack ? stepForward('host: return', view, memory) : lead(view);
}
