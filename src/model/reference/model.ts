import { type Instance, validateInstance } from '../../graph/instance.js';
import { Topology } from '../../graph/topology.js';
import { Decider } from '../algorithm/decider.js';
import type { Program } from '../program.js';
import { LazyScene, type Scene } from '../property/scene.js';
import type { Robot } from '../semantics/robot.js';
import { canAct } from '../semantics/robot.js';
import {
  applyStep,
  crashOf,
  initialState,
  isEmptyStep,
  type Look,
  type Outcome,
  pendingStep,
  type RobotAction,
  robotsAt,
  type State,
  type Step,
  type Turn,
} from '../semantics/step.js';
import { givenOrder, type PortOrder } from '../view/port-order.js';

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

  /** The keys of the robots that have neither finished nor crashed, in ascending order. */
  activeKeys(state: State): number[] {
    return [...state.filter(canAct).keys()].sort((a, b) => a - b);
  }

  /** The next ASYNC step of an active robot, once for each choice that it leaves open. It may be an empty look. */
  stepsAt(state: State, key: number): readonly RobotAction[] {
    const robot = state.get(key) as Robot;
    const actions = robot.held ? [pendingStep(this.world, robot)] : this.#looks(state, robot);
    return this.topology.start ? actions.map((action) => ({ ...action, robot: key })) : actions;
  }

  /** The first of {@link stepsAt}. They differ only in where the robot will go. */
  stepAt(state: State, key: number): RobotAction {
    return this.stepsAt(state, key)[0];
  }

  /**
   * The step or round of a turn, or nothing if its robots are not there to act. FSYNC must be given them all. `targets`
   * has the adversary's choice for each robot; one that is not open to it counts as the first that is.
   */
  stepOf(state: State, turn: Turn, targets: readonly (number | null | undefined)[] = []): Step | undefined {
    const robots = [...new Set(turn)].flatMap((key) => state.get(key) ?? []).filter(canAct);
    if (robots.length !== turn.length || turn.length === 0) return undefined;
    const actions = turn.map((key, index) => {
      const open = this.stepsAt(state, key);
      return open.find((action) => action.kind === 'look' && action.to === targets[index]) ?? open[0];
    });
    if (this.program.scheduler === 'async') return turn.length === 1 ? actions[0] : undefined;
    return { kind: 'round', looks: actions as Look[] };
  }

  /** The crash of a robot, if the adversary has one left. Nothing follows an end state. */
  crashAt(state: State, key: number): RobotAction | undefined {
    const robot = state.get(key);
    const isSpent = state.count(({ crashed }) => crashed === true) >= this.program.crashes;
    if (!robot || !canAct(robot) || isSpent || this.isEnd(state)) return undefined;
    return this.topology.start ? { ...crashOf(robot), robot: key } : crashOf(robot);
  }

  /** The keys of the robots whose next step changes something. */
  enabledKeys(state: State): number[] {
    return this.activeKeys(state).filter((key) => !isEmptyStep(this.stepAt(state, key)));
  }

  apply(state: State, step: Step): Outcome {
    return applyStep(this.world, state, step);
  }

  isEnd(state: State): boolean {
    return state.every((robot, key) => !canAct(robot) || isEmptyStep(this.stepAt(state, key)));
  }

  scene(state: State): Scene {
    return new LazyScene(
      this.topology,
      () => state.values(),
      () => this.isEnd(state),
    );
  }

  #looks(state: State, robot: Robot): readonly Look[] {
    const { first, numberOf, behind } = this.#order;
    return this.world.looks(robot, {
      first,
      numberOf,
      behind,
      lightsAt: (place) => robotsAt(this.topology, state, place),
    });
  }
}
