import { Budget, drive } from '../../dist/src/base/budget.js';
import { check, sweep } from '../../dist/src/exports.js';
import { generate } from '../../dist/src/graph/generators.js';
import { configure } from '../../dist/src/model/program.js';
import { vacuousIn } from '../../dist/src/proof/checker/check-invariant.js';
import { fewestVertices, instancesOf } from '../../dist/src/proof/instances.js';
import { Refinement } from '../../dist/src/proof/refinement.js';
import { diceOf, KINDS } from './algorithms.mjs';

/**
 * Proves what it can of one random algorithm, and asks the engines. `prove` itself looks for small counterexamples first,
 * which would hide a false proof, so this goes straight to the invariant and its checker.
 */
export async function compare(kind, seed, { effort, seconds }) {
  const { algorithm, ...options } = KINDS[kind](diceOf(`${kind} ${seed}`));
  const program = configure(algorithm);
  const instances = instancesOf(program, options);
  const refinement = new Refinement(program, instances, effort, new Budget());
  await drive(refinement.refine());
  await drive(refinement.salvage());
  const implied = refinement.best?.judgments.filter(({ gap }) => gap === null) ?? [];
  const proved = implied.map(({ property }) => property);
  const vacuous = vacuousIn(implied);
  const broken = ({ violations }) => violations.map(({ property }) => property);
  const sweepTo = (most, properties) =>
    sweep(algorithm, {
      ...options,
      vertices: [fewestVertices(instances), most],
      properties,
      keepGoing: true,
      workers: 1,
    });

  const refuted = broken(await sweepTo(Math.max(6, fewestVertices(instances))));
  const outcome = {
    family: options.family,
    names: program.properties.map(({ name }) => name),
    proved,
    vacuous,
    refuted,
  };
  // Such as the search's own reason for a rejection by the checker: the two must agree on what a step is.
  const disputes = /does not verify/.test(refinement.setback ?? '') ? [refinement.setback] : [];
  if (proved.length === 0) return { ...outcome, disputes, isCut: false };
  const { ports } = generate(options.family === 'cycles' ? 'cycle:40' : 'path:40');
  const large = options.start
    ? { ports, doors: [], start: options.start }
    : { ports, doors: [options.doorDegree ? 0 : 17] };
  const results = [
    await sweepTo(10, proved),
    await check(algorithm, large, { engine: 'symbolic', properties: proved, timeout: seconds }),
  ];
  disputes.push(...results.flatMap(broken).map((property) => `${property} is proved, and fails`));
  return { ...outcome, disputes, isCut: results.some(({ verdict }) => verdict === 'incomplete') };
}
