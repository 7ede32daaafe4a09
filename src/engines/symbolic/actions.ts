import { range } from '../../graph/adjacency.js';
import { afterCrash } from '../../model/semantics/transitions.js';
import { IDLE, PENDING } from '../shared/local-states.js';
import { DISABLED, type Effect, type LocalEvent } from './diagrams/events.js';
import type { SetFunction } from './diagrams/sets.js';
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
  /** By local state, and what its idle robots become. */
  readonly #lookSteps = new Map<number | string, readonly LocalStep[]>();
  readonly #shown: Int32Array;

  constructor(space: Space) {
    const { topology, program, levelOf } = space;
    this.#space = space;
    this.#shown = new Int32Array(topology.placeCount);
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

  /** The ids that an idle robot may have after its look, given the numbers of the lights at some levels. */
  outcomes(robot: number, levels: readonly number[], lights: readonly number[]): readonly number[] {
    const { decisions, placeAt } = this.#space;
    for (let index = 0; index < levels.length; index++) this.#shown[placeAt[levels[index]]] = lights[index];
    return decisions.outcomes(decisions.look(robot, this.#shown));
  }

  idleAt(local: number): readonly number[] {
    const { actors, activity } = this.#space.locals;
    return activity[local] === IDLE ? actors[local] : actors[local].filter((id) => activity[id] === IDLE);
  }

  #looking(vertex: number): Action {
    const { locals, levelOf, program } = this.#space;
    const { shown, activity, actors } = locals;
    const own = levelOf[vertex];
    const levels = this.#space.levelsAround(vertex, program.visibility);
    const isIdle = (id: number): boolean => activity[id] === IDLE;
    return {
      levels,
      writes: [own],
      read: (level, local) => (level !== own ? shown[local] : actors[local].some(isIdle) ? local : DISABLED),
      effects: (readings) => {
        const local = readings[levels.indexOf(own)];
        const lights = readings.with(levels.indexOf(own), shown[local]);
        const robots = this.idleAt(local);
        const outcomes = robots.map((robot) => this.outcomes(robot, levels, lights));
        if (outcomes.every(({ length }) => length === 0)) return NO_STEPS;
        const key = `${local} ${outcomes.join(' ')}`;
        if (!this.#lookSteps.has(key)) {
          const steps = robots.flatMap((robot, index) =>
            outcomes[index].map((after) => this.#step('look', robot, after, [vertex], [local])),
          );
          this.#lookSteps.set(key, steps);
        }
        return this.#lookSteps.get(key) as readonly LocalStep[];
      },
    };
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
