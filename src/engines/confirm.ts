import { InputError } from '../base/errors.js';
import type { Instance } from '../graph/instance.js';
import { origins } from '../model/algorithm/origin.js';
import type { Program } from '../model/program.js';
import { EpochClock } from '../model/reference/epoch-clock.js';
import { Model } from '../model/reference/model.js';
import { Run } from '../model/reference/run.js';
import { isEmptyStep, type Step } from '../model/semantics/step.js';
import { givenOrder } from '../model/view/port-order.js';
import { type Trace, traceOf, type Violation, violationOf } from '../trace/trace.js';
import type { Finding, Script } from './engine.js';

/** Replays a finding on the reference model, which must see the same violation. `instance` gives the labeling. */
export function confirmViolation(program: Program, instance: Instance, { property, retrace }: Finding): Violation {
  const run = new Run(new Model({ ...program, properties: [property] }, instance));
  const { stem, loop } = retrace(givenOrder(instance.ports));
  for (const places of stem.concat(loop ?? [])) run.take(stepOf(run, places));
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
    for (const step of clock.obligations.obliged().map((place) => stepOf(run, [place])))
      if (isEmptyStep(step)) take(step);
  };
  for (const places of script) {
    if (program.scheduler !== 'fsync') {
      // The first pass may end an epoch, and the second then serves the new one.
      lookInVain();
      lookInVain();
    }
    take(stepOf(run, places));
  }
  if (clock.epochs !== epochs || !run.model.isEnd(run.state)) throw disagreement(run, `a run of ${epochs} epochs`);
  return traceOf(run);
}

function stepOf(run: Run, places: readonly number[]): Step {
  const step = run.model.stepOf(run.state, places);
  if (run.collision || !step) throw disagreement(run, 'a run');
  return step;
}

function disagreement({ model }: Run, what: string): Error {
  const { algorithm } = model.program;
  const problem = `the search found ${what} that does not replay on ${JSON.stringify(model.instance)}`;
  if (origins.get(algorithm)?.builtIn) return new Error(problem);
  return new InputError(`${problem}; do ${algorithm.name} and its properties answer the same way each time?`);
}
