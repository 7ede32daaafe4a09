import { Topology } from '../../graph/topology.js';
import type { Program } from '../../model/program.js';
import { Model } from '../../model/reference/model.js';
import { areDefault } from '../../model/semantics/choices.js';
import type { Step } from '../../model/semantics/step.js';
import type { Violation } from '../../trace/trace.js';
import type { InstanceClass } from './instance-class.js';
import { tighten } from './lasso.js';
import { SCHEDULE_STYLES, type Schedule } from './schedule.js';
import { project, type Script, scriptOf } from './script.js';
import { violationsOf } from './simulate.js';
import { Simulation } from './simulation.js';

/** The steps that shrinking the graph may simulate, and the steps that shrinking the schedule may. */
const GRAPH_BUDGET = 1_500_000;
const SCHEDULE_BUDGET = 150_000;

/** What runs on when a script ends. Whole cycles make the plainest story. */
const PLAIN: Schedule = { style: 'sequential', seed: 0 };

/**
 * Makes a violation smaller, first in its graph and start, and then in its schedule. Every candidate is run, so the result is a
 * real run that breaks the same property, though not always the smallest one.
 */
export class Shrinker {
  best: Violation;
  readonly #program: Program;
  readonly #smaller: InstanceClass['smaller'];
  /** Whether the adversary may have more to decide than who acts. */
  readonly #hasChoices: boolean;
  #spent = 0;
  #seed = 0;

  constructor(program: Program, violation: Violation, smaller: InstanceClass['smaller']) {
    this.best = violation;
    this.#program = { ...program, properties: program.properties.filter(({ name }) => name === violation.property) };
    this.#smaller = smaller;
    this.#hasChoices = program.crashes > 0 || !areDefault(program.choices);
  }

  /** Pauses after every candidate, so that the caller can stop with the best so far. */
  *shrink(): Generator<void> {
    while (yield* this.#shrinkGraph());
    this.#spent = 0;
    const model = new Model(this.#program, this.best.instance);
    for (const schedule of this.#freshSchedules(4))
      if (this.#spent < SCHEDULE_BUDGET / 2) yield this.#offer(model, schedule, []);
    for (let before: Violation | undefined; before !== this.best; ) {
      before = this.best;
      yield* this.#dropTurns(model);
      yield* this.#gatherTurns(model);
    }
  }

  *#shrinkGraph(): Generator<void, boolean> {
    const { instance, trace } = this.best;
    const [topology, script] = [new Topology(instance), scriptOf(this.best)];
    for (const reduction of this.#smaller(instance, trace.violation?.vertices[0])) {
      if (this.#spent > GRAPH_BUDGET) break;
      const model = new Model(this.#program, reduction.instance);
      const { vertexCount } = model.topology;
      this.#spent += instance.ports.length;
      // The same turns keep a rare race alive; new schedules find the failure again when the cut has shifted it.
      const attempts = [
        { schedule: PLAIN, script: project(script, topology, reduction, model.topology) },
        ...this.#freshSchedules(vertexCount <= 8 ? 4 : 1).map((schedule) => ({ schedule, script: [] })),
      ];
      for (const { schedule, script } of attempts) {
        const found = this.#attempt(model, schedule, script, 4 * this.best.steps + 1000);
        if (found) this.best = found;
        yield;
        if (found) return true;
      }
    }
    return false;
  }

  /** Delta debugging, from the end, where the turns that the failure does not need come off one by one. */
  *#dropTurns(model: Model): Generator<void> {
    for (let size = Math.ceil(this.best.steps / 2); size >= 1; size >>= 1) {
      for (let end = this.best.steps; end > 0 && this.#spent < SCHEDULE_BUDGET; end -= size) {
        yield this.#offer(model, PLAIN, scriptOf(this.best).toSpliced(Math.max(0, end - size), size));
      }
    }
  }

  /** Puts the steps of one robot together, and thins rounds out, so that only the interleaving that matters is left. */
  *#gatherTurns(model: Model): Generator<void> {
    for (let index = 1; index <= this.best.steps && this.#spent < SCHEDULE_BUDGET; index++) {
      const script = scriptOf(this.best);
      const { steps } = this.best.trace;
      const step = steps[index - 1];
      if (step.kind === 'round') {
        for (const cue of script[index - 1]) {
          const others = script[index - 1].filter((other) => other !== cue);
          yield this.#offer(model, PLAIN, script.with(index - 1, others));
        }
        continue;
      }
      const next = steps.findIndex((later, at) => at >= index && later.kind !== 'round' && follows(step, later));
      if (next <= index) continue;
      const start = steps.findLastIndex((earlier, at) => at < index && (at === 0 || !follows(steps[at - 1], earlier)));
      yield this.#offer(model, PLAIN, moved(script, next, next + 1, index));
      yield this.#offer(model, PLAIN, moved(script, index, next, start));
    }
  }

  #offer(model: Model, schedule: Schedule, script: Script): void {
    const { steps, trace } = this.best;
    // A loop is noticed only some time after it first closes.
    const found = this.#attempt(model, schedule, script, trace.loopStart === null ? steps : 4 * steps + 32);
    if (found && (found.steps - steps || clutter(found) - clutter(this.best)) < 0) this.best = found;
  }

  #attempt(model: Model, schedule: Schedule, script: Script, maxSteps: number): Violation | undefined {
    const simulation = new Simulation(model, schedule, { script, maxSteps }).advance();
    this.#spent += simulation.stepCount * (simulation.ending === 'livelock' ? 10 : 1) + script.length / 4 + 1;
    const [found] = violationsOf(simulation);
    if (found || !this.#hasChoices || this.best.trace.loopStart === null || script.length === 0) return found;
    // A loop that needs the adversary's choices is gone when the script ends, before the simulation has noticed it.
    this.#spent += 10 * script.length;
    return tighten(model, simulation.run.steps.slice(0, script.length), this.best.property);
  }

  #freshSchedules(each: number): Schedule[] {
    if (this.#program.scheduler === 'fsync' && !this.#hasChoices) return [];
    const styles = Array.from({ length: each }, () => SCHEDULE_STYLES).flat();
    return styles.map((style) => ({ style, seed: this.#seed++ }));
  }
}

const NEXT_KINDS: Partial<Record<Step['kind'], readonly Step['kind'][]>> = {
  look: ['compute'],
  compute: ['depart', 'move'],
  depart: ['arrive'],
};

/** Whether `later` is the next step of the cycle that `step` belongs to. */
function follows(step: Step, later: Step): boolean {
  if (step.kind === 'round' || later.kind === 'round') return false;
  return (
    NEXT_KINDS[step.kind]?.includes(later.kind) === true && later.vertex === step.vertex && later.robot === step.robot
  );
}

/** How many sentences the story takes. */
function clutter({ trace: { steps } }: Violation): number {
  return steps.reduce(
    (sum, step, at) =>
      sum + (step.kind === 'round' ? step.looks.length : at > 0 && follows(steps[at - 1], step) ? 0 : 1),
    0,
  );
}

/** Moves the items from `start` up to `end` back to the earlier position `to`. */
function moved<T>(items: readonly T[], start: number, end: number, to: number): T[] {
  return [...items.slice(0, to), ...items.slice(start, end), ...items.slice(to, start), ...items.slice(end)];
}
