import { Budget, drive } from '../base/budget.js';
import type { Algorithm } from '../model/algorithm/algorithm.js';
import { configure } from '../model/program.js';
import { warningsOf } from '../model/warnings.js';
import { Rejection } from './checker/automaton.js';
import { checkInvariant, vacuousIn } from './checker/check-invariant.js';
import type { Proof } from './format.js';
import { excludesCollisions, proofScopeOf } from './instances.js';
import type { ProveResult } from './prove.js';

/** Checks a certificate against an algorithm, and throws an `InputError` unless it proves all that it claims. */
export async function verifyProof(proof: Proof, algorithm: Algorithm): Promise<ProveResult> {
  const { instances, properties } = proof;
  const program = configure(algorithm, { options: proof.algorithm.options, properties });
  const judgments = await drive(checkInvariant(program, instances, proof, new Budget())).catch((error) => {
    // Cells that no graph has, such as one whose robot heads for a missing edge, trip the model.
    throw error instanceof TypeError ? new Rejection(`some cells do not fit together (${error.message})`) : error;
  });
  const open = judgments.find(({ gap }) => gap !== null);
  if (open) throw new Rejection(`${open.property}: ${open.gap}`);
  const proved = judgments.map(({ property }) => property);
  return {
    verdict: 'proved',
    scope: proofScopeOf(program, instances),
    cut: null,
    proved,
    mayCollide: !excludesCollisions(program, proved),
    vacuous: vacuousIn(judgments),
    warnings: warningsOf(program, false),
    unproved: [],
    violations: [],
    certificate: proof,
  };
}
