import { type Markup, markup } from '../drawing/markup.js';
import { alarmOf, captionOf, scopeOf } from '../frames/captions.js';
import type { Film } from '../frames/indexed-trace.js';

export function header(film: Film, title: string): Markup {
  const alarm = alarmOf(film);
  const jump = markup`<button class="link" data-action="last">Show it</button>`;
  return markup`<h1>${title}</h1><p class="muted">${scopeOf(film.trace)}</p>${alarm && markup`<p class="verdict">${alarm} ${jump}</p>`}`;
}

export function caption(film: Film, frame: number): Markup {
  const { heading, sentence, rule, alarm } = captionOf(film, frame);
  const { loopStart } = film.trace;
  const back = markup`<button class="link" data-action="go ${loopStart}">${captionOf(film, loopStart ?? 0).heading.toLowerCase()}</button>`;
  const loop =
    frame === film.length
      ? markup`the loop closes: this is the state of ${back}`
      : frame === loopStart
        ? 'the loop starts'
        : 'in the loop';
  return markup`<p><b>${heading}.</b> ${sentence} ${film.isInLoop(frame) && markup`<span class="badge">${loop}</span>`}</p>
${rule && markup`<p class="muted">${rule}</p>`}${alarm && markup`<p class="alarm">${alarm}</p>`}`;
}

export function laneKey({ inRounds, trace }: Film): Markup {
  const letters = inRounds
    ? 'Each box is a whole cycle. M: it moves. C: it only computes. L: it only looks.'
    : 'L: look, hollow if it changes nothing. C: compute. M: move, as departure and arrival. A bar: a decision is held.';
  return markup`${letters}${trace.loopStart !== null && ' The shaded steps are the loop.'}`;
}
