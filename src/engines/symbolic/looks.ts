import { origins } from '../../model/algorithm/origin.js';
import { IDLE } from '../shared/local-states.js';
import { DISABLED, type Effect, type LocalEvent } from './diagrams/events.js';
import { Probe } from './probe.js';
import type { Space, State } from './space.js';

/** For each idle robot of a local state, the ids that it may have after its look. */
export type Outcomes = ReadonlyMap<number, readonly number[]>;

/** Calls the algorithm. */
export class Looks {
  readonly #space: Space;
  readonly #probe: Probe;
  /** For each place, the number of its lights. */
  readonly #shown: Int32Array;
  readonly #levels: (readonly number[])[] = [];

  constructor(space: Space) {
    const { locals, decisions, budget, program, topology } = space;
    this.#space = space;
    this.#probe = new Probe(locals, decisions.questions, budget, origins.get(program.algorithm)?.builtIn === true);
    this.#shown = new Int32Array(topology.placeCount);
  }

  /** The looks from a vertex, with the effects that `effectsOf` gives them. `localOf` reads the values of the diagram. */
  event<E extends Effect>(
    vertex: number,
    effectsOf: (local: number, outcomes: Outcomes) => readonly E[],
    localOf = (value: number): number => value,
  ): LocalEvent<E> {
    const { locals, levelOf, placeAt } = this.#space;
    const { shown, activity, actors } = locals;
    const own = levelOf[vertex];
    const levels = this.#levelsInView(vertex);
    const isIdle = (id: number): boolean => activity[id] === IDLE;
    const known = new Map<string, readonly E[]>();
    let local = 0;
    return {
      levels,
      writes: [own],
      read: (level, value) => (level !== own ? shown[localOf(value)] : actors[value].some(isIdle) ? value : DISABLED),
      effects: (readings) => {
        local = readings[levels.indexOf(own)];
        for (const [index, level] of levels.entries()) this.#shown[placeAt[level]] = readings[index];
        this.#shown[vertex] = shown[local];
        const outcomes = this.#look(actors[local].filter(isIdle));
        const key = `${local} ${[...outcomes.values()].join(' ')}`;
        if (!known.has(key)) known.set(key, effectsOf(local, outcomes));
        return known.get(key) as readonly E[];
      },
      alike: () => this.#space.byLevel(this.#probe.alike()).set(own, [local]),
    };
  }

  /** The ids that an idle robot may have after its look. */
  outcomesIn(state: State, robot: number): readonly number[] {
    const { locals, placeAt, decisions } = this.#space;
    for (const level of this.#levelsInView(locals.place[robot]))
      this.#shown[placeAt[level]] = locals.shown[state[placeAt[level]]];
    return decisions.outcomes(decisions.look(robot, this.#shown));
  }

  #look(robots: readonly number[]): Outcomes {
    const { decisions } = this.#space;
    const probe = this.#probe;
    probe.begin(-1, this.#shown);
    let outcomes: Outcomes;
    try {
      outcomes = new Map(robots.map((robot) => [robot, decisions.outcomes(decisions.lookAfresh(robot, probe))]));
    } catch (error) {
      throw probe.stoppedBy ?? error;
    }
    if (probe.stoppedBy) throw probe.stoppedBy;
    return outcomes;
  }

  #levelsInView(vertex: number): readonly number[] {
    this.#levels[vertex] ??= this.#space.levelsAround(vertex, this.#space.program.visibility);
    return this.#levels[vertex];
  }
}
