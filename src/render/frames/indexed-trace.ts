import type { Topology } from '../../graph/topology.js';
import { EpochClock } from '../../model/reference/epoch-clock.js';
import { type Choice, placeOf, type Robot } from '../../model/semantics/robot.js';
import { keysOf, type Look, type Step } from '../../model/semantics/step.js';
import type { World } from '../../model/semantics/transitions.js';
import { type Frame, type Playback, playback } from '../../trace/playback.js';
import type { Trace } from '../../trace/trace.js';

/** What one robot does in a step. A round has several. */
export interface RobotStep {
  readonly robot: number;
  /** Its key in the state before the step. */
  readonly key: number;
  /** The index of the step, which is also that of the frame before it. */
  readonly index: number;
  readonly step: Exclude<Step, { kind: 'round' }>;
}

export interface RobotLook extends RobotStep {
  readonly step: Look;
}

/** A robot in one frame. */
export interface Actor extends Robot {
  readonly number: number;
  readonly place: number;
  /** The decision that it holds, or in a synchronous run, the one it takes in the coming round. */
  readonly plan: Choice | null;
}

/** A trace, indexed so that any frame can be shown at once. Frame `i` is the state after `i` steps. */
export class IndexedTrace implements Playback {
  readonly trace: Trace;
  readonly world: World;
  readonly topology: Topology;
  readonly frames: readonly Frame[];
  /** The number of steps, and so the last frame. */
  readonly length: number;
  readonly inRounds: boolean;
  /** For each step. */
  readonly robotSteps: readonly (readonly RobotStep[])[];
  /** For each step, the epoch that it falls in. */
  readonly epochs: readonly number[];
  readonly #looks: RobotLook[][] = [];

  constructor(trace: Trace) {
    const { world, frames } = playback(trace);
    const clock = new EpochClock(world, trace.scheduler);
    this.trace = trace;
    this.world = world;
    this.topology = world.topology;
    this.frames = frames;
    this.length = trace.steps.length;
    this.inRounds = trace.scheduler !== 'async';
    this.epochs = trace.steps.map((step, index) => clock.tick(frames[index].state, step));
    this.robotSteps = trace.steps.map((whole, index) => {
      const keys = keysOf(world.topology, whole);
      const parts = whole.kind === 'round' ? whole.looks : [whole];
      const { numbers } = frames[index];
      return parts.map((step, part) => ({ robot: numbers.get(keys[part]) as number, key: keys[part], index, step }));
    });
    for (const robotStep of this.robotSteps.flat().filter(isLook)) {
      this.#looks[robotStep.robot] ??= [];
      this.#looks[robotStep.robot].push(robotStep);
    }
  }

  /** The robots of a frame, in order of entry. */
  cast(frame: number): Actor[] {
    const { state, numbers } = this.frames[frame];
    const coming = new Map(this.comingRound(frame).map(({ key, step }) => [key, step.empty ? null : step]));
    return [...state]
      .map(([key, robot]): Actor => {
        const place = placeOf(this.topology, robot);
        return { ...robot, place, number: numbers.get(key) as number, plan: coming.get(key) ?? robot.held };
      })
      .sort((a, b) => a.number - b.number);
  }

  /** The steps that a frame pictures: the one before it, or the round after it. A round that collides never ends. */
  toldAt(frame: number): readonly RobotStep[] {
    return this.robotSteps[this.inRounds && !this.frames[frame].collision ? frame : frame - 1] ?? [];
  }

  /** The looks that are taken at a frame of a synchronous run. */
  comingRound(frame: number): RobotLook[] {
    return this.inRounds ? this.toldAt(frame).filter(isLook) : [];
  }

  /** The latest look of a robot that a frame shows. */
  lastLook(robot: number, frame: number): RobotLook | undefined {
    return this.#looks[robot]?.findLast(({ index }) => this.frameOf(index) <= frame);
  }

  /** The frame that pictures the decisions of a step: the one after a look, or the one before a round. */
  frameOf(index: number): number {
    return this.inRounds ? index : index + 1;
  }

  /** The vertices where something has gone wrong at a frame. */
  marked(frame: number): readonly number[] {
    return frame < this.length ? [] : (this.frames[frame].collision ?? this.trace.violation?.vertices ?? []);
  }

  isInLoop(frame: number): boolean {
    return frame >= (this.trace.loopStart ?? Infinity);
  }
}

export function isLook(robotStep: RobotStep): robotStep is RobotLook {
  return robotStep.step.kind === 'look';
}

export function isUnderWay({ phase }: Robot): boolean {
  return phase === 'ready' || phase === 'moving';
}
