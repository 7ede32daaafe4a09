import { MISS } from './cache.js';
import { DISABLED, type Effect, type LocalEvent } from './events.js';
import { EDGES, EMPTY, LENGTH, LEVEL, type Node, UNIT } from './nodes.js';
import type { Sets } from './sets.js';

/**
 * A function of an event's readings, as a diagram that skips the levels that do not matter. A node's last edge may stand
 * for all other readings. Level 0 has the results, and `EMPTY` is where there is none.
 */
export type Guard = Node;

const OTHERS = 2 ** 31 - 1;

/** An event, with what has been learned of it. */
export interface Learner {
  readonly number: number;
  readonly event: LocalEvent;
  readonly gapId: number;
  /** By distance from its highest level, 1 for a level that it reads. */
  readonly isRead: Uint8Array;
  /** The number of each of its lists of effects. */
  readonly results: Map<readonly Effect[], number>;
}

/** Learns the effects of events, for just the readings that some set has. */
export class Guards {
  readonly #sets: Sets;
  readonly #learners = new Map<LocalEvent, Learner>();
  readonly #effects: (readonly Effect[])[] = [];
  /** For each event two guards: the readings that are known, and the effects of those that have any. */
  readonly #roots: Guard[] = [];
  readonly #overlayId: number;

  constructor(sets: Sets) {
    this.#sets = sets;
    sets.keep(this.#roots);
    this.#overlayId = sets.cache.newOperation();
  }

  learnerOf(event: LocalEvent): Learner {
    let learner = this.#learners.get(event);
    if (!learner) {
      const { levels } = event;
      const isRead = new Uint8Array(levels[0] - levels[levels.length - 1] + 1);
      for (const level of levels) isRead[levels[0] - level] = 1;
      const gapId = this.#sets.cache.newOperation();
      learner = { number: this.#learners.size, event, gapId, isRead, results: new Map() };
      this.#learners.set(event, learner);
      this.#roots.push(EMPTY, EMPTY);
    }
    return learner;
  }

  /** The effects of an event, which are right for all of `node`, a node of its highest level. */
  guardFor(learner: Learner, node: Node): Guard {
    const { recursion } = this.#sets;
    const known = 2 * learner.number;
    for (;;) {
      const gap = recursion.run(node, () => this.#findGap(learner, this.#roots[known], node));
      if (gap === EMPTY) break;
      this.#learn(learner, gap);
    }
    return this.#roots[known + 1];
  }

  /** The guard below an edge of a set, which is `EMPTY` if the event has no effect there. */
  advance({ event }: Learner, guard: Guard, level: number, value: number): Guard {
    if (this.#sets.nodes.words[guard + LEVEL] !== level) return guard;
    const reading = event.read(level, value);
    return reading === DISABLED ? EMPTY : this.#below(guard, reading);
  }

  isResult(guard: Guard): boolean {
    return this.#sets.nodes.words[guard + LEVEL] === 0;
  }

  effectsOf(result: Guard): readonly Effect[] {
    return this.#effects[this.#sets.nodes.words[result + EDGES]];
  }

  #below(guard: Guard, reading: number): Guard {
    const { words } = this.#sets.nodes;
    for (let edge = guard + EDGES, end = guard + words[guard + LENGTH]; edge < end; edge += 2)
      if (words[edge] === reading || words[edge] === OTHERS) return words[edge + 1];
    return EMPTY;
  }

  #learn({ number, event, results }: Learner, gap: Node): void {
    const { nodes, recursion, cache } = this.#sets;
    const { levels } = event;
    const readings: number[] = [];
    for (let node = gap; node !== UNIT; node = nodes.words[node + EDGES + 1]) readings.push(nodes.words[node + EDGES]);
    const effects = event.effects(readings);
    const alike = event.alike?.() ?? levels.map((level, index) => [level, [readings[index]]] as const);
    const fromBelow = [...alike].sort(([one], [other]) => one - other);
    const add = (root: number, result: Guard): void => {
      const cube = fromBelow.reduce((below, [level, values]) => {
        const base = nodes.top;
        for (const value of values) nodes.push(value, below);
        return nodes.make(level, base);
      }, result);
      this.#roots[root] = recursion.run(gap, () => this.#overlay(0, cube, this.#roots[root]));
    };
    // For the call of the algorithm.
    cache.spend(50);
    if (effects.length > 0) {
      if (!results.has(effects)) results.set(effects, this.#effects.push(effects) - 1);
      add(2 * number + 1, nodes.single(0, results.get(effects) as number, UNIT));
    }
    add(2 * number, UNIT);
  }

  /** Readings that some member of a set has and that are not known, as a set of one, or `EMPTY`. */
  readonly #findGap = (learner: Learner, known: Guard, node: Node): Node => {
    if (known === UNIT) return EMPTY;
    const { nodes, cache, recursion } = this.#sets;
    const { words } = nodes;
    const { event, isRead, gapId } = learner;
    const level = words[node + LEVEL];
    const distance = event.levels[0] - level;
    if (distance === isRead.length) return UNIT;
    if (cache.get(gapId, known, node) !== MISS) return EMPTY;
    if (level < recursion.floor) return recursion.beyond(gapId, this.#findGap, learner, known, node);
    const branches = words[known + LEVEL] === level;
    for (let edge = node + EDGES, end = node + words[node + LENGTH]; edge < end; edge += 2) {
      const reading = isRead[distance] ? event.read(level, words[edge]) : 0;
      if (reading === DISABLED) continue;
      const gap = this.#findGap(learner, branches ? this.#below(known, reading) : known, words[edge + 1]);
      if (gap !== EMPTY) return isRead[distance] ? nodes.single(level, reading, gap) : gap;
    }
    return cache.set(gapId, known, node, EMPTY);
  };

  /** Unites two guards. Where both have a result, the two are alike. */
  readonly #overlay = (_: number, one: Guard, other: Guard): Guard => {
    const { nodes, cache, recursion } = this.#sets;
    const { words, top: base } = nodes;
    if (one === EMPTY || one === other) return other;
    if (other === EMPTY || words[one + LEVEL] === 0) return one;
    if (words[other + LEVEL] === 0) return other;
    const known = cache.get(this.#overlayId, one, other);
    if (known !== MISS) return known;
    const level = Math.max(words[one + LEVEL], words[other + LEVEL]);
    if (level < recursion.floor) return recursion.beyond(this.#overlayId, this.#overlay, 0, one, other, level);
    // A guard that skips this level has no edges here, and stands for all readings itself.
    const leftEnd = one + (words[one + LEVEL] === level ? words[one + LENGTH] : EDGES);
    const rightEnd = other + (words[other + LEVEL] === level ? words[other + LENGTH] : EDGES);
    const leftRest = words[one + LEVEL] === level ? this.#below(one, OTHERS) : one;
    const rightRest = words[other + LEVEL] === level ? this.#below(other, OTHERS) : other;
    const rest = this.#overlay(0, leftRest, rightRest);
    for (let left = one + EDGES, right = other + EDGES; ; ) {
      const leftValue = left < leftEnd ? words[left] : OTHERS;
      const rightValue = right < rightEnd ? words[right] : OTHERS;
      const value = Math.min(leftValue, rightValue);
      if (value === OTHERS) break;
      const child = this.#overlay(
        0,
        leftValue === value ? words[left + 1] : leftRest,
        rightValue === value ? words[right + 1] : rightRest,
      );
      if (child !== rest) nodes.push(value, child);
      if (leftValue === value) left += 2;
      if (rightValue === value) right += 2;
    }
    if (nodes.top === base) return cache.set(this.#overlayId, one, other, rest);
    nodes.push(OTHERS, rest);
    return cache.set(this.#overlayId, one, other, nodes.make(level, base));
  };
}
