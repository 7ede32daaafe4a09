import type { Task } from '../../base/budget.js';
import { range } from '../../graph/adjacency.js';
import type { Script } from '../engine.js';
import { EMPTY, type Node } from './diagrams/nodes.js';
import type { SetFunction } from './diagrams/sets.js';
import type { Dynamics, Hop, Moves } from './dynamics.js';
import { Layers, type Walk } from './layers.js';
import type { Reachable } from './reachable.js';
import type { Space, State } from './space.js';

/** Something that a loop must do: pass a state that `met` keeps, or take one of `steps`. */
interface Duty {
  readonly met: SetFunction;
  readonly steps?: Moves;
}

/** Finds fair cycles by the fixed point of Emerson and Lei, run forward. Fairness is that of `Starvation`. */
export class FairCycles {
  readonly #space: Space;
  readonly #states: Node;
  readonly #steps: Dynamics;
  readonly #fairness: () => Iterable<Duty>;

  constructor(reachable: Reachable) {
    const { space, actions, states } = reachable;
    const { locals, sets, program, topology } = space;
    this.#space = space;
    this.#states = states;
    this.#steps = reachable.cycling();
    // Where a place holds one robot at most, the place will do for its kind.
    const hasTowers = program.choices.towers !== 'none';
    const kinds = hasTowers ? [...new Set(locals.actors.flat())] : range(topology.placeCount);
    const duties: Duty[] = [];
    const serving = (kind: number): Duty => {
      const isChosen = (robot: number): boolean => (hasTowers ? robot : locals.place[robot]) === kind;
      const enabled = actions.whereEnabled(isChosen);
      return { met: (set) => sets.difference(set, enabled(set)), steps: this.#steps.takenBy(isChosen) };
    };
    this.#fairness = function* (): Iterable<Duty> {
      for (const [index, kind] of kinds.entries()) {
        duties[index] ??= serving(kind);
        yield duties[index];
      }
    };
  }

  /** A fair loop that stays `within` some of the reachable states, and passes a state that each of `visits` keeps. */
  *find(within: Node, visits: readonly SetFunction[] = []): Task<Walk | undefined> {
    if (within === EMPTY) return undefined;
    const space = this.#space;
    const { sets } = space;
    const duties = (): Duty[] => [...visits.map((met) => ({ met })), ...this.#fairness()];
    const since = sets.nodes.end;
    // The states that may still follow a fair cycle, and what they were at the start of this pass.
    const hull = [within, EMPTY];
    const isClosed = within === this.#states;
    while (hull[0] !== hull[1]) {
      do {
        if (space.due()) yield;
        space.tidy(since, hull);
        hull[1] = hull[0];
        hull[0] = sets.intersection(hull[0], this.#steps.successors(hull[0]));
      } while (hull[0] !== hull[1] && hull[0] !== EMPTY);
      if (hull[0] === EMPTY) return undefined;
      for (const duty of duties()) {
        if (space.due()) yield;
        space.tidy(since, hull);
        const done = this.#whereDone(duty, hull[0]);
        if (done === EMPTY) return undefined;
        if (done === hull[0]) continue;
        const closure = isClosed ? this.#steps.closure?.(done) : undefined;
        hull[0] = yield* closure ?? new Layers(space, this.#steps, done, hull[0]).complete();
      }
    }
    return yield* this.#loopIn(hull[0], duties());
  }

  #whereDone({ met, steps }: Duty, hull: Node): Node {
    const { sets } = this.#space;
    const passed = met(hull);
    return passed === hull || !steps ? passed : sets.union(passed, sets.intersection(steps.successors(hull), hull));
  }

  /**
   * Each state of the hull follows one in which any given duty is done. So walk back through all duties, and try to close
   * the loop. If that fails the walk has left a component for an earlier one, which can happen only so often.
   */
  *#loopIn(hull: Node, duties: readonly Duty[]): Task<Walk> {
    const space = this.#space;
    const walk = (from: Node, to: State): Task<Walk | undefined> =>
      new Layers(space, this.#steps, from, hull).walkTo(to);
    for (let end = space.pick(hull); ; ) {
      const last = this.#steps.into(end, hull) as Hop;
      const passed = [end, last.from];
      let steps: Script = [last.activations];
      let here = last.from;
      for (const duty of duties) {
        if (passed.some((state) => duty.met(space.setOf(state)) !== EMPTY)) continue;
        const way = (yield* walk(this.#whereDone(duty, hull), here)) as Walk;
        const hop = duty.met(space.setOf(way.from)) === EMPTY ? (duty.steps?.into(way.from, hull) as Hop) : undefined;
        steps = [...(hop ? [hop.activations] : []), ...way.steps, ...steps];
        here = hop?.from ?? way.from;
        passed.push(way.from, here);
      }
      const closing = yield* walk(space.setOf(end), here);
      if (closing) return { from: end, steps: closing.steps.concat(steps) };
      end = here;
    }
  }
}
