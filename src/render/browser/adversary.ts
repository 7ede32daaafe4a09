import { messageOf } from '../../base/errors.js';
import { IndexedTrace } from '../frames/indexed-trace.js';
import type { Layout } from '../layout/layout.js';
import type { AdversaryTurn, Offer, Position } from '../page/contents.js';
import { offersPanel } from '../page/offers.js';
import { fill, onClicks, onKeys } from './dom.js';
import { Player } from './player.js';

/** A player whose run the user builds, turn by turn. The server runs the algorithm, and remembers nothing. */
export class Adversary {
  readonly #player: Player;
  #position: Position;
  #turns: readonly AdversaryTurn[] = [];
  /** What is ticked for the next round: one offer a robot, and under FSYNC one for every robot. */
  #ticked: readonly Offer[] = [];
  /** For each click, how many turns there were before it. */
  #clicks: readonly number[] = [];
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
      pick: queued((offer) => this.#pick(this.#position.offers[offer])),
      cycle: queued((offer) => this.#cycle(this.#position.offers[offer])),
      crash: queued((crash) => this.#take({ crash })),
      round: queued(() => this.#round()),
      undo: queued(() => this.#play(this.#turns.slice(0, this.#clicks.at(-1) ?? 0))),
      branch: queued(() => this.#play(this.#turns.slice(0, this.#player.frame))),
      save: queued(async () => this.#tell(`Saved as ${(await ask<{ path: string }>('save', this.#turns)).path}`)),
    };
    onClicks(panel, actions);
    const digits = Object.fromEntries([...'123456789'].map((digit, offer) => [digit, () => actions.pick(offer)]));
    onKeys({ ...digits, n: actions.round, u: actions.undo, s: actions.save });
    this.#show(position, []);
  }

  async #pick(offer: Offer | undefined): Promise<void> {
    const { scheduler } = this.#position.trace;
    if (!offer || this.#player.frame < this.#turns.length) return;
    if (scheduler === 'async') return this.#take(turnOf([offer]));
    const others = this.#ticked.filter(({ key }) => key !== offer.key);
    this.#ticked = scheduler === 'ssync' && this.#ticked.includes(offer) ? others : [...others, offer];
    this.#draw();
  }

  /** Takes a step, and then the further ones of the same robot, until it is idle or the run stops. */
  async #cycle(offer: Offer | undefined): Promise<void> {
    if (!offer) return;
    const robot = this.#numberOf(offer.key);
    const pending = (): Offer | undefined =>
      this.#position.offers.find(({ key, step }) => step.kind !== 'look' && this.#numberOf(key) === robot);
    await this.#take(turnOf([offer]));
    for (let next = pending(); next; next = pending()) await this.#play([...this.#turns, turnOf([next])]);
  }

  async #round(): Promise<void> {
    if (this.#ticked.length > 0 && this.#player.frame === this.#turns.length) await this.#take(turnOf(this.#ticked));
  }

  async #take(turn: AdversaryTurn): Promise<void> {
    const before = this.#turns;
    await this.#play([...before, turn]);
    this.#clicks = [...this.#clicks, before.length];
  }

  async #play(turns: readonly AdversaryTurn[]): Promise<void> {
    this.#show(await ask<Position>('position', turns), turns);
  }

  #show(position: Position, turns: readonly AdversaryTurn[]): void {
    this.#player.indexed = new IndexedTrace(position.trace);
    // In order of entry, a robot keeps its digit from step to step.
    const offers = position.offers.toSorted((a, b) => this.#numberOf(a.key) - this.#numberOf(b.key));
    const firsts = offers.filter(({ key }, index) => key !== offers[index - 1]?.key);
    this.#position = { ...position, offers };
    this.#turns = turns;
    this.#ticked = position.trace.scheduler === 'fsync' ? firsts : [];
    this.#clicks = this.#clicks.filter((count) => count < turns.length);
    this.#notice = '';
    this.#player.go(turns.length);
  }

  #numberOf(key: number): number {
    const { frames, length } = this.#player.indexed;
    return frames[length].numbers.get(key) as number;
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

function turnOf(offers: readonly Offer[]): AdversaryTurn {
  return offers.map(({ key, step }) => (step.kind === 'look' ? { key, to: step.to } : key));
}

async function ask<Answer>(question: 'position' | 'save', turns: readonly AdversaryTurn[]): Promise<Answer> {
  const response = await fetch(question, { method: 'POST', body: JSON.stringify(turns) }).catch(() => {
    throw new Error('No answer: is "myopic explore" still running?');
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}
