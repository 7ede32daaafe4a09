import { lookedOf } from '../engines/shared/decision-trees.js';
import type { Instance } from '../graph/instance.js';
import type { Topology } from '../graph/topology.js';
import type { Choice, InternalState, Robot } from '../model/semantics/robot.js';
import { describeLight, describeValue } from '../model/view/describe.js';
import { type Json, lightKey, NO_POINTS, type StoredLight } from '../model/view/stored.js';
import { FINISH } from '../model/view/view.js';
import { comment, constants, identifiers } from './syntax.js';
import type { DecisionTable } from './tabulate.js';

/** Numbers values in the order in which they are met. */
class Numbered<T> {
  readonly values: T[] = [];
  readonly #numbers = new Map<string, number>();
  readonly #keyOf: (value: T) => string;

  constructor(keyOf: (value: T) => string = JSON.stringify) {
    this.#keyOf = keyOf;
  }

  of(value: T): number {
    const key = this.#keyOf(value);
    if (!this.#numbers.has(key)) this.#numbers.set(key, this.values.push(value) - 1);
    return this.#numbers.get(key) as number;
  }
}

/** What a look decides, by number. Port 0 is to stay. */
export type Plan = readonly [light: number, memory: number, port: number];

/** The numbers and names that a model gives to lights, memories and plans. */
export class Numbering {
  readonly topology: Topology;
  readonly lights = new Numbered<StoredLight>(lightKey);
  readonly memories = new Numbered<Json>();
  readonly plans = new Numbered<Plan>();
  /** For each vertex, the ports that some plan leaves it by. */
  readonly portsUsed: Set<number>[];
  readonly #table: DecisionTable;
  readonly #instance: Instance;
  readonly #lightNames: readonly string[];

  constructor(table: DecisionTable, instance: Instance) {
    this.#table = table;
    this.#instance = instance;
    this.topology = table.locals.topology;
    this.portsUsed = instance.ports.map(() => new Set());
    // The light of nobody equals none of a robot's, whose points are an object. Plan 0 is none.
    this.lights.of({ color: '', points: [] as never });
    this.lights.of({ color: FINISH, points: NO_POINTS });
    this.plans.of([0, 0, 0]);
    for (const robot of table.locals.robots.filter(Boolean)) {
      this.lights.of(robot);
      this.memories.of(robot.memory);
      if (robot.phase === 'looked') this.portsUsed[robot.vertex].add(this.plans.values[this.#planOf(robot)][2]);
    }
    for (const ports of this.portsUsed) ports.delete(0);
    const described = this.lights.values.slice(1).map((light) => describeLight({ name: String }, light));
    this.#lightNames = ['NOBODY', ...identifiers('LIGHT', described)];
  }

  lightName(light: StoredLight | undefined): string {
    return this.#lightNames[light ? this.lights.of(light) : 0];
  }

  /** The arguments that stand for a robot's light and memory. */
  spell(robot: InternalState): [light: string, memory: string] {
    return [this.lightName(robot), String(this.memories.of(robot.memory))];
  }

  /** The plans that the adversary may pick from at a leaf of the table; none for an empty look. */
  plansAt(leaf: number): number[] {
    const { locals, decisions } = this.#table;
    return decisions.outcomes(lookedOf(leaf)).map((id) => this.#planOf(locals.robots[id]));
  }

  declarations(): string[] {
    const { palette } = this.#table.decisions.decider;
    const colorNames = identifiers('COLOR', palette);
    const [lights, plans] = [this.lights.values.slice(1), this.plans.values];
    const describePlan = ([light, memory, port]: Plan): string =>
      `${this.#lightNames[light]}, memory ${memory}, ${port === 0 ? 'stay' : `leave by port ${port}`}`;
    return [
      ...palette.map((color, index) => `#define ${colorNames[index]} ${index + 1} ${comment(color)}`),
      '',
      '/* A light is a color, and the ports that it points at. */',
      '#define NOBODY 0',
      ...lights.map(
        (light, index) =>
          `#define ${this.lightName(light)} ${index + 1} ${comment(describeLight(this.topology, light))}`,
      ),
      constants('color_of', [0, ...lights.map(({ color }) => palette.indexOf(color) + 1)]),
      '',
      ...this.memories.values.map((memory, index) =>
        comment(`memory ${index}: ${describeValue(this.topology, memory)}`),
      ),
      '',
      '/* A plan is what a look decides. An empty look gives NO_PLAN, and is no step. */',
      '#define NO_PLAN 0',
      ...plans.slice(1).map((plan, index) => comment(`plan ${index + 1}: ${describePlan(plan)}`)),
      `#define NOT_IN_TABLE ${plans.length}`,
      ...['next_light', 'next_memory', 'port_of'].map((name, field) =>
        constants(
          name,
          plans.map((plan) => plan[field]),
        ),
      ),
    ];
  }

  #planOf({ vertex, held }: Robot): number {
    const choice = held as Choice;
    const port = choice.to === null ? 0 : this.#instance.ports[vertex].indexOf(choice.to) + 1;
    return this.plans.of([this.lights.of(choice), this.memories.of(choice.memory), port]);
  }
}
