import type { SweepResult } from '../../sweep/result.js';
import { describeInstance } from '../../trace/describe-instance.js';
import { type Content, markup } from '../drawing/markup.js';
import { svgElement } from '../drawing/svg.js';
import { epochPlot } from './epoch-plot.js';
import { Report, section, table } from './report.js';

/** A sweep as one page. `summary` is what the command prints, so that both state the same scope. */
export function sweepReport(result: SweepResult, [headline, ...details]: readonly string[]): Promise<string> {
  const report = new Report();
  const rows = result.violations.map(({ property, message, trace }) => [report.link(trace, property), message]);
  return report.page(`${result.verdict}: ${headline}`, [
    section('Scope', markup`<pre>${details.map((line) => line.trim()).join('\n')}</pre>`),
    rows.length > 0 && section('Counterexamples', table(['property', 'what goes wrong'], rows)),
    section('Instances', sizeTable(result)),
    result.scope.doors === 0 && section('Starts', startTable(result)),
    section('Worst-case epochs', times(result)),
  ]);
}

function sizeTable({ sizes, scope, violatingInstances }: SweepResult): Content {
  const properties = violatingInstances === undefined ? undefined : scope.properties;
  const failures = properties ? ['failing', ...properties.map((name) => `failing ${name}`)] : [];
  const rows = sizes.map((size) => [
    size.vertices,
    size.graphs,
    size.instances,
    ...(properties ? [size.violatingInstances, ...properties.map((name) => size.violatingByProperty?.[name])] : []),
  ]);
  return table(['vertices', 'graphs', 'instances', ...failures], rows);
}

function startTable({ sizes }: SweepResult): Content {
  const rows = sizes.flatMap(({ starts = [] }) =>
    starts.map(({ graph, start, fails }) => [graph, markup`<code>${start}</code>`, fails.join(', ') || 'nothing']),
  );
  const unnamed = sizes.reduce((sum, { instances }) => sum + instances, 0n) - BigInt(rows.length);
  return [
    table(['graph', 'start', 'what fails'], rows),
    unnamed > 0n && markup`<p class="muted">${String(unnamed)} more are counted above, and not listed.</p>`,
  ];
}

function times({ epochs, verdict }: SweepResult): Content {
  if (!epochs) return markup`<p class="muted">Not measured. Add <code>--epochs</code> to plot them against |E|.</p>`;
  if (epochs.length === 0) return markup`<p class="muted">No instance was timed.</p>`;
  const rows = epochs.map(({ edges, worst, best, ratio, instance }) => [
    edges,
    worst ?? 'no end',
    ratio === null ? '' : Math.round(ratio * 100) / 100,
    best ?? 'no end',
    describeInstance(instance, Infinity),
  ]);
  return [
    verdict !== 'holds' &&
      markup`<p class="muted">The sweep is ${verdict}, so these figures may leave out instances.</p>`,
    svgElement(epochPlot(epochs)),
    table(['edges', 'worst', 'worst / edges', 'best', 'a slowest instance'], rows),
  ];
}
