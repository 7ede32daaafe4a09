import { counted } from '../src/base/text.js';
import { titleOf } from '../src/model/program.js';
import type { SweepResult } from '../src/sweep/result.js';
import type { Outcome } from './claim.js';
import { describeRanges, isComplete, type ReadingSweeps } from './sweeps.js';

type Measure = Pick<Outcome, 'status' | 'evidence' | 'timings'> & Partial<Pick<Outcome, 'summary'>>;

/** What a theorem allows its robots. */
export interface Budget {
  readonly hops: number;
  readonly colors: (doors: number) => number;
  readonly ports: number;
}

const CUT_SHORT: Measure = { status: 'not-decided', evidence: 'A measurement was cut short.' };

/** Compares the most that any robot used with what the theorem allows. */
export function spending(swept: ReadingSweeps, budget: Budget): Measure {
  const most = (measure: (result: SweepResult) => number): number => Math.max(...swept.results.map(measure));
  const doorCounts = [...new Set(swept.results.map(({ scope }) => scope.doors))];
  const items = [
    { what: 'hops', used: most(({ farthestHop }) => farthestHop), allowed: budget.hops },
    ...doorCounts.map((doors) => ({
      what: doors > 1 ? `colors with ${doors} doors` : 'colors',
      used: new Set(swept.results.flatMap(({ scope, colorsUsed }) => (scope.doors === doors ? colorsUsed : []))).size,
      allowed: budget.colors(doors),
    })),
    { what: 'remembered ports', used: most(({ mostPortsRemembered }) => mostPortsRemembered), allowed: budget.ports },
  ];
  const evidence = `Uses ${items.map(({ what, used, allowed }) => `${used} of ${allowed} ${what}`).join(', ')} (${describeRanges(swept)}).`;
  if (items.some(({ used, allowed }) => used > allowed)) return { status: 'refuted', evidence };
  return isComplete(swept) ? { status: 'holds-up-to-bound', evidence } : CUT_SHORT;
}

/** No search proves O(|E|), so this gives the largest ratio of epochs to edges on the sizes searched. */
export function pace(swept: ReadingSweeps): Measure {
  if (!isComplete(swept)) return CUT_SHORT;
  const rows = swept.results.flatMap(({ epochs = [] }) => epochs);
  const timings = swept.results.map((result) => ({
    subject: `${titleOf(result.scope.algorithm, result.scope.options)}: ${describeRanges({ ...swept, results: [result] })}`,
    rows: result.epochs ?? [],
  }));
  const endless = rows.find(({ worst }) => worst === 'unbounded');
  if (endless)
    return { status: 'refuted', evidence: `A fair run on ${counted(endless.edges, 'edge')} never ends.`, timings };
  const { worst, edges, ratio } = rows.reduce((slowest, row) =>
    (row.ratio ?? 0) > (slowest.ratio ?? 0) ? row : slowest,
  );
  const bound = (Math.ceil((ratio ?? 0) * 100) / 100).toFixed(2);
  return {
    status: 'holds-up-to-bound',
    summary: 'time only measured',
    evidence: `Measured, not proved: runs that end take at most ${bound} epochs per edge, at worst ${worst} on ${counted(edges, 'edge')} (${describeRanges(swept)}).`,
    timings,
  };
}
