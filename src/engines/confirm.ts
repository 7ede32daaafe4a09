import { InputError } from '../base/errors.js';
import type { Instance } from '../graph/instance.js';
import { origins } from '../model/algorithm/origin.js';
import type { Program } from '../model/program.js';
import { EpochClock } from '../model/reference/epoch-clock.js';
import { Model } from '../model/reference/model.js';
import { Run } from '../model/reference/run.js';
import { placeOf, type Robot, robotKey } from '../model/semantics/robot.js';
import { isEmptyStep, type Step } from '../model/semantics/step.js';
import { givenOrder } from '../model/view/port-order.js';
import { type Trace, traceOf, type Violation, violationOf } from '../trace/trace.js';
import type { Activation, Finding, Script } from './engine.js';

/** Replays a finding on the reference model, which must see the same violation. `instance` gives the labeling. */
export function confirmViolation(
  program: Program,
  instance: Instance,
  { property, retrace, followed }: Finding,
): Violation {
  const run = new Run(new Model({ ...program, properties: [property] }, instance));
  const { stem, loop } = retrace(givenOrder(instance.ports));
  for (const activations of stem.concat(loop ?? [])) run.take(stepOf(run, activations, followed));
  const breach = loop ? run.livelock(stem.length) : run.breaches()[0];
  if (!breach) throw disagreement(run, `a violation of ${property.name}`);
  return violationOf(run, breach, loop ? stem.length : null);
}

/** Replays a slowest run on the reference model, with the empty looks that make it take `epochs` epochs. */
export function confirmEpochs(program: Program, instance: Instance, script: Script, epochs: number): Trace {
  const run = new Run(new Model(program, instance));
  const clock = new EpochClock(run.model.world, program.scheduler);
  const take = (step: Step): void => {
    clock.tick(run.state, step);
    run.take(step);
  };
  const lookInVain = (): void => {
    clock.epochs += clock.obligations.open();
    for (const step of clock.obligations.obliged().map((key) => run.model.stepOf(run.state, [key]) as Step))
      if (isEmptyStep(step)) take(step);
  };
  for (const activations of script) {
    if (program.scheduler !== 'fsync') {
      // The first pass may end an epoch, and the second then serves the new one.
      lookInVain();
      lookInVain();
    }
    take(stepOf(run, activations));
  }
  if (clock.epochs !== epochs || !run.model.isEnd(run.state)) throw disagreement(run, `a run of ${epochs} epochs`);
  return traceOf(run);
}

/** A search does not know which robot is which, so any that fits an activation takes it. */
function stepOf(run: Run, activations: readonly Activation[], followed?: number): Step {
  const { model, state } = run;
  const turn: number[] = [];
  for (const { place, robot } of activations) {
    const fits = (other: Robot, key: number): boolean =>
      !turn.includes(key) &&
      placeOf(model.topology, other) === place &&
      (!robot || robotKey(key === followed ? { ...other, followed: true } : other) === robotKey(robot));
    turn.push(model.topology.start ? (state.findKey(fits) ?? -1) : place);
  }
  const step = activations[0].crashes
    ? model.crashAt(state, turn[0])
    : model.stepOf(
        state,
        turn,
        activations.map(({ to }) => to),
      );
  if (run.collision || !step) throw disagreement(run, 'a run');
  return step;
}

function disagreement({ model }: Run, what: string): Error {
  const { algorithm } = model.program;
  const problem = `the search found ${what} that does not replay on ${JSON.stringify(model.instance)}`;
  if (origins.get(algorithm)?.builtIn) return new Error(problem);
  return new InputError(`${problem}; do ${algorithm.name} and its properties answer the same way each time?`);
}
