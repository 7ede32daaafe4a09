import { messageOf } from '../../base/errors.js';
import { IndexedTrace } from '../frames/indexed-trace.js';
import type { Layout } from '../layout/layout.js';
import type { Position, Turn } from '../page/contents.js';
import { offersPanel } from '../page/offers.js';
import { fill, onClicks, onKeys } from './dom.js';
import { Player } from './player.js';

/** A player whose run the user builds, turn by turn. The server runs the algorithm, and remembers nothing. */
export class Adversary {
  readonly #player: Player;
  #position: Position;
  #turns: readonly Turn[] = [];
  /** Under SSYNC, the places that are ticked for the next round. */
  #ticked = new Set<number>();
  #notice = '';
  #queue = Promise.resolve();

  constructor(root: HTMLElement, layout: Layout, position: Position) {
    this.#position = position;
    this.#player = new Player(root, { trace: position.trace, layout }, `Exploring ${position.trace.algorithm.name}`);
    this.#player.onDraw = () => this.#draw();
    const panel = this.#player.part('adversary');
    panel.hidden = false;
    // Each action waits for the one before it, so that fast typing loses no turn.
    const queued =
      (action: (argument: number) => Promise<void> | void) =>
      (argument = 0): void => {
        this.#queue = this.#queue.then(() => action(argument)).catch((error) => this.#tell(messageOf(error)));
      };
    const actions = {
      pick: queued((offer) => this.#pick(offer)),
      round: queued(() => this.#round()),
      undo: queued(() => this.#play(this.#turns.slice(0, -1))),
      branch: queued(() => this.#play(this.#turns.slice(0, this.#player.frame))),
      save: queued(async () => this.#tell(`Saved as ${(await ask<{ path: string }>('save', this.#turns)).path}`)),
    };
    onClicks(panel, actions);
    const digits = Object.fromEntries([...'123456789'].map((digit, offer) => [digit, () => actions.pick(offer)]));
    onKeys({ ...digits, n: actions.round, u: actions.undo, s: actions.save });
    this.#player.go(0);
  }

  async #pick(offer: number): Promise<void> {
    const { offers, trace } = this.#position;
    const place = offers[offer]?.place;
    if (place === undefined || this.#player.frame < this.#turns.length) return;
    if (trace.scheduler === 'async') return this.#play([...this.#turns, [place]]);
    if (!this.#ticked.delete(place)) this.#ticked.add(place);
    this.#draw();
  }

  async #round(): Promise<void> {
    const { offers, trace } = this.#position;
    const turn = offers
      .map(({ place }) => place)
      .filter((place) => trace.scheduler === 'fsync' || this.#ticked.has(place));
    if (turn.length > 0 && this.#player.frame === this.#turns.length) await this.#play([...this.#turns, turn]);
  }

  async #play(turns: readonly Turn[]): Promise<void> {
    const { trace, offers } = await ask<Position>('position', turns);
    const indexed = new IndexedTrace(trace);
    // In order of entry, a robot keeps its key from step to step.
    const numberAt = (place: number): number => indexed.frames[indexed.length].numbers.get(place) as number;
    this.#position = { trace, offers: offers.toSorted((a, b) => numberAt(a.place) - numberAt(b.place)) };
    this.#turns = turns;
    this.#ticked = new Set();
    this.#notice = '';
    this.#player.indexed = indexed;
    this.#player.go(turns.length);
  }

  #tell(notice: string): void {
    this.#notice = notice;
    this.#draw();
  }

  #draw(): void {
    const { indexed, frame } = this.#player;
    fill(this.#player.part('adversary'), offersPanel(indexed, frame, this.#position, this.#ticked, this.#notice));
  }
}

async function ask<Answer>(question: 'position' | 'save', turns: readonly Turn[]): Promise<Answer> {
  const response = await fetch(question, { method: 'POST', body: JSON.stringify(turns) }).catch(() => {
    throw new Error('No answer: is "myopic explore" still running?');
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}
