import type { Task } from '../../base/budget.js';
import { range } from '../../graph/adjacency.js';
import { applyTransitions, type LocalTransition, type Places, roundsOf } from '../../model/semantics/transitions.js';
import { type Activation, activationOf } from '../engine.js';
import { NOBODY } from '../shared/local-states.js';
import type { Actions } from './actions.js';
import type { Effect, LocalEvent } from './diagrams/events.js';
import { EMPTY, type Node } from './diagrams/nodes.js';
import type { SetFunction } from './diagrams/sets.js';
import type { Dynamics, Hop, Moves, StepCounts } from './dynamics.js';
import type { Outcomes } from './looks.js';
import type { Space, State } from './space.js';
import { Turns } from './turns.js';

/**
 * SSYNC and FSYNC. A set of states is first turned into the set of the rounds from them, in which each vertex has its
 * local state and the looks taken there. Then each vertex gets its next local state too, which drops the collisions.
 */
export class Rounds implements Dynamics {
  readonly successors: SetFunction;
  readonly into: Moves['into'];
  readonly #space: Space;
  readonly #actions: Actions;
  readonly #turns = new Turns();
  readonly #look: SetFunction;
  readonly #settle: SetFunction;
  readonly #unsettle: SetFunction;
  readonly #outcome: SetFunction;
  #hasCollision = false;

  constructor(space: Space, actions: Actions) {
    const { images, topology } = space;
    this.#space = space;
    this.#actions = actions;
    const everywhere = (event: (vertex: number) => LocalEvent): SetFunction =>
      images.afterAll(images.relation(range(topology.vertexCount).map(event)));
    this.#look = everywhere((vertex) => this.#looking(vertex));
    this.#settle = everywhere((vertex) => this.#settling(vertex));
    this.#unsettle = space.relabeling((_, value) => this.#turns.unsettled(value));
    this.#outcome = space.relabeling((_, value) => this.#turns.after(value));
    ({ successors: this.successors, into: this.into } = this.#moves((set) => this.#roundsFrom(set)));
  }

  takenBy(isChosen: (robot: number) => boolean): Moves {
    const without = this.#space.filter(
      (_, value) => !this.#turns.transitions(value).some(([robot]) => isChosen(robot)),
    );
    return this.#moves((set) => this.#space.sets.difference(this.#look(set), without(this.#look(set))));
  }

  hasCollision(): boolean {
    return this.#hasCollision;
  }

  collision(set: Node): Hop | undefined {
    const rounds = this.#colliding(set);
    return rounds === EMPTY ? undefined : this.#hopOf(this.#space.pick(rounds));
  }

  *count(set: Node): Task<StepCounts> {
    const { sets, due } = this.#space;
    const transitions = sets.nodes.count(this.#roundsFrom(set));
    if (due()) yield;
    return { transitions, collisions: sets.nodes.count(this.#colliding(set)) };
  }

  /** Where nobody acts, the state is still what it was. */
  #roundsFrom(set: Node): Node {
    return this.#space.sets.difference(this.#look(set), set);
  }

  #colliding(set: Node): Node {
    const rounds = this.#roundsFrom(set);
    return this.#space.sets.difference(rounds, this.#unsettle(this.#settle(rounds)));
  }

  #moves(roundsFrom: SetFunction): Moves {
    const space = this.#space;
    return {
      successors: (set) => this.#outcome(this.#settle(roundsFrom(set))),
      into: (target, sources) => {
        const leadingThere = space.filter((place, value) => this.#turns.after(value) === target[place]);
        const rounds = leadingThere(this.#settle(roundsFrom(sources)));
        const alike = space.sets.nodes.child(rounds, target[space.crashCount]);
        if (alike === EMPTY) return undefined;
        return this.#hopOf(space.pick(space.sets.nodes.single(space.height, target[space.crashCount], alike)));
      },
    };
  }

  #hopOf(round: State): Hop {
    const { topology, locals } = this.#space;
    const activations: Activation[] = [...round]
      .flatMap((value) => this.#turns.transitions(value))
      .map(([robot, after]) => activationOf(topology, [locals.robots[robot], locals.robots[after]]));
    return { from: round.map((value) => this.#turns.before(value)), activations };
  }

  #looking(vertex: number): LocalEvent {
    const { locals, program } = this.#space;
    const everyone = program.scheduler === 'fsync';
    const effectsOf = (local: number, outcomes: Outcomes): Effect[] => {
      const idle = new Map([...outcomes].flatMap(([robot, open]) => open.map((looked) => [looked, robot] as const)));
      const willing = [...outcomes].flatMap(([robot, ids]) => {
        // A list of its own for each kind, since that is how like robots are told.
        const open = [...ids];
        return open.length > 0 ? locals.members[local].filter((member) => member === robot).map(() => open) : [];
      });
      const values = roundsOf(willing, everyone).map((looked) => {
        const transitions = looked.map((id) => [idle.get(id) as number, locals.afterCycle(id)] as const);
        return this.#turns.numberOf({ before: local, transitions, looked, after: local });
      });
      return (everyone || values.length === 0 ? values : [local, ...values]).map((value) => ({ written: [value] }));
    };
    return this.#actions.sight.event(vertex, effectsOf, (value) => this.#turns.before(value));
  }

  #settling(vertex: number): LocalEvent {
    const { locals, levelOf, placeAt, topology } = this.#space;
    const levels = this.#space.levelsOf([vertex, ...topology.neighbors(vertex)]);
    const own = levelOf[vertex];
    const concerns = (transition: LocalTransition<number>): boolean =>
      transition.some((robot) => locals.place[robot] === vertex);
    return {
      levels,
      writes: [own],
      read: (level, value) =>
        level === own || this.#turns.transitions(value).some(concerns) ? this.#turns.unsettled(value) : NOBODY,
      effects: (values): readonly Effect[] => {
        const transitions = values.flatMap((value) => this.#turns.transitions(value).filter(concerns));
        if (transitions.length === 0) return [];
        const places = new Map(values.map((value, index) => [placeAt[levels[index]], this.#turns.before(value)]));
        // What becomes of a neighbor is for its own event to say, which knows of all who leave and enter there.
        const rules = {
          placeOf: (robot: number) => locals.place[robot],
          replace: (local: number, before: number, after: number) => locals.replace(local, before, after),
          leave: (local: number, robot: number) =>
            locals.place[robot] === vertex ? locals.leave(local, robot) : NOBODY,
          enter: (local: number, robot: number) =>
            locals.place[robot] === vertex ? locals.enter(local, robot) : NOBODY,
          mayTrade: () => locals.mayTrade(),
        };
        if (applyTransitions(rules, places as Places<number>, transitions)) {
          this.#hasCollision = true;
          return [{}];
        }
        return [{ written: [this.#turns.settled(values[levels.indexOf(own)], places.get(vertex) as number)] }];
      },
    };
  }
}
