import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../base/errors.js';
import type { Topology } from '../graph/topology.js';
import type { Algorithm } from '../model/algorithm/algorithm.js';
import { configure, storedProperties } from '../model/program.js';
import type { Breach } from '../model/property/evaluate.js';
import { Model } from '../model/reference/model.js';
import { Run } from '../model/reference/run.js';
import { completeChoices } from '../model/semantics/choices.js';
import { actionsOf, keysOf, type Step } from '../model/semantics/step.js';
import { describeLight, describeValue } from '../model/view/describe.js';
import { playback } from './playback.js';
import { type Trace, type Violation, violationOf } from './trace.js';

export interface ReplayResult {
  /** One run proves nothing about others, so a replay never says `holds`. */
  readonly verdict: 'violated' | 'no-violation-found';
  readonly violations: readonly Violation[];
}

/**
 * Runs a trace again on the reference model. Throws an `InputError` if the algorithm decides otherwise than the trace
 * says, or if the recorded violation does not happen.
 */
export function replay(trace: Trace, algorithm: Algorithm): ReplayResult {
  playback(trace);
  const { scheduler, visibility, crashes, violation, loopStart } = trace;
  const properties = violation ? storedProperties(algorithm, [violation.property]) : undefined;
  const model = new Model(
    configure(algorithm, { options: trace.algorithm.options, scheduler, visibility, crashes, properties }),
    trace.instance,
  );
  const misfit = (problem: string): InputError =>
    new InputError(`the trace does not fit ${algorithm.name}: ${problem}`);
  if (!isDeepStrictEqual(model.world.entrants, trace.algorithm.entrants))
    throw misfit('its robots enter with another color or memory');

  if (!isDeepStrictEqual({ ...model.program.choices }, { ...completeChoices(trace.model) }))
    throw misfit('it was made in another model');

  const run = new Run(model);
  let passed: Violation[] = [];
  for (const [index, recorded] of trace.steps.entries()) {
    if (!violation && passed.length === 0) passed = run.breaches(false).map((breach) => violationOf(run, breach));
    const keys = keysOf(model.topology, recorded);
    const targets = actionsOf(recorded).map((action) => (action.kind === 'look' ? action.to : null));
    const step = recorded.kind === 'crash' ? model.crashAt(run.state, keys[0]) : model.stepOf(run.state, keys, targets);
    if (!step) throw misfit(`in step ${index + 1} a robot crashes, but the run has ended`);
    if (!isDeepStrictEqual(effectOf(step), effectOf(recorded))) {
      throw misfit(
        `in step ${index + 1} the trace has ${describeStep(model.topology, recorded)}, but the algorithm gives ${describeStep(model.topology, step)}`,
      );
    }
    if (
      scheduler === 'fsync' &&
      step.kind === 'round' &&
      !model.enabledKeys(run.state).every((key) => keys.includes(key))
    ) {
      throw misfit(`round ${index + 1} leaves out a robot, which FSYNC does not allow`);
    }
    run.take(step);
  }

  const breaches: Breach[] = loopStart === null ? run.breaches() : run.loopBreaches(loopStart);
  if (violation && breaches.length === 0) throw misfit(`its steps do not violate ${violation.property}`);
  const violations = passed.length > 0 ? passed : breaches.map((breach) => violationOf(run, breach, loopStart));
  return { verdict: violations.length > 0 ? 'violated' : 'no-violation-found', violations };
}

function describeStep(graph: Topology, step: Step): string {
  if (step.kind === 'round') return step.looks.map((look) => describeStep(graph, look)).join(' and ');
  const what = `[${step.rule}] at ${graph.name(step.vertex)}`;
  if (step.kind !== 'look') return `${step.kind} ${what}`;
  const move = step.to === null ? 'stay' : `move to ${graph.name(step.to)}`;
  return `${what} (${move}, show ${describeLight(graph, step)}, remember ${describeValue(graph, step.memory)})`;
}

/** A step without the names of its rules, so that renaming a rule does not spoil saved traces. */
function effectOf(step: Step): unknown {
  return step.kind === 'round' ? step.looks.map(effectOf) : { ...step, rule: '' };
}
