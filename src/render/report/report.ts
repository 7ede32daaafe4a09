import { counted, grouped } from '../../base/text.js';
import type { Trace } from '../../trace/trace.js';
import { type Content, type Markup, markup } from '../drawing/markup.js';
import { runAnchor } from '../page/contents.js';
import { reelOf } from '../page/pages.js';
import { pageOf } from '../page/shell.js';

/** One file that holds tables, and a player for each run that they link to. */
export class Report {
  readonly #traces: Trace[] = [];

  /** A link that plays a trace. */
  link(trace: Trace, words: string): Markup {
    if (!this.#traces.includes(trace)) this.#traces.push(trace);
    const length = counted(trace.steps.length, trace.scheduler === 'async' ? 'step' : 'round');
    const size = counted(trace.instance.ports.length, 'vertex', 'vertices');
    return markup`<a href="${runAnchor(this.#traces.indexOf(trace))}">${words}</a> <span class="muted">(${size}, ${length})</span>`;
  }

  async page(title: string, sections: Content): Promise<string> {
    const reels = [];
    for (const trace of this.#traces) reels.push(await reelOf(trace));
    const body = markup`<main class="report"><h1>${title}</h1>${sections}</main>
<p class="way-back"><a href="#report">Back to the report</a></p>`;
    return pageOf(title, { kind: 'report', reels }, body);
  }
}

export function section(heading: string, content: Content): Markup {
  return markup`<section class="card"><h2>${heading}</h2>${content}</section>`;
}

export type Cell = Content | bigint;

/** A column that holds a number is set flush right. */
export function table(heads: readonly string[], rows: readonly (readonly Cell[])[]): Markup {
  const isCount = (cell: Cell): cell is number | bigint => typeof cell === 'number' || typeof cell === 'bigint';
  const kinds = heads.map((_, column) => rows.some((row) => isCount(row[column])) && markup` class="number"`);
  const body = rows.map((row) => {
    const cells = row.map((cell) => (isCount(cell) ? grouped(cell) : cell));
    return markup`<tr>${cells.map((cell, column) => markup`<td${kinds[column]}>${cell}</td>`)}</tr>\n`;
  });
  const head = heads.map((words, column) => markup`<th${kinds[column]}>${words}</th>`);
  return markup`<table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table>`;
}
