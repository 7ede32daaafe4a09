import type { Task } from '../../base/budget.js';
import { claimedProperties } from '../../model/program.js';
import { judgeState } from '../../model/property/evaluate.js';
import { builtInProperties } from '../../model/property/problems.js';
import type { Property } from '../../model/property/property.js';
import { LazyScene } from '../../model/property/scene.js';
import type { Vacuity } from '../../model/property/vacuity.js';
import { canAct } from '../../model/semantics/robot.js';
import { active } from '../../model/view/view.js';
import { Refusal } from '../engine.js';
import type { Node } from './diagrams/nodes.js';
import type { SetFunction } from './diagrams/sets.js';
import type { Space, State } from './space.js';

export const MOST_END_STATES = 100_000;

/**
 * Judges end states by listing them. The built-in properties ask only where robots are, and whether they have finished
 * or crashed, so unless there are others, one state stands for all that agree in that.
 */
export class EndStates {
  readonly covers = new Map<string, readonly number[]>();
  readonly #space: Space;
  readonly #vacuity: Vacuity;
  readonly #properties: readonly Property[];
  readonly #deadlockFree: Property | undefined;
  readonly #asksMore: boolean;
  readonly #outlined: SetFunction;
  /** By local state, the first met that is like it. */
  readonly #outlines: number[] = [];
  readonly #firsts = new Map<string, number>();
  #listed = 0;

  constructor(space: Space, vacuity: Vacuity) {
    const { properties, algorithm } = space.program;
    this.#space = space;
    this.#vacuity = vacuity;
    this.#properties = properties.filter(({ kind }) => kind === 'end');
    this.#deadlockFree = [...properties, ...claimedProperties(algorithm)].find(
      ({ name, kind }) => name === 'deadlock-free' && kind === 'end',
    );
    this.#asksMore = this.#properties.concat(this.#deadlockFree ?? []).some((one) => !builtInProperties.includes(one));
    this.#outlined = space.relabeling((_, local) => this.#outline(local));
  }

  /** For each property that some of these end states break, one that does. */
  *judge(ends: Node, stopsAtFirst: boolean): Task<{ broken: Map<Property, State>; isWhole: boolean }> {
    const space = this.#space;
    const broken = new Map<Property, State>();
    const outlines = this.#outlined(ends);
    const isTooMany = this.#listed + space.sets.nodes.count(outlines) > MOST_END_STATES;
    for (const outline of space.statesOf(outlines)) {
      space.sets.cache.spend(4 * space.height);
      if (space.due()) yield;
      if (isTooMany && stopsAtFirst && broken.size > 0) return { broken, isWhole: false };
      if (++this.#listed > MOST_END_STATES) throw this.#tooMany();
      const robots = [...outline.subarray(0, space.crashCount)].flatMap((local) => space.locals.robotsOf(local));
      const scene = new LazyScene(
        space.topology,
        () => robots,
        () => true,
      );
      this.#vacuity.noteEnd(scene);
      if (!this.#deadlockFree || !judgeState(this.#deadlockFree, null, scene))
        this.covers.set(scene.finished.join(), scene.finished);
      for (const property of this.#properties) {
        if (broken.has(property) || !judgeState(property, null, scene)) continue;
        broken.set(property, space.pick(space.filter((place, local) => this.#outline(local) === outline[place])(ends)));
      }
    }
    return { broken, isWhole: true };
  }

  #outline(local: number): number {
    if (this.#asksMore) return local;
    if (this.#outlines[local] === undefined) {
      const { locals } = this.#space;
      const kinds = locals.robotsOf(local).map((robot) => [robot.vertex, active(robot), canAct(robot)].join());
      const key = `${locals.place[local]} ${kinds.sort()}`;
      if (!this.#firsts.has(key)) this.#firsts.set(key, local);
      this.#outlines[local] = this.#firsts.get(key) as number;
    }
    return this.#outlines[local];
  }

  #tooMany(): Refusal {
    const names = this.#properties.map(({ name }) => name).join(', ');
    return new Refusal(
      `the symbolic engine lists at most ${MOST_END_STATES.toLocaleString('en-US')} end states, and there are more, so it cannot ${names ? `judge ${names}` : 'give the covers'}; use the explicit engine`,
    );
  }
}
