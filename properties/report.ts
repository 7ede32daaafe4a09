import { markup } from '../src/render/drawing/markup.js';
import { svgElement } from '../src/render/drawing/svg.js';
import { epochPlot } from '../src/render/report/epoch-plot.js';
import { Report, section, table } from '../src/render/report/report.js';
import type { ClaimResult } from './claim.js';
import { scopeOf } from './table.js';
import { failureOf } from './wording.js';

/** The trial of the paper's statements as one page. `summary` is the tally that the command prints. */
export function claimsReport(results: readonly ClaimResult[], [scope, ...tally]: readonly string[]): Promise<string> {
  const report = new Report();
  const rows = results.map((result) => {
    const { title, statement, algorithm, status, evidence, violations } = result;
    return [
      markup`<b>${title}.</b> ${statement}${algorithm && markup`<p class="muted">${algorithm}</p>`}`,
      markup`<span class="status ${status === 'refuted' && 'alarm'}">${status}</span>`,
      scopeOf(result),
      [
        evidence,
        violations.map(({ trace, property }) => markup`<p>${report.link(trace, `Play: ${failureOf(property)}`)}</p>`),
      ],
    ];
  });
  // Several statements can rest on one measurement.
  const timings = new Map(
    results.flatMap((result) => result.timings.map(({ subject, rows: times }) => [subject, times])),
  );
  const plots = [...timings]
    .filter(([, times]) => times.length > 0)
    .map(
      ([subject, times]) => markup`<figure>${svgElement(epochPlot(times))}<figcaption>${subject}</figcaption></figure>`,
    );
  return report.page("The paper's statements on trial", [
    section('Summary', [scope, markup`<ul>${tally.map((line) => markup`<li>${line}</li>`)}</ul>`]),
    section('Statements', table(['statement', 'status', 'scope', 'evidence'], rows)),
    plots.length > 0 &&
      section('Worst-case epochs', [markup`<p class="muted">Over the runs that end; measured, not proved.</p>`, plots]),
  ]);
}
