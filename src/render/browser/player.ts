import { clamp, hull } from '../drawing/geometry.js';
import { markup } from '../drawing/markup.js';
import { boundsOf } from '../drawing/shapes.js';
import { svgElement } from '../drawing/svg.js';
import { legend, pageKey } from '../figure/legend.js';
import { snapshot } from '../figure/snapshot.js';
import { captionOf, headlineOf } from '../frames/captions.js';
import { IndexedTrace } from '../frames/indexed-trace.js';
import type { Layout } from '../layout/layout.js';
import type { Reel } from '../page/contents.js';
import { inspector, roster } from '../page/inspector.js';
import { SKELETON } from '../page/skeleton.js';
import { Timeline } from '../page/timeline.js';
import { caption, header, laneKey } from '../page/words.js';
import { fill, onClicks, onKeys } from './dom.js';
import { SpaceTimePanel } from './space-time-panel.js';
import { Stage } from './stage.js';

/** Plays a trace inside an element. */
export class Player {
  indexed: IndexedTrace;
  frame = 0;
  /** Called after each drawing. */
  onDraw = (): void => {};
  readonly #root: HTMLElement;
  readonly #layout: Layout;
  readonly #title: string | undefined;
  readonly #stage: Stage;
  readonly #spaceTime: SpaceTimePanel;
  readonly #parts = new Map<string, Element | null>();
  readonly #closing = new AbortController();
  #selected: number | undefined;
  #timeline: Timeline | undefined;
  #timer: number | undefined;

  constructor(root: HTMLElement, { trace, layout }: Reel, title?: string) {
    root.innerHTML = SKELETON.source;
    this.indexed = new IndexedTrace(trace);
    this.#root = root;
    this.#layout = layout;
    this.#title = title;
    this.#stage = new Stage(this.part('stage'), layout);
    this.#spaceTime = new SpaceTimePanel(this.part('space-time'), this.indexed, layout.colors, (row) => this.go(row));
    this.part('space-time').addEventListener('toggle', () => this.#draw(), { signal: this.#closing.signal });
    this.#listenToButtonsAndKeys();
    this.#listenToPointer();
  }

  part<Part extends HTMLElement>(name: string): Part {
    if (!this.#parts.has(name)) this.#parts.set(name, this.#root.querySelector(`.${name}:not(svg *)`));
    return this.#parts.get(name) as Part;
  }

  /** Stops playing, and shows a frame. */
  go(frame: number): void {
    this.#pause();
    this.frame = clamp(frame, 0, this.indexed.length);
    this.#draw();
  }

  close(): void {
    this.#pause();
    this.#closing.abort();
    this.#root.replaceChildren();
  }

  #listenToButtonsAndKeys(): void {
    const { signal } = this.#closing;
    const jump = (sign: number): void => this.go(this.frame + sign * Math.max(5, Math.round(this.indexed.length / 20)));
    const zoom = (factor: number): void => {
      this.#stage.zoom(factor);
      this.#draw();
    };
    const moves = {
      first: () => this.go(0),
      back: () => this.go(this.frame - 1),
      forth: () => this.go(this.#following() ?? this.frame),
      last: () => this.go(this.indexed.length),
      play: () => this.#togglePlay(),
    };
    const picks = { go: (frame: number) => this.go(frame), select: (robot: number) => this.#toggle(robot) };
    onClicks(this.#root, { ...moves, ...picks, grow: () => zoom(1.25), shrink: () => zoom(0.8) }, signal);
    const keys = {
      ...{ Home: moves.first, ArrowLeft: moves.back, ArrowRight: moves.forth, End: moves.last, ' ': moves.play },
      ...{ PageUp: () => jump(-1), PageDown: () => jump(1), Escape: () => this.#toggle(this.#selected) },
      ...{ r: () => this.#selectNext(), R: () => this.#selectNext() },
    };
    onKeys(keys, signal);
    window.addEventListener('resize', () => this.#draw(), { signal });
  }

  #listenToPointer(): void {
    const scrubber = this.part<HTMLInputElement>('scrubber');
    scrubber.addEventListener('input', () => this.go(scrubber.valueAsNumber));
    // The stage is drawn anew while it plays, so a click could end on another element than it began on.
    this.part('stage').addEventListener('pointerdown', ({ target }) => {
      const robot = (target as Element).closest<SVGElement>('[data-robot]')?.dataset.robot;
      if (robot) this.#toggle(Number(robot));
    });
    const lanes = this.part('timeline');
    lanes.addEventListener('click', ({ clientX, clientY }) => {
      const { left, top } = (lanes.firstElementChild as Element).getBoundingClientRect();
      const { frame, robot } = (this.#timeline as Timeline).hit({ x: clientX - left, y: clientY - top });
      this.#selected = robot ?? this.#selected;
      this.go(frame ?? this.frame);
    });
  }

  /** The next frame. The end of a lasso is the start of its loop, so it goes on from there. */
  #following(): number | undefined {
    const { loopStart } = this.indexed.trace;
    return this.frame < this.indexed.length ? this.frame + 1 : loopStart === null ? undefined : loopStart + 1;
  }

  #togglePlay(): void {
    if (this.#timer !== undefined) {
      this.go(this.frame);
      return;
    }
    const show = (frame: number): void => {
      this.frame = frame;
      const next = this.#following();
      const delay = 1000 / Number(this.part<HTMLSelectElement>('speed').value);
      this.#timer = next === undefined ? undefined : window.setTimeout(() => show(next), delay);
      this.#draw();
    };
    show(this.#following() ?? 0);
  }

  #pause(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #toggle(robot: number | undefined): void {
    this.#selected = robot === this.#selected ? undefined : robot;
    this.#draw();
  }

  #selectNext(): void {
    this.#selected = ((this.#selected ?? 0) % this.indexed.frames[this.frame].state.size) + 1;
    this.#draw();
  }

  #draw(): void {
    const { indexed, frame } = this;
    const layout = this.#layout;
    const { colors } = layout;
    const selected = this.#selected;
    const timeline = new Timeline(indexed, this.part('timeline').clientWidth, frame, this.#timeline?.first ?? 0);
    const key = legend(pageKey(indexed, layout), colors, this.part('legend').clientWidth);
    const busy =
      indexed.marked(frame)[0] ??
      indexed.robotSteps[Math.max(0, frame - 1)]?.[0].step.vertex ??
      indexed.cast(frame)[0].vertex;
    const { heading, sentence } = captionOf(indexed, frame);
    this.#timeline = timeline;
    // The stage gets the room that the diagram leaves.
    this.#spaceTime.show(indexed, frame);
    this.#stage.show(`${heading}. ${sentence}`, snapshot(indexed, layout, frame, selected), layout.points[busy]);
    fill(this.part('head'), header(indexed, this.#title ?? headlineOf(indexed.trace)));
    fill(this.part('legend'), svgElement({ title: 'Legend', bounds: hull(key.map(boundsOf)), shapes: key }));
    fill(this.part('caption'), caption(indexed, frame));
    fill(this.part('roster'), roster(indexed.cast(frame), colors, selected));
    fill(this.part('inspector'), inspector(indexed, colors, frame, selected));
    fill(this.part('timeline'), svgElement(timeline.draw(colors, frame, selected)));
    fill(this.part('lane-key'), laneKey(indexed));
    fill(this.part('play'), markup`${this.#timer === undefined ? 'Play' : 'Pause'}`);
    fill(this.part('counter'), markup`${frame} / ${indexed.length}`);
    this.part('counter').style.minWidth = `${2 * String(indexed.length).length + 2}ch`;
    Object.assign(this.part('scrubber'), { max: indexed.length, value: frame });
    this.onDraw();
  }
}
