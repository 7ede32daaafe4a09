import { Map as ImmutableMap } from 'immutable';
import type { Instance } from '../graph/instance.js';
import type { Topology } from '../graph/topology.js';
import { configure } from '../model/program.js';
import { judgeState } from '../model/property/evaluate.js';
import type { Property } from '../model/property/property.js';
import { LazyScene } from '../model/property/scene.js';
import { Model } from '../model/reference/model.js';
import { idleRobot, type Robot } from '../model/semantics/robot.js';
import { NO_POINTS } from '../model/view/stored.js';
import { Horizon } from '../model/view/visible-graph.js';
import type { Slot, Slots } from './candidate-table.js';
import { propertiesOf, type Question } from './question.js';
import { tableAlgorithm } from './table.js';

/** An instance with the rules of the game. It leaves to the reference model what a robot sees and what is a good end. */
export class Board {
  readonly question: Question;
  readonly instance: Instance;
  readonly topology: Topology;
  readonly slots: Slots;
  readonly properties: readonly Property[];
  readonly #model: Model;
  /** By vertex: the other places that can be seen from it. */
  readonly #visible: number[][];
  /** By vertex: the slots of its views, by the robot's mind and the colors it sees. */
  readonly #known: Map<string, Slot>[];
  #lastView = '';

  constructor(question: Question, instance: Instance, slots: Slots) {
    this.question = question;
    this.instance = instance;
    this.slots = slots;
    this.properties = propertiesOf(question);
    const spy = tableAlgorithm(question, slots.entryActions(), (view) => {
      this.#lastView = view;
      return undefined;
    });
    this.#model = new Model(configure(spy), instance);
    this.topology = this.#model.topology;
    this.#known = instance.ports.map(() => new Map());
    this.#visible = instance.ports.map((_, vertex) => {
      const horizon = new Horizon(this.topology, vertex, question.visibility);
      return [...horizon.distances.keys(), ...horizon.edgePlaces(question.visibility)].slice(1);
    });
  }

  /** The slot of the view from a vertex. `minds` is by place, with -1 where no robot is. */
  slotAt(vertex: number, minds: readonly number[]): Slot {
    const { repertoire } = this.slots;
    let key = String.fromCharCode(minds[vertex]);
    for (const place of this.#visible[vertex]) {
      key += String.fromCharCode(minds[place] < 0 ? 0 : 1 + repertoire.colorOf(minds[place]));
    }
    let slot = this.#known[vertex].get(key);
    if (!slot) {
      this.#model.stepAt(ImmutableMap(this.#robots(minds).map((robot) => [robot.vertex, robot])), vertex);
      slot = this.slots.ofView(this.#lastView);
      this.#known[vertex].set(key, slot);
    }
    return slot;
  }

  /** The name of a property that is broken if the robots end like this. */
  flawAtEnd(minds: readonly number[]): string | undefined {
    const scene = new LazyScene(
      this.topology,
      () => this.#robots(minds),
      () => true,
    );
    return this.properties.find((property) => property.kind === 'end' && judgeState(property, null, scene))?.name;
  }

  /** Idle robots, even on edges: a look reads only their lights. */
  #robots(minds: readonly number[]): Robot[] {
    return minds.flatMap((mind, place) =>
      mind < 0 ? [] : idleRobot(place, { ...this.slots.repertoire.action(mind), points: NO_POINTS }),
    );
  }
}
