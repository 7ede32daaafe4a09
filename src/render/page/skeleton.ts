import { type Markup, markup } from '../drawing/markup.js';

const ICONS = {
  first: 'M3 3h2v10H3zM13 3v10L6 8z',
  back: 'M10.5 2.5 12 4 8 8l4 4-1.5 1.5L5 8z',
  forth: 'M5.5 2.5 4 4l4 4-4 4 1.5 1.5L11 8z',
  last: 'M11 3h2v10h-2zM3 3v10l7-5z',
};

function iconButton(action: keyof typeof ICONS, label: string): Markup {
  return markup`<button data-action="${action}" aria-label="${label}" title="${label}"><svg viewBox="0 0 16 16" width="16" height="16" aria-hidden="true"><path fill="currentColor" d="${ICONS[action]}"/></svg></button>`;
}

/** The parts of a player, each named by its class. */
export const SKELETON = markup`
<header class="head"></header>
<div class="columns">
  <section class="card scene">
    <div class="stage"></div>
    <div class="legend"></div>
    <div class="controls">
      ${iconButton('first', 'First step')}${iconButton('back', 'Step back')}
      <button class="play" data-action="play">Play</button>
      ${iconButton('forth', 'Step forward')}${iconButton('last', 'Last step')}
      <select class="speed" aria-label="Steps a second">
        <option value="1.5">slow</option><option value="4" selected>normal</option><option value="30">fast</option>
      </select>
      <input class="scrubber" type="range" min="0" aria-label="Step">
      <output class="counter"></output>
      <span class="zoom">
        <button data-action="shrink" aria-label="Zoom out" title="Zoom out">−</button>
        <button data-action="grow" aria-label="Zoom in" title="Zoom in">+</button>
      </span>
    </div>
    <div class="caption" aria-live="polite"></div>
    <details class="space-time" hidden>
      <summary>Space-time diagram</summary>
      <div class="rows" title="A row is a state; click it to go there. A bold rim: the robot acts. An arrowhead: its move, hollow until it is ready."></div>
    </details>
  </section>
  <aside>
    <section class="card adversary" hidden></section>
    <section class="card"><div class="roster"></div><div class="inspector"></div></section>
  </aside>
  <section class="card lanes">
    <div class="timeline"></div>
    <p class="muted lane-key"></p>
  </section>
</div>
<p class="muted keys"><kbd>←</kbd> <kbd>→</kbd> step, <kbd>Page Up</kbd> <kbd>Page Down</kbd> jump, <kbd>Home</kbd>
<kbd>End</kbd> first and last, <kbd>Space</kbd> play, <kbd>R</kbd> next robot, <kbd>Esc</kbd> no robot</p>`;
