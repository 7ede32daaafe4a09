import { type Algorithm, type Decision, defineAlgorithm, FINISH, type Light, type View } from '../../../model/api.js';
import { explore, planFor, sight } from './exploration.js';
import { decode, encode, HELLO, type Plan } from './plan.js';
import { isClear, portNumbered } from './walk.js';

// With unbounded memory, 1 hop is enough for one door. A scout maps the graph while the door waits, and picks a cover.
// Each robot then stops beside the door, blinks the rest of the plan to the next one, and walks to its own vertex.
// docs/one-hop.md gives the argument.
const QUIET = 'QUIET';
/** Beside the door: there is more to say. On the door: the bit has been read. */
const TALK = 'TALK';
const BITS = ['0', '1'];

interface Memory {
  /** The bits that it read while on the door. */
  readonly inbox: string;
  /** The bits that it has yet to send. */
  readonly outbox: string;
  /** The ports to its own vertex. */
  readonly route: readonly number[];
  /** What it has seen as a scout; `null` if it is none, or has finished its map. */
  readonly log: readonly string[] | null;
}

const rules = {
  wait: 'the other robot has yet to answer, the way is not clear, or nothing is left to do',
  read: 'on the door, it notes a bit and shows that it has',
  ready: 'on the door, it shows that it is ready for the next bit',
  enter: 'it leaves the door, with the first route of the plan',
  'enter to scout': 'the plan is used up, and a port of the door leads to an unmapped part',
  send: 'beside the door, it shows the next bit',
  sent: 'the bit has been read',
  explore: 'the scout crosses an edge',
  plan: 'the scout is back with a map, and picks the vertices to fill',
  walk: 'it follows its route',
  settle: 'it is at the end of its route',
};

const WAIT = { rule: 'wait' };

function listen(view: View<Memory>): Decision<Memory> {
  const { color, memory, ports } = view;
  const bit = BITS.find((shown) => ports.some(({ to }) => to.occupied(shown)));
  if (bit)
    return color === QUIET ? { rule: 'read', color: TALK, memory: { ...memory, inbox: memory.inbox + bit } } : WAIT;
  if (color === TALK) return { rule: 'ready', color: QUIET };
  const talks = (light: Light): boolean => light.color === TALK;
  const plan = decode(memory.inbox);
  return !plan || ports.some(({ to, travelers }) => to.occupied(talks) || travelers.some(talks))
    ? WAIT
    : enter(view, plan);
}

function enter(view: View<Memory>, { mapped, routes: [own, ...routes] }: Plan): Decision<Memory> {
  const move = own ? portNumbered(view, own[0]) : view.ports.filter(({ number }) => !mapped.includes(number)).min();
  if (!move || !isClear(move)) return WAIT;
  if (!own) return { rule: 'enter to scout', color: TALK, move, memory: { ...view.memory, outbox: HELLO, log: [] } };
  const memory = { inbox: '', outbox: encode({ mapped, routes }), route: own.slice(1), log: null };
  return { rule: 'enter', color: TALK, move, memory };
}

/** All other robots around are `QUIET` or finished, so only the door can show `TALK`. */
function talk(view: View<Memory>): Decision<Memory> {
  const { color, memory } = view;
  const isRead = view.ports.some(({ to }) => to.occupied(TALK));
  if (color === TALK) return isRead ? WAIT : { rule: 'send', color: memory.outbox[0] };
  if (!isRead) return WAIT;
  const outbox = memory.outbox.slice(1);
  return { rule: 'sent', color: outbox === '' && !memory.log ? QUIET : TALK, memory: { ...memory, outbox } };
}

function scout(view: View<Memory>, seen: readonly string[]): Decision<Memory> {
  const log = [...seen, sight(view)];
  const next = explore(log);
  if (typeof next === 'number')
    return { rule: 'explore', move: portNumbered(view, next), memory: { ...view.memory, log } };
  const plan = planFor(next);
  const [own, ...routes] = plan.routes;
  const mapped = [...(decode(view.memory.inbox) as Plan).mapped, ...plan.mapped];
  const outbox = encode({ mapped, routes }).slice(HELLO.length);
  return { rule: 'plan', memory: { inbox: '', outbox, route: own.slice(1), log: null } };
}

function walk(view: View<Memory>): Decision<Memory> {
  const [number, ...route] = view.memory.route;
  const move = portNumbered(view, number);
  if (!move) return { rule: 'settle', color: FINISH };
  return isClear(move) ? { rule: 'walk', move, memory: { ...view.memory, route } } : WAIT;
}

export const oneHopScout: Algorithm<Memory> = defineAlgorithm<Memory>({
  name: 'one-hop:scout',
  description: '1 hop, 5 colors and unbounded memory; for any connected graph with one door',
  visibility: 1,
  colors: [QUIET, TALK, ...BITS],
  // Further doors take no part.
  initial: (door) => ({ color: door === 1 ? QUIET : FINISH, memory: { inbox: '', outbox: '', route: [], log: null } }),
  rules,
  decide(view: View<Memory>): Decision<Memory> {
    const { outbox, log } = view.memory;
    if (view.onDoor) return listen(view);
    if (outbox !== '') return talk(view);
    return log ? scout(view, log) : walk(view);
  },
});
