import { range } from '../../graph/adjacency.js';
import {
  type Breach,
  describeCollision,
  type Histories,
  initialHistories,
  judgeState,
  nextHistories,
} from '../property/evaluate.js';
import { holdsAt } from '../property/liveness.js';
import type { Liveness, Property } from '../property/property.js';
import type { Scene } from '../property/scene.js';
import { actionsOf, type Collision, isEmptyStep, type State, type Step } from '../semantics/step.js';
import { fairStates, type Loop, loopBreach, sameState } from './lasso.js';
import type { Model } from './model.js';

const MOST_RULES_TOLD = 6;

/** One run on the reference model, judged as it goes. A step costs time in the graph's size only if a property does. */
export class Run {
  readonly model: Model;
  readonly steps: Step[] = [];
  /** After a collision, the last state before it. */
  state: State;
  collision: Collision | undefined;
  readonly #properties: readonly Property[];
  #histories: Histories;
  /** For each property that asks for something to happen once, the vertices for which it has. */
  readonly #met = new Map<Liveness, Set<number>>();

  constructor(model: Model) {
    this.model = model;
    this.state = model.initial;
    this.#properties = model.program.properties;
    this.#histories = initialHistories(this.#properties, model.scene(this.state));
    for (const property of this.#properties)
      if (property.kind === 'liveness' && (property.when === 'eventually' || property.when === 'before-end'))
        this.#met.set(property, new Set());
    this.#noteConditions(model.scene(this.state));
  }

  /** Takes a step that the model gave for the current state. */
  take(step: Step): void {
    this.steps.push(step);
    if (isEmptyStep(step)) return;
    const outcome = this.model.apply(this.state, step);
    if (outcome.collision) {
      this.collision = outcome.collision;
      return;
    }
    const transition = {
      step: withoutEmptyLooks(step),
      before: this.model.scene(this.state),
      after: this.model.scene(outcome.state),
    };
    this.#histories = nextHistories(this.#properties, this.#histories, transition);
    this.#noteConditions(transition.after);
    this.state = outcome.state;
  }

  /** The properties that the run breaks where it now stands. Pass `isEnd` if it is known, to save a look by every robot. */
  breaches(isEnd?: boolean): Breach[] {
    const { collision, model } = this;
    if (collision) {
      const message = describeCollision(model.topology, collision);
      return this.#properties
        .filter(({ kind }) => kind === 'collision')
        .map(({ name }) => ({ property: name, message, vertices: collision }));
    }
    const scene = model.scene(this.state);
    const ended = isEnd ?? scene.isEnd;
    return this.#properties.flatMap((property, index) => {
      if (property.kind === 'liveness')
        return (
          (ended && this.#livenessBreach(property, { start: this.state, steps: [] }, 'no robot can act any more')) || []
        );
      const breach =
        property.kind === 'end' && !ended ? undefined : judgeState(property, this.#histories[index], scene);
      if (!breach) return [];
      return property.kind === 'end'
        ? { ...breach, message: breach.message + this.#whyWaiting(breach.vertices) }
        : breach;
    });
  }

  /** A trace holds no empty looks, so this is the only word on why the robots at fault do nothing. */
  #whyWaiting(vertices: readonly number[]): string {
    const { model, state } = this;
    const waiting = model
      .activeKeys(state)
      .map((key) => model.stepAt(state, key))
      .filter(({ vertex }) => vertices.includes(vertex));
    const rules = waiting
      .slice(0, MOST_RULES_TOLD)
      .map(({ rule, vertex }) => `[${rule}] at ${model.topology.name(vertex)}`);
    return rules.length === 0 ? '' : `: ${rules.join(', ')}${waiting.length > rules.length ? ', and more' : ''}`;
  }

  /** The first of {@link loopBreaches}. */
  livelock(loopStart: number): Breach | undefined {
    return this.loopBreaches(loopStart)[0];
  }

  /** The properties that are broken if the steps from `loopStart` on can be repeated forever, and fairly. */
  loopBreaches(loopStart: number): Breach[] {
    const { model } = this;
    const steps = this.steps.slice(loopStart);
    if (this.collision || steps.every(isEmptyStep)) return [];
    const follow = (state: State, step: Step): State => (model.apply(state, step) as { state: State }).state;
    const loop = { start: this.steps.slice(0, loopStart).reduce(follow, model.initial), steps };
    if (!sameState(loop.start, this.state) || !fairStates(model, loop)) return [];
    const [first, last] = [loopStart + 1, this.steps.length];
    const how = `${first === last ? `step ${last}` : `steps ${first} to ${last}`} can repeat forever`;
    return this.#properties.flatMap((property) => {
      if (property.kind === 'liveness') return this.#livenessBreach(property, loop, how) ?? [];
      if (property.kind !== 'termination') return [];
      const vertices = new Set(
        steps.flatMap(actionsOf).flatMap((action) => (isEmptyStep(action) ? [] : action.vertex)),
      );
      return {
        property: property.name,
        message: `${how}, and no robot is starved`,
        vertices: [...vertices].sort((a, b) => a - b),
      };
    });
  }

  #livenessBreach(property: Liveness, loop: Loop, how: string): Breach | undefined {
    return loopBreach(this.model, property, loop, this.#met.get(property) ?? new Set(), how);
  }

  #noteConditions(scene: Scene): void {
    for (const [property, met] of this.#met) {
      const asked = range(property.vertices ? this.model.topology.vertexCount : 1);
      for (const vertex of asked) if (!met.has(vertex) && holdsAt(property, scene, vertex)) met.add(vertex);
    }
  }
}

function withoutEmptyLooks(step: Step): Step {
  return step.kind === 'round' ? { kind: 'round', looks: step.looks.filter((look) => !look.empty) } : step;
}
