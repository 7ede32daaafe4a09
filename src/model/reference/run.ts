import {
  type Breach,
  describeCollision,
  type Histories,
  initialHistories,
  judgeState,
  nextHistories,
} from '../property/evaluate.js';
import type { Property } from '../property/property.js';
import { Starvation } from '../semantics/fairness.js';
import { robotKey } from '../semantics/robot.js';
import { type Collision, isEmptyStep, type Look, placesOf, type State, type Step } from '../semantics/step.js';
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

  constructor(model: Model) {
    this.model = model;
    this.state = model.initial;
    this.#properties = model.program.properties;
    this.#histories = initialHistories(this.#properties, model.scene(this.state));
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
      .activePlaces(state)
      .filter((place) => vertices.includes(place))
      .sort((a, b) => a - b);
    const rules = waiting
      .slice(0, MOST_RULES_TOLD)
      .map((place) => `[${(model.stepAt(state, place) as Look).rule}] at ${model.topology.name(place)}`);
    return rules.length === 0 ? '' : `: ${rules.join(', ')}${waiting.length > rules.length ? ', and more' : ''}`;
  }

  /** The breach of termination, if the steps from `loopStart` on can be repeated forever, and fairly. */
  livelock(loopStart: number): Breach | undefined {
    const { model } = this;
    const property = this.#properties.find(({ kind }) => kind === 'termination');
    const loop = this.steps.slice(loopStart);
    if (!property || this.collision || loop.every(isEmptyStep)) return undefined;
    const follow = (state: State, step: Step): State => (model.apply(state, step) as { state: State }).state;
    const start = this.steps.slice(0, loopStart).reduce(follow, model.initial);
    if (!sameState(start, this.state)) return undefined;

    const starvation = new Starvation(model.enabledPlaces(start));
    const vertices = new Set<number>();
    loop.reduce((state, step) => {
      const next = follow(state, step);
      starvation.note(placesOf(model.topology, step), (place) => !isEmptyStep(model.stepAt(next, place)));
      for (const part of step.kind === 'round' ? step.looks : [step]) if (!isEmptyStep(part)) vertices.add(part.vertex);
      return next;
    }, start);
    if (starvation.count > 0) return undefined;
    const message = `steps ${loopStart + 1} to ${this.steps.length} can repeat forever, and no robot is starved`;
    return { property: property.name, message, vertices: [...vertices].sort((a, b) => a - b) };
  }
}

function withoutEmptyLooks(step: Step): Step {
  return step.kind === 'round' ? { kind: 'round', looks: step.looks.filter((look) => !look.empty) } : step;
}

export function sameState(one: State, other: State): boolean {
  return (
    one.size === other.size &&
    one.every((robot, place) => {
      const twin = other.get(place);
      return twin !== undefined && robotKey(twin) === robotKey(robot);
    })
  );
}
