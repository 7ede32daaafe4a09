import { type Markup, markup } from '../drawing/markup.js';
import { alarmOf, captionOf, scopeOf } from '../frames/captions.js';
import type { IndexedTrace } from '../frames/indexed-trace.js';

export function header(indexed: IndexedTrace, title: string): Markup {
  const alarm = alarmOf(indexed);
  const jump = markup`<button class="link" data-action="last">Show it</button>`;
  return markup`<h1>${title}</h1><p class="muted">${scopeOf(indexed.trace)}</p>${alarm && markup`<p class="verdict">${alarm} ${jump}</p>`}`;
}

export function caption(indexed: IndexedTrace, frame: number): Markup {
  const { heading, sentence, rule, alarm } = captionOf(indexed, frame);
  const { loopStart } = indexed.trace;
  const back = markup`<button class="link" data-action="go ${loopStart}">${captionOf(indexed, loopStart ?? 0).heading.toLowerCase()}</button>`;
  const loop =
    frame === indexed.length
      ? markup`the loop closes: this is the state of ${back}`
      : frame === loopStart
        ? 'the loop starts'
        : 'in the loop';
  return markup`<p><b>${heading}.</b> ${sentence} ${indexed.isInLoop(frame) && markup`<span class="badge">${loop}</span>`}</p>
${rule && markup`<p class="muted">${rule}</p>`}${alarm && markup`<p class="alarm">${alarm}</p>`}`;
}

export function laneKey({ inRounds, trace }: IndexedTrace): Markup {
  const move = trace.model?.moves === 'atomic' ? 'move' : 'move, as departure and arrival';
  const letters = inRounds
    ? 'Each box is a whole cycle. M: it moves. C: it only computes. L: it only looks.'
    : `L: look, hollow if it changes nothing. C: compute. M: ${move}. A bar: a decision is held.`;
  return markup`${letters}${Boolean(trace.crashes) && ' X: crash.'}${trace.loopStart !== null && ' The shaded steps are the loop.'}`;
}
