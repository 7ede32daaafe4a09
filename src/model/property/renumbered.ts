import { InputError } from '../../base/errors.js';
import { range } from '../../graph/adjacency.js';
import type { Permutation } from '../../graph/symmetry.js';
import { Topology } from '../../graph/topology.js';
import type { Robot } from '../semantics/robot.js';
import type { Step } from '../semantics/step.js';
import { isStoredPort, type Json } from '../view/stored.js';
import { initialHistories, judgeState, nextHistories } from './evaluate.js';
import { trust } from './guard.js';
import { holdsAt } from './liveness.js';
import type { Property } from './property.js';
import { LazyScene, type Scene } from './scene.js';

/** The history of an observer that has thrown. */
const BROKEN = '\0broken';

/** A property that throws under other numbers depends on them, and is not otherwise faulty. */
function orElse<T>(run: () => T, fallback: T): T {
  try {
    return run();
  } catch (error) {
    if (error instanceof InputError) return fallback;
    throw error;
  }
}

/** Whether a property gets to see the numbers of vertices. */
export function seesNumbers(property: Property): boolean {
  return property.kind === 'liveness' ? !property.holdsAtPlace : property.kind !== 'local' && 'holds' in property;
}

/** One graph under other numbers: vertex `v` is called `image[v]`. */
export class Renumbering {
  readonly image: Permutation;
  readonly #topology: Topology;
  readonly #robots = new WeakMap<Robot, Robot>();
  /** Several properties are shown one scene in a row. */
  #latest: readonly [original: Scene, renumbered: Scene] | undefined;

  constructor(topology: Topology, image: Permutation) {
    const preimage = range(image.length).sort((a, b) => image[a] - image[b]);
    this.image = image;
    this.#topology = new Topology({
      ports: preimage.map((vertex) => topology.neighbors(vertex).map((neighbor) => image[neighbor])),
      doors: topology.doors.map((door) => image[door]),
    });
  }

  /** A property that judges the runs on the first graph as `property` would under the new numbers. */
  of(property: Property): Property {
    const twin = this.#twinOf(property);
    trust([twin]);
    return twin;
  }

  #twinOf(property: Property): Property {
    const name = `${property.name} under ${this.image}`;
    const holds = (history: unknown, scene: Scene): boolean =>
      history !== BROKEN && orElse(() => !judgeState(property, history as Json, this.#scene(scene)), false);
    switch (property.kind) {
      case 'liveness':
        return {
          ...property,
          name,
          holds: (scene: Scene, vertex: number) => orElse(() => holdsAt(property, this.#scene(scene), vertex), false),
        };
      case 'observer':
        return {
          kind: 'observer',
          name,
          initial: (scene) => orElse(() => initialHistories([property], this.#scene(scene))[0], BROKEN),
          next: (history, { step, before, after }) => {
            if (history === BROKEN) return history;
            const transition = { step: this.#step(step), before: this.#scene(before), after: this.#scene(after) };
            return orElse(() => nextHistories([property], [history as Json], transition)[0], BROKEN);
          },
          holds,
        };
      default:
        return { kind: property.kind as 'invariant' | 'end', name, holds: (scene: Scene) => holds(null, scene) };
    }
  }

  #scene(scene: Scene): Scene {
    if (this.#latest?.[0] !== scene) this.#latest = [scene, this.#newScene(scene)];
    return this.#latest[1];
  }

  #newScene(scene: Scene): Scene {
    const renumbered = (robot: Robot): Robot => {
      if (!this.#robots.has(robot)) this.#robots.set(robot, this.#fields(robot));
      return this.#robots.get(robot) as Robot;
    };
    return new LazyScene(
      this.#topology,
      () => scene.robots.map(renumbered),
      () => scene.isEnd,
    );
  }

  #step(step: Step): Step {
    if (step.kind !== 'round') return this.#fields(step);
    return { kind: 'round', looks: step.looks.map((look) => this.#fields(look)).sort((a, b) => a.vertex - b.vertex) };
  }

  /** For a robot, a decision or an action. */
  #fields<T extends object>(whole: T): T {
    const fields = Object.entries(whole).map(([key, value]) => {
      if (value === null || value === undefined) return [key, value];
      if (key === 'vertex' || key === 'to') return [key, this.image[value]];
      return [key, key === 'held' ? this.#fields(value) : this.#ports(value)];
    });
    return Object.fromEntries(fields);
  }

  #ports(value: Json): Json {
    if (typeof value !== 'object' || value === null) return value;
    if (isStoredPort(value)) return { $port: value.$port.map((vertex) => this.image[vertex]) };
    if (Array.isArray(value)) return value.map((item) => this.#ports(item));
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, this.#ports(item)]));
  }
}
