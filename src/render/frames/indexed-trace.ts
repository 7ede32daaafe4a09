import type { Topology } from '../../graph/topology.js';
import { EpochClock } from '../../model/reference/epoch-clock.js';
import type { Choice, Robot } from '../../model/semantics/robot.js';
import { keysOf, type Look, type Step } from '../../model/semantics/step.js';
import { type Frame, playback } from '../../trace/playback.js';
import type { Trace } from '../../trace/trace.js';

/** What one robot does in a step. A round has several. */
export interface RobotStep {
  readonly robot: number;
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
export class IndexedTrace {
  readonly trace: Trace;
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
    this.topology = world.topology;
    this.frames = frames;
    this.length = trace.steps.length;
    this.inRounds = trace.scheduler !== 'async';
    this.epochs = trace.steps.map((step, index) => clock.tick(frames[index].state, step));
    this.robotSteps = trace.steps.map((whole, index) => {
      const places = keysOf(world.topology, whole);
      const parts = whole.kind === 'round' ? whole.looks : [whole];
      return parts.map((step, part) => ({ robot: frames[index].numbers.get(places[part]) as number, index, step }));
    });
    for (const robotStep of this.robotSteps.flat().filter(isLook)) {
      this.#looks[robotStep.robot] ??= [];
      this.#looks[robotStep.robot].push(robotStep);
    }
  }

  /** The robots of a frame, in order of entry. */
  cast(frame: number): Actor[] {
    const { state, numbers } = this.frames[frame];
    const coming = new Map(this.comingRound(frame).map(({ step }) => [step.vertex, step.empty ? null : step]));
    return [...state]
      .map(([place, robot]): Actor => {
        return { ...robot, place, number: numbers.get(place) as number, plan: coming.get(place) ?? robot.held };
      })
      .sort((a, b) => a.number - b.number);
  }

  /** The looks that are taken at a frame of a synchronous run. A round that collides is never completed. */
  comingRound(frame: number): RobotLook[] {
    if (!this.inRounds) return [];
    return (this.robotSteps[this.frames[frame].collision ? frame - 1 : frame] ?? []).filter(isLook);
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
