import { counted, grouped } from '../../base/text.js';
import { describeVacuity } from '../../engines/vacuous.js';
import type { SweepResult, SweepScope } from '../../sweep/result.js';
import type { Gap } from '../../sweep/tally.js';
import {
  CUT_REASONS,
  headline,
  row,
  rulesRow,
  scopeRows,
  shorteningRows,
  table,
  uncheckedCollisionRows,
  warningRows,
} from './summary.js';
import { sizeRows } from './sweep-sizes.js';

const GAP_REASONS: Readonly<Record<Gap['cause'], string>> = {
  ...CUT_REASONS,
  failed: 'it failed',
  missing: 'no journal holds it',
};

/** `source` is the family as the user gave it. */
export function summarizeSweep(
  result: SweepResult,
  source: string,
  journalRows: readonly string[] = [],
): [headline: string, ...details: string[]] {
  const { verdict, scope, instances } = result;
  const extent = verdict === 'holds' && !scope.shard ? `all ${counted(instances, 'instance')} of ` : '';
  const { graphs, classes, states, colorsUsed, farthestHop, mostPortsRemembered, mostPortsShown } = result;
  const shown = mostPortsShown > 0 ? `, ${counted(mostPortsShown, 'port')} on a light` : '';
  return [
    headline(scope, extent + describeFamily(scope, source)) + describeVacuity(result),
    ...warningRows(result),
    ...scopeRows(scope, describePlacing(scope)),
    ...admissionRows(scope),
    row(
      'searched',
      `${counted(graphs, 'graph')}, ${counted(instances, 'instance')} in ${counted(classes, 'class', 'classes')}, ${counted(states, 'state')}`,
    ),
    ...journalRows,
    ...gapRows(result),
    ...sizeRows(result),
    ...(classes === 0
      ? [row('note', 'no instance was searched, so this says nothing of the algorithm')]
      : [
          row(
            'used',
            `${counted(colorsUsed.length, 'color')}, ${counted(farthestHop, 'hop')}, ${counted(mostPortsRemembered, 'port')} in memory${shown}`,
          ),
          rulesRow(result.unfiredRules),
        ]),
    ...shorteningRows(result.shortest),
    ...uncheckedCollisionRows(scope, result.collides),
    ...failureTable(result),
    ...epochTable(result),
  ];
}

function describePlacing({ doors, doorDegree, robots, start, orientation }: SweepScope): string {
  const labelings = orientation ? '' : ', every port labeling';
  if (start !== undefined) return `the start "${start}"${labelings}`;
  if (robots !== undefined) return `every admitted start with ${counted(robots, 'robot')} up to symmetry${labelings}`;
  return `every choice of ${counted(doors, 'door')}${doorDegree ? ` of degree ${doorDegree}` : ''}${labelings}`;
}

/** "Every start" is only as wide as the algorithm says, and by default that is narrow. */
function admissionRows({ admitted }: SweepScope): string[] {
  if (!admitted) return [];
  const { colors, towers, conditional } = admitted;
  const kinds = `robots start in ${colors.join(' or ')}, ${towers ? 'with or without towers' : 'never in a tower'}`;
  return [row('admitted', kinds + (conditional ? ", and within the algorithm's own conditions" : ''))];
}

function describeFamily(
  { family, vertices: [from, to], maxDegree, minGirth, shard }: SweepScope,
  source: string,
): string {
  const listed = `the graphs in ${source === '-' ? 'standard input' : source}`;
  return [
    shard ? `share ${shard[0]} of ${shard[1]} of ` : '',
    family.startsWith('list') ? listed : family === 'connected' ? 'connected graphs' : family,
    ` with ${from === to ? from : `${from} to ${to}`} vertices`,
    maxDegree === null ? '' : `, degree at most ${maxDegree}`,
    minGirth === null ? '' : `, girth at least ${minGirth}`,
  ].join('');
}

function gapRows({ cut, gaps, violations }: SweepResult): string[] {
  if (!cut && gaps.length === 0) return [];
  const risk = violations.length > 0 ? 'a smaller counterexample' : 'any violation';
  const named = gaps.filter(({ cause }) => cause !== 'time' && cause !== 'interrupted');
  return [
    row(
      'cut short',
      `${cut ? CUT_REASONS[cut] : 'some shards have no result'}; what was not searched may hold ${risk}`,
    ),
    ...named
      .slice(0, 5)
      .map(({ shard, cause, detail }) => row('left open', `shard ${shard}: ${GAP_REASONS[cause]} (${detail})`)),
    ...(named.length > 5 ? [row('left open', 'more shards')] : []),
  ];
}

function failureTable({ sizes, scope, violatingInstances }: SweepResult): string[] {
  if (violatingInstances === undefined) return [];
  const rows = sizes.map((size) =>
    [
      size.vertices,
      size.graphs,
      size.instances,
      size.violatingInstances,
      ...scope.properties.map((name) => size.violatingByProperty?.[name]),
    ].map((count = 0) => grouped(count)),
  );
  return [
    '',
    'Instances that fail:',
    ...table([['vertices', 'graphs', 'instances', 'any', ...scope.properties], ...rows]),
  ];
}

function epochTable({ epochs }: SweepResult): string[] {
  if (!epochs) return [];
  const rows = epochs.map(({ edges, worst, best, ratio }) =>
    [edges, worst, ratio?.toFixed(2), best].map((cell) => String(cell ?? '-')),
  );
  return ['', 'Epochs:', ...table([['edges', 'worst', 'worst/edges', 'best'], ...rows])];
}
