import { type Algorithm, type Decision, defineAlgorithm, FINISH, type Port, type View } from '../../../model/api.js';
import { explore, isBesideDoor, planFor, type Spot, sight } from './exploration.js';
import {
  ASLEEP,
  AWAKE,
  BITS,
  CLAIM,
  DONE,
  DOOR_COLORS,
  HOME,
  homeMessage,
  KIND,
  QUIET,
  READ,
  TALK,
  turnMessage,
} from './messages.js';
import { decodeLists } from './plan.js';
import { isClear, portNumbered } from './walk.js';

// `one-hop:scout` for any number of doors, which take turns. docs/one-hop.md gives the argument.

interface Listener {
  /** The color that it shows between two bits. */
  readonly status: string;
  readonly inbox: string;
  /** The door's ports into parts of the graph that some scout has mapped, ascending. */
  readonly taken: readonly number[];
  /** The routes that are still to be walked, or `null` if it is not this door's turn. */
  readonly routes: readonly (readonly number[])[] | null;
}

/** A port to cross, bits to send, or a task. */
type Errand =
  number | string | { readonly log: readonly string[]; readonly door: number } | 'wake' | { readonly guest: number };

interface Walker {
  readonly errands: readonly Errand[];
}

type Memory = Listener | Walker;

const rules = {
  wait: 'another robot has yet to answer, the way is not clear, or nothing is left to do',
  read: 'on a door, it notes a bit and shows that it has',
  ready: 'on a door, it shows that it is ready for the next bit',
  enter: 'it leaves the door, with the first route of the plan',
  'enter to scout': 'the plan is used up, and a port of the door is not taken',
  done: 'the plan is used up, and all ports of the door are taken',
  send: 'it shows the next bit',
  sent: 'all doors beside it have read the bit',
  explore: 'the scout crosses an edge',
  plan: 'the scout is back with a map, and picks the vertices to fill',
  wake: 'the scout gives the turn to a sleeping door beside it',
  'go on': 'its message is over, the door that it woke is done, or none is left to wake here',
  walk: 'it crosses the next edge of its route',
  settle: 'it is at the end of its route',
};

const WAIT = { rule: 'wait' };

function hear(memory: Listener, port: Port, bit: string): Listener {
  const inbox = memory.inbox + bit;
  const lists = decodeLists(inbox);
  if (!lists) return { ...memory, inbox, routes: null };
  const [[kind, addressee, ...told], ...routes] = lists;
  const isMeant = kind !== KIND.claim && addressee === port.back.number;
  const taken = [...new Set([...memory.taken, port.number, ...(isMeant ? told : [])])].sort((a, b) => a - b);
  if (!isMeant) return { status: memory.status === HOME ? AWAKE : memory.status, inbox: '', taken, routes: null };
  return kind === KIND.home
    ? { status: HOME, inbox: '', taken, routes: null }
    : { status: AWAKE, inbox: '', taken, routes };
}

function enter(
  view: View<Memory>,
  memory: Listener,
  [own, ...routes]: readonly (readonly number[])[],
): Decision<Memory> {
  const { taken } = memory;
  const move = own ? portNumbered(view, own[0]) : view.ports.filter(({ number }) => !taken.includes(number)).min();
  if (!move) return { rule: 'done', color: DONE, memory: { ...memory, status: DONE, routes: null } };
  if (!isClear(move)) return WAIT;
  const door = move.back.number;
  const errands = own
    ? [turnMessage(door, taken, routes), ...own.slice(1)]
    : [homeMessage(door, taken), { log: [], door }];
  return { rule: own ? 'enter' : 'enter to scout', color: TALK, move, memory: { errands } };
}

function listen(view: View<Memory>, memory: Listener): Decision<Memory> {
  const speaker = view.ports.filter(({ to }) => to.occupied(BITS)).only();
  if (view.color === READ) return speaker ? WAIT : { rule: 'ready', color: memory.status };
  if (speaker)
    return { rule: 'read', color: READ, memory: hear(memory, speaker, speaker.to.occupied('1') ? '1' : '0') };
  const hearsTalk = view.ports.some(
    ({ to, travelers }) => to.occupied(TALK) || travelers.some(({ color }) => color === TALK),
  );
  return memory.routes && !hearsTalk ? enter(view, memory, memory.routes) : WAIT;
}

function speak(view: View<Memory>, bits: string, later: readonly Errand[]): Decision<Memory> {
  const doors = view.ports.filter(({ to }) => to.occupied(DOOR_COLORS));
  const readers = doors.count(({ to }) => to.occupied(READ));
  if (view.color === TALK || view.color === QUIET) {
    if (readers > 0) return WAIT;
    return bits ? { rule: 'send', color: bits[0] } : { rule: 'go on', color: QUIET, memory: { errands: later } };
  }
  return readers < doors.size ? WAIT : { rule: 'sent', color: TALK, memory: { errands: [bits.slice(1), ...later] } };
}

/** Runs an errand at each vertex beside a door, and ends where it began. */
function tour(spots: readonly Spot[], errand: Errand): Errand[] {
  return spots
    .filter(isBesideDoor)
    .flatMap(({ trail }) => [...trail.map(([port]) => port), errand, ...trail.map(([, back]) => back).reverse()]);
}

function scout(view: View<Memory>, seen: readonly string[], door: number): Decision<Memory> {
  const log = [...seen, sight(view, HOME)];
  const next = explore(log);
  if (typeof next === 'number')
    return { rule: 'explore', move: portNumbered(view, next), memory: { errands: [{ log, door }] } };
  const [own, ...routes] = planFor(next).routes;
  const errands = [...tour(next, CLAIM), ...tour(next, 'wake'), turnMessage(door, [], routes), ...own.slice(1)];
  return { rule: 'plan', memory: { errands } };
}

function run(view: View<Memory>, { errands }: Walker): Decision<Memory> {
  const [errand, ...later] = errands;
  const goOn = { rule: 'go on', memory: { errands: later } };
  if (errand === undefined) return { rule: 'settle', color: FINISH };
  if (errand === 'wake') {
    const guest = view.ports.filter(({ to }) => to.occupied(ASLEEP)).min()?.number;
    return guest ? { rule: 'wake', memory: { errands: [turnMessage(guest, [], []), { guest }, ...errands] } } : goOn;
  }
  if (typeof errand === 'string') return speak(view, errand, later);
  if (typeof errand === 'number') {
    const move = portNumbered(view, errand) as Port;
    return isClear(move) ? { rule: 'walk', move, memory: { errands: later } } : WAIT;
  }
  if ('log' in errand) return scout(view, errand.log, errand.door);
  return portNumbered(view, errand.guest)?.to.occupied(DONE) ? goOn : WAIT;
}

export const oneHopMultiDoor: Algorithm<Memory> = defineAlgorithm<Memory>({
  name: 'one-hop:multi-door',
  description: '1 hop, 10 colors and unbounded memory; for any connected graph with any number of doors',
  visibility: 1,
  colors: [QUIET, TALK, ...BITS, ...DOOR_COLORS],
  // Each robot on the first door believes that it has the turn, until its predecessor speaks.
  initial: (door) => ({
    color: ASLEEP,
    memory: { status: ASLEEP, inbox: '', taken: [], routes: door === 1 ? [] : null },
  }),
  rules,
  decide: (view: View<Memory>) => ('errands' in view.memory ? run(view, view.memory) : listen(view, view.memory)),
});
