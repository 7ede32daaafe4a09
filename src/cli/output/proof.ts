import { counted } from '../../base/text.js';
import { describeVacuity } from '../../engines/vacuous.js';
import { describeInstances } from '../../proof/instances.js';
import type { ProveResult } from '../../proof/prove.js';
import { CUT_REASONS, headline, row, scopeRows, warningRows } from './summary.js';

/** `path` is where the certificate is, if it could be written. */
export function summarizeProof(result: ProveResult, path: string | null): [string, ...string[]] {
  const { verdict, scope, cut, proved, unproved, certificate } = result;
  const rows = [...warningRows(result), ...scopeRows(scope, !scope.orientation && 'every port labeling')];
  if (verdict !== 'proved' && (verdict === 'incomplete' || certificate))
    rows.push(row('proved', proved.join(', ') || 'nothing'));
  for (const reason of new Set(verdict === 'incomplete' ? unproved.map((open) => open.reason) : [])) {
    const names = unproved.filter((open) => open.reason === reason).map(({ property }) => property);
    rows.push(row('unproved', `${names.join(', ')}: ${reason}`));
  }
  if (cut) rows.push(row('cut short', CUT_REASONS[cut]));
  if (certificate) {
    const { transitions } = certificate;
    const states = new Set(transitions.map(([state]) => state)).size;
    const size = `${counted(states, 'state')} and ${counted(transitions.length, 'transition')}`;
    rows.push(row('invariant', `an automaton of ${size}, verified on the reference model`));
    if (result.mayCollide) rows.push(row('note', 'a run ends at a collision, and this proof does not exclude one'));
    rows.push(row('certificate', path ?? 'not saved'));
  }
  return [
    headline(scope, describeInstances(scope, verdict === 'violated' ? 'some' : 'all')) + describeVacuity(result),
    ...rows,
  ];
}
