import type { Breach } from '../../model/property/evaluate.js';
import { needsEveryState } from '../../model/property/property.js';
import type { Model } from '../../model/reference/model.js';
import { Run } from '../../model/reference/run.js';
import { canAct, type Robot } from '../../model/semantics/robot.js';
import { isEmptyStep, type Look, type RobotAction, type State, type Turn } from '../../model/semantics/step.js';
import { ActivationQueue } from './activation-queue.js';
import { Adversary } from './adversary.js';
import { LoopWatch } from './lasso.js';
import type { Schedule } from './schedule.js';
import type { Cue, Script } from './script.js';
import { shownBy, Watchers } from './watchers.js';

/** Why a run stopped. A `livelock` is any fair loop. After `cut-short`, nothing is known about how it would have ended. */
export type Ending = 'end-state' | 'collision' | 'livelock' | 'broken-invariant' | 'cut-short';

export interface SimulationOptions {
  /** By default {@link defaultMaxSteps}. */
  readonly maxSteps?: number;
  /** Turns to take before the schedule takes over. Those that are impossible or empty are skipped. No other robot crashes. */
  readonly script?: Script;
  /** Keeps `run.steps` empty, so that memory does not grow with the run. */
  readonly forget?: boolean;
}

/** Ample for robots that each walk the whole graph a few times. */
function defaultMaxSteps(vertices: number): number {
  return Math.min(10_000 + 50 * vertices ** 2, 50_000_000);
}

/**
 * One run of the reference model under a seeded schedule, with no empty looks. A robot whose look was empty sleeps
 * until something changes within its sight, so the cost of a step does not depend on the size of the graph.
 */
export class Simulation {
  readonly run: Run;
  /** Set once the run has stopped. */
  ending: Ending | undefined;
  /** What the run breaks where it stopped; a livelock is in {@link loopStart} instead. */
  breaches: readonly Breach[] = [];
  /** After a livelock, the number of steps before the loop. */
  loopStart: number | null = null;
  stepCount = 0;
  readonly #model: Model;
  readonly #options: Required<SimulationOptions>;
  readonly #judgesEveryState: boolean;
  readonly #activations: ActivationQueue;
  readonly #adversary: Adversary;
  readonly #watchers: Watchers;
  /** 1 for the keys that are known to have no robot that can act, which saves most look-ups in the state. */
  readonly #vacant: Uint8Array;
  #watch: LoopWatch;
  #scripted = 0;

  constructor(model: Model, schedule: Schedule, options: SimulationOptions = {}) {
    const { topology } = model;
    const { maxSteps = defaultMaxSteps(topology.vertexCount), script = [], forget = false } = options;
    const { scheduler, properties, crashes } = model.program;
    this.run = new Run(model);
    this.#model = model;
    this.#options = { maxSteps, script, forget };
    this.#judgesEveryState = properties.some(needsEveryState);
    this.#activations = new ActivationQueue(schedule, scheduler, (key) => this.run.state.get(key)?.phase ?? 'idle');
    this.#adversary = new Adversary(schedule.seed, script.length > 0 ? 0 : crashes, topology.vertexCount);
    this.#watchers = new Watchers(model);
    this.#vacant = new Uint8Array(Math.max(topology.placeCount, model.initial.size));
    for (const key of topology.start ? model.activeKeys(model.initial) : topology.doors) this.#wake(key);
    this.#watch = new LoopWatch(0, this.run.state, this.#activations.awake);
    if (this.#judgesEveryState || properties.some(({ kind }) => kind === 'local')) this.#judge();
  }

  /** Goes on until the run stops, or for `steps` more steps. */
  advance(steps = Infinity): this {
    const pause = this.stepCount + steps;
    const { awake } = this.#activations;
    const { script } = this.#options;
    while (!this.ending && this.stepCount < pause) {
      if (awake.size === 0) this.#stop('end-state', this.run.breaches(true));
      else if (this.#scripted < script.length) this.#follow(script[this.#scripted++]);
      else if (this.#adversary.takeCrash(this.stepCount))
        this.#crash(this.#adversary.victim([...awake], this.#model.activeKeys(this.run.state)));
      else this.#act(this.#activations.next());
    }
    return this;
  }

  #follow(cues: readonly Cue[]): void {
    const { awake } = this.#activations;
    if (cues[0]?.crashes) {
      this.#crash(cues[0].key);
      return;
    }
    const keys = this.#model.program.scheduler === 'fsync' ? [...awake] : cues.map(({ key }) => key);
    const turn = keys.filter((key) => awake.delete(key));
    this.#act(turn, cues);
  }

  #crash(key: number): void {
    const crash = this.#model.crashAt(this.run.state, key);
    if (!crash) return;
    this.#activations.awake.delete(key);
    this.#take([crash], false);
  }

  #act(turn: Turn, cues?: readonly Cue[]): void {
    const parts = turn.map((key) => this.#partOf(key, cues)).filter((part) => !isEmptyStep(part));
    for (const key of turn) this.#watch.starvation.serve(key);
    if (parts.length > 0) this.#take(parts, this.#model.program.scheduler !== 'async');
  }

  #partOf(key: number, cues: readonly Cue[] | undefined): RobotAction {
    const open = this.#model.stepsAt(this.run.state, key);
    if (open.length === 1) return open[0];
    const target = cues?.find((cue) => cue.key === key)?.to;
    return open.find((look) => (look as Look).to === target) ?? this.#adversary.choose(open);
  }

  #take(parts: RobotAction[], isRound: boolean): void {
    const { run } = this;
    const before = run.state;
    if (this.stepCount >= this.#options.maxSteps) {
      this.#stop('cut-short');
      return;
    }
    run.take(isRound ? { kind: 'round', looks: (parts as Look[]).sort((a, b) => a.vertex - b.vertex) } : parts[0]);
    this.stepCount++;
    if (this.#options.forget) run.steps.pop();
    if (run.collision) {
      this.#stop('collision', run.breaches());
      return;
    }
    if (isRound) for (const { to } of parts as Look[]) if (to !== null) this.#vacant[to] = 0;
    let isSuspect = this.#judgesEveryState;
    for (const part of parts) isSuspect = !this.#spread(part, isRound, before) || isSuspect;
    if (isSuspect) this.#judge();
    if (!this.ending) this.#watchForLoop();
  }

  /** Wakes the robot that took a step, and those that can see what it changed. False if a local invariant fails there. */
  #spread(part: RobotAction, isRound: boolean, before: State): boolean {
    const { topology } = this.#model;
    const { state } = this.run;
    const usesEdge = part.kind === 'depart' || part.kind === 'arrive' || (part.kind === 'crash' && 'to' in part);
    const key = part.robot ?? (usesEdge ? topology.edgePlace(part.vertex, part.to as number) : part.vertex);
    this.#touch(key);
    let holds = true;
    for (const vertex of shownBy(part, isRound, before, state)) {
      if (!topology.start && vertex !== key) this.#touch(vertex);
      for (const watcher of this.#watchers.robotsSeeing(state, vertex)) this.#wake(watcher);
      holds &&= this.#watchers.invariantsHold(state, vertex);
    }
    return holds;
  }

  #touch(key: number): void {
    const robot = this.run.state.get(key);
    this.#watch.changed(key, robot);
    this.#wakeRobot(key, robot);
  }

  #wake(key: number): void {
    if (this.#vacant[key] === 0 && !this.#activations.awake.has(key)) this.#wakeRobot(key, this.run.state.get(key));
  }

  #wakeRobot(key: number, robot: Robot | undefined): void {
    const isAble = robot !== undefined && canAct(robot);
    this.#vacant[key] = Number(!isAble);
    if (isAble && !this.#activations.awake.has(key)) this.#activations.wake(key);
  }

  #judge(): void {
    const breaches = this.run.breaches(false);
    if (breaches.length > 0) this.#stop('broken-invariant', breaches);
  }

  /** Brent's cycle detection: the state that is watched for is replaced at growing intervals. */
  #watchForLoop(): void {
    if (this.#watch.isClosed) {
      this.loopStart = this.#watch.start;
      this.#stop('livelock');
    } else if (this.stepCount > 8 + 1.5 * this.#watch.start) {
      this.#watch = new LoopWatch(this.stepCount, this.run.state, this.#activations.awake);
    }
  }

  #stop(ending: Ending, breaches: readonly Breach[] = []): void {
    this.ending = ending;
    this.breaches = breaches;
  }
}
