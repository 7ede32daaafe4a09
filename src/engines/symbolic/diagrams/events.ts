import type { Budget } from '../../../base/budget.js';

/** One way in which an event can go. */
export interface Effect {
  /** The new values of the levels that the event writes; none if it leads nowhere. */
  readonly written?: readonly number[];
}

/** What `read` gives for a value with which the event cannot happen. */
export const DISABLED = -1;

/** A change that depends on a few levels only. Its effects are asked for only where a set that it is tried on has them. */
export interface LocalEvent<E extends Effect = Effect> {
  /** The levels that it reads, from the highest down. */
  readonly levels: readonly number[];
  /** Those of them that it may change: none, any one, or two of which the second is the lowest that it reads. */
  readonly writes: readonly number[];
  /** All that matters of a value: a number from 0, or `DISABLED`. */
  read(level: number, value: number): number;
  /** `readings` has one for each of `levels`. */
  effects(readings: readonly number[]): readonly E[];
}

/** An event, and what has been read of its levels so far. */
export type Context = number;

export const NO_CONTEXT: Context = 0;

const EVENT = 0;
/** The next level to read, or 0 once all are read. */
const NEXT_LEVEL = 1;
const DEPTH = 2;
const PARENT = 3;
const READING = 4;
/** Once all levels are read, this numbers the list of effects. */
const FIRST_CHILD = 5;
const SIBLING = 6;
const SIZE = 7;

const NO_EFFECTS: readonly Effect[] = [];

/** For each event, a trie of the readings met so far. */
export class Contexts {
  readonly #budget: Budget;
  readonly #events: LocalEvent[] = [];
  readonly #roots = new Map<LocalEvent, Context>();
  readonly #effects: (readonly Effect[])[] = [NO_EFFECTS];
  readonly #effectNumbers = new Map<readonly Effect[], number>();
  #words: Int32Array = new Int32Array(SIZE << 8);
  #end = SIZE;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  get size(): number {
    return this.#end / SIZE;
  }

  rootOf(event: LocalEvent): Context {
    let root = this.#roots.get(event);
    if (root === undefined) {
      root = this.#add(this.#events.push(event) - 1, 0, NO_CONTEXT, 0);
      this.#roots.set(event, root);
    }
    return root;
  }

  eventOf(context: Context): LocalEvent {
    return this.#events[this.#words[context + EVENT]];
  }

  isComplete(context: Context): boolean {
    return this.#words[context + NEXT_LEVEL] === 0;
  }

  /** Of a complete context. */
  effectsOf(context: Context): readonly Effect[] {
    return this.#effects[this.#words[context + FIRST_CHILD]];
  }

  /** The context below an edge, or `NO_CONTEXT` if the event cannot happen there. */
  advance(context: Context, level: number, value: number): Context {
    const words = this.#words;
    if (words[context + NEXT_LEVEL] !== level) return context;
    const reading = this.eventOf(context).read(level, value);
    if (reading === DISABLED) return NO_CONTEXT;
    let child = words[context + FIRST_CHILD];
    while (child !== NO_CONTEXT && words[child + READING] !== reading) child = words[child + SIBLING];
    if (child === NO_CONTEXT) child = this.#extend(context, reading);
    return this.isComplete(child) && this.#words[child + FIRST_CHILD] === 0 ? NO_CONTEXT : child;
  }

  #extend(parent: Context, reading: number): Context {
    const child = this.#add(this.#words[parent + EVENT], this.#words[parent + DEPTH] + 1, parent, reading);
    const words = this.#words;
    if (this.isComplete(child)) {
      const readings = new Array<number>(words[child + DEPTH]);
      for (let at = child; words[at + DEPTH] > 0; at = words[at + PARENT])
        readings[words[at + DEPTH] - 1] = words[at + READING];
      words[child + FIRST_CHILD] = this.#numbered(this.eventOf(child).effects(readings));
    }
    words[child + SIBLING] = words[parent + FIRST_CHILD];
    words[parent + FIRST_CHILD] = child;
    return child;
  }

  #numbered(effects: readonly Effect[]): number {
    if (effects.length === 0) return 0;
    if (!this.#effectNumbers.has(effects)) this.#effectNumbers.set(effects, this.#effects.push(effects) - 1);
    return this.#effectNumbers.get(effects) as number;
  }

  #add(event: number, depth: number, parent: Context, reading: number): Context {
    if (this.#end === this.#words.length) this.#words = this.#budget.enlarge(this.#words, 0);
    const [words, context] = [this.#words, this.#end];
    const { levels } = this.#events[event];
    words[context + EVENT] = event;
    words[context + NEXT_LEVEL] = depth < levels.length ? levels[depth] : 0;
    words[context + DEPTH] = depth;
    words[context + PARENT] = parent;
    words[context + READING] = reading;
    this.#end += SIZE;
    return context;
  }
}
