import { range } from '../../graph/adjacency.js';
import { afterCrash } from '../../model/semantics/transitions.js';
import { PENDING } from '../shared/local-states.js';
import type { Effect, LocalEvent } from './diagrams/events.js';
import type { SetFunction } from './diagrams/sets.js';
import { Looks } from './looks.js';
import type { Space } from './space.js';

/** One robot's ASYNC step or crash, between given local states. */
export interface LocalStep extends Effect {
  readonly kind: 'look' | 'pending' | 'crash';
  /** The ids of the robot before and after. */
  readonly robot: number;
  readonly after: number;
  /** One place or two, the higher first, with their local states before. `written` is missing if the step collides. */
  readonly places: readonly number[];
  readonly read: readonly number[];
}

export type Action = LocalEvent<LocalStep>;

const NO_STEPS: readonly LocalStep[] = [];

/** The steps of single robots, as events. What a step does is looked up in the table of local states. */
export class Actions {
  readonly sight: Looks;
  readonly looks: readonly Action[];
  /** The steps of robots that hold a decision. */
  readonly pending: readonly Action[];
  readonly crashes: readonly Action[];
  /** All that were met so far. */
  readonly steps: LocalStep[] = [];
  /** Keeps the end states. */
  readonly ends: SetFunction;
  hasCollision = false;
  readonly #space: Space;
  /** By the local state that has the robot afterward. */
  readonly #into = new Map<number, LocalStep[]>();

  constructor(space: Space) {
    const { topology, program, levelOf } = space;
    this.#space = space;
    this.sight = new Looks(space);
    const vertices = range(topology.vertexCount);
    this.looks = vertices.map((vertex) => this.#looking(vertex));
    const crossings = topology.edges.flatMap((ends): (readonly number[])[] =>
      program.choices.moves === 'atomic' ? [ends] : ends.map((end) => [end, topology.edgePlace(...ends)]),
    );
    const spans = program.scheduler === 'async' ? [...vertices.map((vertex) => [vertex]), ...crossings] : [];
    this.pending = spans.map((places) => this.#advancing(places));
    const mortal = program.crashes > 0 ? range(topology.placeCount).filter((place) => levelOf[place] > 0) : [];
    this.crashes = mortal.map((place) => this.#crashing(place));
    this.ends = space.images.whereNone(space.images.relation([...this.pending, ...this.looks]));
  }

  /** The steps met so far that leave their robot in a local state. */
  into(local: number): readonly LocalStep[] {
    return this.#into.get(local) ?? NO_STEPS;
  }

  /** Keeps the states in which a chosen robot has more than an empty look. */
  whereEnabled(isChosen: (robot: number) => boolean): SetFunction {
    const { images } = this.#space;
    return images.whereAny(images.relation([...this.pending, ...this.looks], ({ robot }) => isChosen(robot)));
  }

  #looking(vertex: number): Action {
    return this.sight.event(vertex, (local, outcomes) =>
      [...outcomes].flatMap(([robot, open]) =>
        open.map((after) => this.#step('look', robot, after, [vertex], [local])),
      ),
    );
  }

  /** The steps within one place, or between two. */
  #advancing(span: readonly number[]): Action {
    const { locals, placeAt } = this.#space;
    const levels = this.#space.levelsOf(span);
    const places = levels.map((level) => placeAt[level]);
    const isMine = (robot: number): boolean => {
      if (locals.activity[robot] !== PENDING) return false;
      const [from, to] = [locals.place[robot], locals.place[locals.next(robot)]];
      return places.includes(to) && (from === to) === (places.length === 1);
    };
    return {
      levels,
      writes: levels,
      read: (_, local) => local,
      effects: (read) =>
        read
          .flatMap((local) => locals.actors[local].filter(isMine))
          .map((robot) => this.#step('pending', robot, locals.next(robot), places, read)),
    };
  }

  #crashing(place: number): Action {
    const { locals, levelOf } = this.#space;
    return {
      levels: [levelOf[place]],
      writes: [levelOf[place]],
      read: (_, local) => local,
      effects: (read) =>
        locals.actors[read[0]].map((robot) =>
          this.#step('crash', robot, locals.idOf(afterCrash(locals.robots[robot])), [place], read),
        ),
    };
  }

  #step(kind: LocalStep['kind'], robot: number, after: number, places: number[], read: readonly number[]): LocalStep {
    const { locals } = this.#space;
    const to = places.indexOf(locals.place[after]);
    const local = places.length === 1 ? locals.replace(read[0], robot, after) : locals.enter(read[to], after);
    const written =
      local === undefined ? undefined : read.map((old, index) => (index === to ? local : locals.leave(old, robot)));
    const step = { kind, robot, after, places, read, written };
    this.steps.push(step);
    if (local === undefined) this.hasCollision = true;
    else this.#into.set(local, [...this.into(local), step]);
    return step;
  }
}
