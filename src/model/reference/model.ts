import { type Instance, validateInstance } from '../../graph/instance.js';
import { Topology } from '../../graph/topology.js';
import { Decider } from '../algorithm/decider.js';
import type { Program } from '../program.js';
import { LazyScene, type Scene } from '../property/scene.js';
import type { Robot } from '../semantics/robot.js';
import {
  applyStep,
  initialState,
  isEmptyStep,
  type Look,
  type Outcome,
  pendingStep,
  type State,
  type Step,
  type Turn,
} from '../semantics/step.js';
import { givenOrder, type PortOrder } from '../view/port-order.js';
import { active } from '../view/view.js';

/** The reference model: one program on one instance, on immutable states. Plain, and the judge of all else. */
export class Model {
  readonly program: Program;
  readonly instance: Instance;
  readonly topology: Topology;
  readonly world: Decider;
  readonly initial: State;
  readonly #order: PortOrder;

  constructor(program: Program, instance: Instance) {
    this.program = program;
    this.instance = validateInstance(instance);
    this.topology = new Topology(instance);
    this.world = new Decider(program, this.topology);
    this.initial = initialState(this.world);
    this.#order = givenOrder(instance.ports);
  }

  /** The places of the unfinished robots, in ascending order. */
  activePlaces(state: State): number[] {
    return [...state.filter(active).keys()].sort((a, b) => a - b);
  }

  /** The next ASYNC step of the unfinished robot at a place. It may be an empty look. */
  stepAt(state: State, place: number): Step {
    const robot = state.get(place) as Robot;
    return robot.held ? pendingStep(robot) : this.#look(state, robot);
  }

  /** The step or round of a turn, or nothing if its robots are not there to act. FSYNC must be given them all. */
  stepOf(state: State, turn: Turn): Step | undefined {
    const robots = [...new Set(turn)].flatMap((place) => state.get(place) ?? []).filter(active);
    if (robots.length !== turn.length || turn.length === 0) return undefined;
    if (this.program.scheduler === 'async') return turn.length === 1 ? this.stepAt(state, turn[0]) : undefined;
    return { kind: 'round', looks: robots.map((robot) => this.#look(state, robot)) };
  }

  /** The places of the robots whose next step changes something. */
  enabledPlaces(state: State): number[] {
    return this.activePlaces(state).filter((place) => !isEmptyStep(this.stepAt(state, place)));
  }

  apply(state: State, step: Step): Outcome {
    return applyStep(this.world, state, step);
  }

  isEnd(state: State): boolean {
    return state.every((robot, place) => !active(robot) || isEmptyStep(this.stepAt(state, place)));
  }

  scene(state: State): Scene {
    return new LazyScene(
      this.topology,
      () => state.values(),
      () => this.isEnd(state),
    );
  }

  #look(state: State, robot: Robot): Look {
    const { first, numberOf, behind } = this.#order;
    return this.world.look(robot, { first, numberOf, behind, lightAt: (place) => state.get(place) });
  }
}
