import { isEmptyStep } from '../../model/semantics/step.js';
import { type Content, type Markup, markup } from '../drawing/markup.js';
import { alarmOf, tellRobotStep } from '../frames/captions.js';
import type { IndexedTrace } from '../frames/indexed-trace.js';
import type { Offer, Position } from './contents.js';

/** The adversary's choices. `ticked` are those picked for the next round. */
export function offersPanel(
  indexed: IndexedTrace,
  frame: number,
  position: Position,
  ticked: readonly Offer[],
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

function choices(indexed: IndexedTrace, { offers, mayCrash }: Position, ticked: readonly Offer[]): Content {
  if (offers.length === 0) {
    const ending = alarmOf(indexed)
      ? 'The run has gone wrong, and stops here.'
      : 'The run has ended, and broke no property.';
    return markup`<p>${ending}</p>`;
  }
  const { inRounds, length, frames, trace } = indexed;
  const numberOf = (key: number): number => frames[length].numbers.get(key) as number;
  const rows = offers.map((offer, index) => {
    const { key, step } = offer;
    const told = tellRobotStep(indexed, { robot: numberOf(key), key, index: length, step });
    const words = markup`<span class="${isEmptyStep(step) && 'muted'}">${told}${step.kind === 'look' && markup` <small>(${step.rule})</small>`}</span>`;
    const isForced = trace.scheduler === 'fsync' && offers.every((other) => other === offer || other.key !== key);
    if (isForced) return markup`<p>${words}</p>`;
    const pressed = inRounds && markup` aria-pressed="${String(ticked.includes(offer))}"`;
    const whole = markup`<button data-action="cycle ${index}" aria-label="Whole cycle of r${numberOf(key)}">Whole cycle</button>`;
    return markup`<div class="offer"><button data-action="pick ${index}"${pressed}>${index < 9 && markup`<kbd>${index + 1}</kbd>`} ${words}</button>${!inRounds && !isEmptyStep(step) && whole}</div>`;
  });
  const label = ticked.length === 0 ? 'Pick the robots of the next round' : 'Run the round';
  const crashes = [...new Set(offers.map(({ key }) => key))].map(
    (key) => markup`<button data-action="crash ${key}">Crash r${numberOf(key)}</button>`,
  );
  return [
    rows,
    inRounds && markup`<button data-action="round" ${ticked.length === 0 && 'disabled'}><kbd>N</kbd> ${label}</button>`,
    mayCrash && markup`<div class="controls">${crashes}</div>`,
  ];
}
