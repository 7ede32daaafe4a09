import { isEmptyStep } from '../../model/semantics/step.js';
import { type Content, type Markup, markup } from '../drawing/markup.js';
import { alarmOf, tellRobotStep } from '../frames/captions.js';
import type { IndexedTrace } from '../frames/indexed-trace.js';
import type { Position } from './contents.js';

/** The adversary's choices. `ticked` are the places picked for the next SSYNC round. */
export function offersPanel(
  indexed: IndexedTrace,
  frame: number,
  position: Position,
  ticked: ReadonlySet<number>,
  notice: string,
): Markup {
  const earlier = markup`<p class="muted">This is an earlier state.</p><button data-action="branch">Drop the later steps and go on from here</button>`;
  return markup`<h2>You are the adversary</h2>
<div class="offers">${frame < indexed.length ? earlier : choices(indexed, position, ticked)}</div>
<div class="controls">
<button data-action="undo" ${indexed.length === 0 && 'disabled'}><kbd>U</kbd> Undo</button>
<button data-action="save"><kbd>S</kbd> Save as a trace</button>
</div>
<p class="notice" role="status">${notice}</p>`;
}

function choices(indexed: IndexedTrace, { offers }: Position, ticked: ReadonlySet<number>): Content {
  if (offers.length === 0) {
    const ending = alarmOf(indexed)
      ? 'The run has gone wrong, and stops here.'
      : 'The run has ended, and broke no property.';
    return markup`<p>${ending}</p>`;
  }
  const { scheduler } = indexed.trace;
  const before = indexed.frames[indexed.length];
  const rows = offers.map(({ place, step }, index) => {
    const told = tellRobotStep(indexed, { robot: before.numbers.get(place) as number, index: indexed.length, step });
    const words = markup`<span class="${isEmptyStep(step) && 'muted'}">${told}${step.kind === 'look' && markup` <small>(${step.rule})</small>`}</span>`;
    if (scheduler === 'fsync') return markup`<p>${words}</p>`;
    const pressed = scheduler === 'ssync' && markup` aria-pressed="${String(ticked.has(place))}"`;
    return markup`<button data-action="pick ${index}"${pressed}>${index < 9 && markup`<kbd>${index + 1}</kbd>`} ${words}</button>`;
  });
  const isEmpty = scheduler === 'ssync' && ticked.size === 0;
  const label = isEmpty ? 'Pick the robots of the next round' : 'Run the round';
  return [
    rows,
    indexed.inRounds && markup`<button data-action="round" ${isEmpty && 'disabled'}><kbd>N</kbd> ${label}</button>`,
  ];
}
