import { Map as ImmutableMap } from 'immutable';
import type { Instance } from '../graph/instance.js';
import type { Topology } from '../graph/topology.js';
import { configure } from '../model/program.js';
import { judgeState } from '../model/property/evaluate.js';
import type { Property } from '../model/property/property.js';
import { LazyScene } from '../model/property/scene.js';
import { Model } from '../model/reference/model.js';
import { type Choice, type InternalState, idleRobot, type Robot } from '../model/semantics/robot.js';
import { NO_POINTS } from '../model/view/stored.js';
import { VisibleGraph } from '../model/view/visible-graph.js';
import type { CandidateTable, TableEntry } from './candidate-table.js';
import { propertiesOf, type Question } from './question.js';
import { tableAlgorithm } from './table.js';

/** The views and end states of one instance. It leaves to the reference model what a robot sees and what is a good end. */
export class InstanceViews {
  readonly question: Question;
  readonly instance: Instance;
  readonly topology: Topology;
  readonly table: CandidateTable;
  readonly properties: readonly Property[];
  readonly #model: Model;
  /** By vertex: the other places that can be seen from it. */
  readonly #visible: number[][];
  /** By vertex: the table entries of its views, by the robot's internal state and the colors it sees. */
  readonly #known: Map<string, TableEntry>[];
  #lastView = '';

  constructor(question: Question, instance: Instance, table: CandidateTable) {
    this.question = question;
    this.instance = instance;
    this.table = table;
    this.properties = propertiesOf(question);
    const spy = tableAlgorithm(question, table.entryActions(), (view) => {
      this.#lastView = view;
      return undefined;
    });
    this.#model = new Model(configure(spy), instance);
    this.topology = this.#model.topology;
    this.#known = instance.ports.map(() => new Map());
    this.#visible = instance.ports.map((_, vertex) => {
      const visibleGraph = new VisibleGraph(this.topology, vertex, question.visibility);
      return [...visibleGraph.distances.keys(), ...visibleGraph.edgePlaces(question.visibility)].slice(1);
    });
  }

  /** The table entry of the view from a vertex. `internals` is by place, with -1 where no robot is. */
  entryAt(vertex: number, internals: readonly number[]): TableEntry {
    const { encoding } = this.table;
    let key = String.fromCharCode(internals[vertex]);
    for (const place of this.#visible[vertex]) {
      key += String.fromCharCode(internals[place] < 0 ? 0 : 1 + encoding.colorOf(internals[place]));
    }
    let entry = this.#known[vertex].get(key);
    if (!entry) {
      this.#model.stepAt(ImmutableMap(this.#robots(internals).map((robot) => [robot.vertex, robot])), vertex);
      entry = this.table.ofView(this.#lastView);
      this.#known[vertex].set(key, entry);
    }
    return entry;
  }

  /** The name of a property that is broken if the robots end like this. */
  flawAtEnd(internals: readonly number[]): string | undefined {
    const scene = new LazyScene(
      this.topology,
      () => this.#robots(internals),
      () => true,
    );
    return this.properties.find((property) => property.kind === 'end' && judgeState(property, null, scene))?.name;
  }

  internalState(action: number): InternalState {
    const { color, memory } = this.table.encoding.action(action);
    return { color, points: NO_POINTS, memory };
  }

  numberOf({ color, memory }: InternalState): number {
    return this.table.encoding.numberOf({ color, memory: memory as number, port: 0 }, 0) as number;
  }

  /** What a robot on a vertex decides by taking an action. */
  choice(vertex: number, action: number): Choice {
    const to = this.instance.ports[vertex][this.table.encoding.portOf(action) - 1] ?? null;
    return { ...this.internalState(action), rule: '', to };
  }

  /** Idle robots, even on edges: a look reads only their lights. */
  #robots(internals: readonly number[]): Robot[] {
    return internals.flatMap((internal, place) => (internal < 0 ? [] : idleRobot(place, this.internalState(internal))));
  }
}
