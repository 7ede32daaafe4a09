import type { Budget, Task } from '../../base/budget.js';
import { active } from '../../model/view/view.js';
import { ACCEPT, type Automaton, Rejection, type Transition } from './automaton.js';
import type { Effect, LocalModel } from './local-model.js';
import { type Surroundings, UNSEEN } from './surroundings.js';

type Sent = NonNullable<Effect['sent']>;

/** A step turns a subtree of the state `before` into one of `after`, where what is above it, to `hops` hops, is `above`. */
interface Change {
  readonly before: number;
  readonly after: number;
  readonly above: number;
  readonly hops: number;
  /** A robot that it hands to its parent. */
  readonly sent?: Sent;
}

/** Throws unless every step from an accepted configuration collides or leads to an accepted one. */
export function* checkClosure(
  automaton: Automaton,
  around: Surroundings,
  model: LocalModel,
  strands: number,
  budget: Budget,
): Task<void> {
  const changes = new Map<string, Change>();
  const note = (change: Change): void => {
    const { before, after, above, hops, sent } = change;
    if (before === after && !sent) return;
    if (before === ACCEPT) throw new Rejection('a step leads to a configuration that the invariant does not accept');
    changes.set(`${before},${after},${above},${hops},${sent?.key}`, change);
  };

  const joined = memoized((cell, { robot }) => {
    const { ports, robots } = automaton.cells[cell];
    return automaton.numberOf({ ports, robots: [...robots, robot] });
  });
  const entered = memoized((state, sent) => {
    const producers = automaton.producers.get(state) ?? [];
    return new Set(producers.map(({ cell, children }) => automaton.demand(joined(cell, sent), children, 'a move')));
  });

  for (const transition of automaton.transitions) {
    if (budget.due()) yield;
    const { state: before, children } = transition;
    for (const [actor, robot] of automaton.cells[transition.cell].robots.entries()) {
      if (!active(robot)) continue;
      const hops = model.reach(robot);
      const effects = model.effects(transition, actor);
      for (const above of around.contexts(before, hops)) {
        for (const { cell, sent } of effects(above)) {
          if (sent?.link[0] !== 'd') {
            note({ before, after: automaton.demand(cell, children, 'a step'), above, hops, sent });
            continue;
          }
          const child = Math.floor(Number(sent.link.slice(1)) / strands);
          for (const state of entered(children[child], sent))
            note({ before, after: automaton.demand(cell, children.with(child, state), 'a move'), above, hops });
        }
      }
    }
  }

  const readers: Readers[] = [];
  // The loop also meets the changes that it adds.
  for (const { before, after, above, hops, sent } of changes.values()) {
    if (budget.due()) yield;
    readers[hops] ??= readersBy(automaton, around, hops);
    const parent = hops > 0 ? around.withAbove(above, UNSEEN) : UNSEEN;
    for (const [{ state, cell, children }, child] of readers[hops].get(`${before},${parent}`) ?? []) {
      note({
        before: state,
        after: automaton.demand(sent ? joined(cell, sent) : cell, children.with(child, after), 'a step'),
        above: around.parts[above].above,
        hops: Math.max(hops - 1, 0),
      });
    }
  }
}

/** The transitions that read a state, by that state and by how they look from there. */
type Readers = Map<string, (readonly [Transition, child: number])[]>;

function readersBy(automaton: Automaton, around: Surroundings, hops: number): Readers {
  const readers: Readers = new Map();
  for (const transition of automaton.transitions) {
    for (const [child, state] of transition.children.entries()) {
      const key = `${state},${hops > 0 ? around.seenFrom(transition, child, UNSEEN, hops) : UNSEEN}`;
      if (!readers.has(key)) readers.set(key, []);
      readers.get(key)?.push([transition, child]);
    }
  }
  return readers;
}

function memoized<T>(find: (number: number, sent: Sent) => T): (number: number, sent: Sent) => T {
  const known = new Map<string, T[]>();
  return (number, sent) => {
    const row = known.get(sent.key) ?? [];
    known.set(sent.key, row);
    row[number] ??= find(number, sent);
    return row[number];
  };
}
