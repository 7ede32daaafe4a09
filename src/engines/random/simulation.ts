import { distancesFrom } from '../../graph/instance.js';
import type { Breach } from '../../model/property/evaluate.js';
import { needsEveryState } from '../../model/property/property.js';
import type { Model } from '../../model/reference/model.js';
import { Run } from '../../model/reference/run.js';
import { isEmptyStep, type Look, type State, type Step, type Turn } from '../../model/semantics/step.js';
import { active } from '../../model/view/view.js';
import { EventQueue } from './event-queue.js';
import { LoopWatch } from './lasso.js';
import { paceOf, type Schedule } from './schedule.js';

/** Why a run stopped. After `cut-short`, nothing is known about how it would have ended. */
export type Ending = 'end-state' | 'collision' | 'livelock' | 'broken-invariant' | 'cut-short';

export interface SimulationOptions {
  /** By default {@link defaultMaxSteps}. */
  readonly maxSteps?: number;
  /** Turns to take before the schedule takes over. Those that are impossible or empty are skipped. */
  readonly script?: readonly Turn[];
  /** Keeps `run.steps` empty, so that memory does not grow with the run. */
  readonly forget?: boolean;
}

/** Ample for robots that each walk the whole graph a few times. */
function defaultMaxSteps(vertices: number): number {
  return Math.min(10_000 + 50 * vertices ** 2, 50_000_000);
}

/** Under SSYNC, the robots that are due within this time of each other share a round. */
const ROUND_LENGTH = 0.5;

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
  readonly #pace: ReturnType<typeof paceOf>;
  readonly #roundLength: number;
  readonly #judgesEveryState: boolean;
  readonly #events = new EventQueue();
  readonly #awake = new Set<number>();
  readonly #observers: (readonly number[])[] = [];
  #watch: LoopWatch;
  #scripted = 0;
  #now: number | undefined;

  constructor(model: Model, schedule: Schedule, options: SimulationOptions = {}) {
    const { maxSteps = defaultMaxSteps(model.topology.vertexCount), script = [], forget = false } = options;
    const { scheduler, properties } = model.program;
    this.run = new Run(model);
    this.#model = model;
    this.#options = { maxSteps, script, forget };
    this.#pace = paceOf(schedule);
    this.#roundLength = scheduler === 'fsync' ? Infinity : schedule.style === 'sequential' ? 0 : ROUND_LENGTH;
    this.#judgesEveryState = properties.some(needsEveryState);
    for (const door of model.topology.doors) this.#wake(door);
    this.#watch = new LoopWatch(0, this.run.state, this.#awake);
    this.#judge();
  }

  /** Goes on until the run stops, or for `steps` more steps. */
  advance(steps = Infinity): this {
    const pause = this.stepCount + steps;
    while (!this.ending && this.stepCount < pause) {
      if (this.#awake.size === 0) this.#stop('end-state', this.run.breaches(true));
      else this.#act(this.#nextTurn());
    }
    return this;
  }

  #nextTurn(): Turn {
    const { script } = this.#options;
    const { scheduler } = this.#model.program;
    if (this.#scripted < script.length && scheduler !== 'fsync') {
      return script[this.#scripted++].filter((place) => this.#awake.delete(place));
    }
    if (this.#now === undefined) {
      this.#now = 0;
      for (const place of this.#awake) this.#book(place);
    }
    const events = this.#events;
    this.#now = events.nextTime;
    const turn = [events.take()];
    while (scheduler !== 'async' && events.nextTime < this.#now + this.#roundLength) turn.push(events.take());
    for (const place of turn) this.#awake.delete(place);
    return turn;
  }

  #act(turn: Turn): void {
    const { run } = this;
    const before = run.state;
    const parts = turn.map((place) => this.#model.stepAt(before, place)).filter((step) => !isEmptyStep(step));
    if (parts.length > 0 && this.stepCount >= this.#options.maxSteps) {
      this.#stop('cut-short');
      return;
    }
    for (const place of turn) this.#watch.starvation.serve(place);
    if (parts.length === 0) return;
    const looks = (): Look[] => (parts as Look[]).sort((a, b) => a.vertex - b.vertex);
    run.take(this.#model.program.scheduler === 'async' ? parts[0] : { kind: 'round', looks: looks() });
    this.stepCount++;
    if (this.#options.forget) run.steps.pop();
    if (run.collision) {
      this.#stop('collision', run.breaches());
      return;
    }
    for (const part of parts) this.#spread(part, before);
    this.#judge();
    if (!this.ending) this.#watchForLoop();
  }

  /** Wakes the robot that took a step, and those that can see what it changed. */
  #spread(step: Step, before: State): void {
    if (step.kind === 'round') return;
    const { topology, program } = this.#model;
    const { vertex } = step;
    if (step.kind === 'depart' || step.kind === 'arrive') {
      this.#touch(topology.edgePlace(vertex, step.to));
      this.#show(step.kind === 'depart' ? vertex : step.to);
    } else if (step.kind === 'compute') {
      const [was, is] = [before.get(vertex), this.run.state.get(vertex)];
      if (was?.color === is?.color && was?.points === is?.points) this.#touch(vertex);
      else this.#show(vertex);
    } else if (program.scheduler === 'async') {
      this.#touch(vertex);
    } else {
      this.#show(vertex);
      if (typeof step.to === 'number') this.#show(step.to);
    }
  }

  #touch(place: number): void {
    this.#watch.changed(place, this.run.state.get(place));
    this.#wake(place);
  }

  /** Whoever sees an edge sees both its ends, so the witnesses of a vertex are those of its edges too. */
  #show(vertex: number): void {
    const { topology, program } = this.#model;
    this.#touch(vertex);
    this.#observers[vertex] ??= [
      ...distancesFrom((near) => topology.neighbors(near), vertex, program.visibility).keys(),
    ];
    for (const readSet of this.#observers[vertex]) this.#wake(readSet);
  }

  #wake(place: number): void {
    if (this.#awake.has(place)) return;
    const robot = this.run.state.get(place);
    if (!robot || !active(robot)) return;
    this.#awake.add(place);
    this.#book(place);
  }

  #book(place: number): void {
    if (this.#now === undefined) return;
    this.#events.add(place, this.#now + this.#pace(this.run.state.get(place)?.phase ?? 'idle', place));
  }

  #judge(): void {
    if (!this.#judgesEveryState) return;
    const breaches = this.run.breaches(false);
    if (breaches.length > 0) this.#stop('broken-invariant', breaches);
  }

  /** Brent's cycle detection: the state that is watched for is replaced at growing intervals. */
  #watchForLoop(): void {
    if (this.#watch.isClosed) {
      this.loopStart = this.#watch.start;
      this.#stop('livelock');
    } else if (this.stepCount > 8 + 1.5 * this.#watch.start) {
      this.#watch = new LoopWatch(this.stepCount, this.run.state, this.#awake);
    }
  }

  #stop(ending: Ending, breaches: readonly Breach[] = []): void {
    this.ending = ending;
    this.breaches = breaches;
  }
}
