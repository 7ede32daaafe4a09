import type { Budget } from '../../base/budget.js';
import { claimedProperties, type Program } from '../../model/program.js';
import { type Histories, initialHistories, judgeState, nextHistories } from '../../model/property/evaluate.js';
import { needsEveryState, type Property } from '../../model/property/property.js';
import { LazyScene, type Scene } from '../../model/property/scene.js';
import { Vacuity } from '../../model/property/vacuity.js';
import type { Step } from '../../model/semantics/step.js';
import type { DecisionTrees } from '../shared/decision-trees.js';
import { LocalInvariantTrees } from '../shared/local-invariant-trees.js';
import { IDLE, type LocalStates, NOBODY } from '../shared/local-states.js';
import { ConditionTable } from './condition-table.js';
import { HistoryGrowth } from './history-growth.js';
import type { UnpackedState } from './unpacked-state.js';

/** What an end state amounts to. */
export interface Ending {
  readonly broken: readonly Property[];
  /** The vertices of the finished robots, unless the state is a deadlock. */
  readonly cover: readonly number[] | undefined;
}

/** Puts packed states before the properties, which are written against the reference model. */
export class PropertyEvaluator {
  readonly watchesEveryState: boolean;
  readonly hasObservers: boolean;
  readonly conditions: readonly ConditionTable[];
  readonly #vacuity: Vacuity;
  readonly #localInvariants: readonly LocalInvariantTrees[];
  readonly #properties: readonly Property[];
  readonly #deadlockFree: Property | undefined;
  readonly #locals: LocalStates;
  readonly #decisions: DecisionTrees;
  /** Only a crash leaves a robot on an edge in an end state. */
  readonly #endPlaces: number;
  readonly #endings = new Map<string, Ending>();
  readonly #histories: Histories[] = [];
  readonly #historyIds = new Map<string, number>();
  readonly #growth: HistoryGrowth;

  constructor(
    { properties, algorithm, crashes }: Program,
    locals: LocalStates,
    decisions: DecisionTrees,
    budget: Budget,
  ) {
    this.#properties = properties;
    this.#vacuity = new Vacuity(properties);
    this.#growth = new HistoryGrowth(properties, this.#histories, budget.maxStates >= 2 ** 30);
    this.#locals = locals;
    this.#endPlaces = crashes > 0 ? locals.topology.placeCount : locals.topology.vertexCount;
    this.#decisions = decisions;
    this.conditions = properties.flatMap((property) =>
      property.kind === 'liveness' ? new ConditionTable(property, locals, budget) : [],
    );
    this.#localInvariants = properties.flatMap((property) =>
      property.kind === 'local' ? new LocalInvariantTrees(property, locals, decisions.questions, budget) : [],
    );
    this.watchesEveryState =
      properties.some(needsEveryState) || this.conditions.length + this.#localInvariants.length > 0;
    this.hasObservers = properties.some(({ kind }) => kind === 'observer');
    this.#deadlockFree = [...properties, ...claimedProperties(algorithm)].find(
      ({ name, kind }) => name === 'deadlock-free' && kind === 'end',
    );
  }

  /** Valid until `state` is loaded anew. */
  scene(state: UnpackedState): Scene {
    const hasOnlyAnEmptyLook = (place: number): boolean =>
      this.#locals.actors[state.localAt[place]].every(
        (id) => this.#locals.activity[id] === IDLE && this.#decisions.look(id, state.shown) === NOBODY,
      );
    return new LazyScene(
      this.#locals.topology,
      () => state.robots(),
      () => state.active.subarray(0, state.listActive()).every(hasOnlyAnEmptyLook),
    );
  }

  ending(state: UnpackedState): Ending {
    const key = state.localAt.subarray(0, this.#endPlaces).join();
    let ending = this.#endings.get(key);
    if (!ending) {
      const scene = this.scene(state);
      this.#vacuity.noteEnd(scene);
      const broken = this.#properties.filter(
        (property) => property.kind === 'end' && judgeState(property, null, scene),
      );
      const isDeadlock = this.#deadlockFree && judgeState(this.#deadlockFree, null, scene);
      ending = { broken, cover: isDeadlock ? undefined : scene.finished };
      this.#endings.set(key, ending);
    }
    return ending;
  }

  /** The invariants and observers that a state breaks. */
  broken(state: UnpackedState, scene: Scene): Property[] {
    const histories = this.hasObservers ? this.#historiesOf(state) : [];
    const broken = this.#properties.filter(
      (property, index) => needsEveryState(property) && judgeState(property, histories[index], scene),
    );
    for (const trees of this.#localInvariants) if (!trees.holdsEverywhere(state.shown)) broken.push(trees.property);
    return broken;
  }

  initialHistory(state: UnpackedState): number {
    return this.#numbered(initialHistories(this.#properties, this.scene(state)));
  }

  nextHistory(state: UnpackedState, before: Scene, step: Step, next: UnpackedState): number {
    const old = this.#historiesOf(state);
    const transition = { step, before, after: this.scene(next) };
    const histories = nextHistories(this.#properties, old, transition);
    this.#vacuity.noteTransition(this.#properties, old, transition);
    const parent = state.words[state.words.length - 1];
    if (histories.every((history, index) => history === old[index])) return parent;
    const known = this.#histories.length;
    const number = this.#numbered(histories);
    if (number === known && this.#locals.hasCycle) this.#growth.note(number, parent, next.localAt);
    return number;
  }

  /** The properties that no search of this graph has put to the test so far. */
  untested(): readonly Property[] {
    const { robots, world, hasCycle } = this.#locals;
    return this.#vacuity.untested(() => ({
      mayCollide: world.choices.towers === 'none' && robots.some(({ held }) => held !== null && held.to !== null),
      mayLoop: hasCycle,
    }));
  }

  #historiesOf({ words }: UnpackedState): Histories {
    return this.#histories[words[words.length - 1]];
  }

  #numbered(histories: Histories): number {
    const key = JSON.stringify(histories);
    if (!this.#historyIds.has(key)) this.#historyIds.set(key, this.#histories.push(histories) - 1);
    return this.#historyIds.get(key) as number;
  }
}
