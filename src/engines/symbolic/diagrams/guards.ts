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
  /** By distance from its highest level, the index of a level among those that it reads, or -1. */
  readonly indexAt: Int32Array;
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
  readonly #projectionId: number;
  readonly #gapId: number;
  readonly #overlayId: number;

  constructor(sets: Sets) {
    this.#sets = sets;
    sets.keep(this.#roots);
    this.#projectionId = sets.cache.newOperation();
    this.#gapId = sets.cache.newOperation();
    this.#overlayId = sets.cache.newOperation();
  }

  learnerOf(event: LocalEvent): Learner {
    let learner = this.#learners.get(event);
    if (!learner) {
      const { levels } = event;
      const indexAt = new Int32Array(levels[0] - levels[levels.length - 1] + 1).fill(-1);
      for (const [index, level] of levels.entries()) indexAt[levels[0] - level] = index;
      learner = { number: this.#learners.size, event, indexAt, results: new Map() };
      this.#learners.set(event, learner);
      this.#roots.push(EMPTY, EMPTY);
    }
    return learner;
  }

  /** The effects of an event, which are right for all of `node`, a node of its highest level. */
  guardFor(learner: Learner, node: Node): Guard {
    const { recursion } = this.#sets;
    const known = 2 * learner.number;
    const views = recursion.run(node, () => this.#project(learner, learner.number, node));
    while (views !== EMPTY) {
      const gap = recursion.run(node, () => this.#findGap(0, this.#roots[known], views));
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

  /** The readings that a set has, as a diagram with only the levels that the event reads. */
  readonly #project = (learner: Learner, number: number, node: Node): Node => {
    const sets = this.#sets;
    const { nodes, cache, recursion } = sets;
    const { words, top: base } = nodes;
    const { event, indexAt } = learner;
    const level = words[node + LEVEL];
    const distance = event.levels[0] - level;
    if (distance === indexAt.length) return UNIT;
    const known = cache.get(this.#projectionId, number, node);
    if (known !== MISS) return known;
    if (level < recursion.floor) return recursion.beyond(this.#projectionId, this.#project, learner, number, node);
    let result = EMPTY;
    for (let edge = node + EDGES, end = node + words[node + LENGTH]; edge < end; edge += 2) {
      if (indexAt[distance] < 0) {
        result = sets.unite(result, this.#project(learner, number, words[edge + 1]));
        continue;
      }
      const reading = event.read(level, words[edge]);
      if (reading !== DISABLED) sets.insert(base, reading, this.#project(learner, number, words[edge + 1]));
    }
    return cache.set(this.#projectionId, number, node, result || nodes.make(level, base));
  };

  /** The set of one of `views` that is not known, or `EMPTY`. */
  readonly #findGap = (_: number, known: Guard, views: Node): Node => {
    if (known === UNIT) return EMPTY;
    if (views === UNIT) return UNIT;
    const { nodes, cache, recursion } = this.#sets;
    if (cache.get(this.#gapId, known, views) !== MISS) return EMPTY;
    const { words } = nodes;
    const level = words[views + LEVEL];
    if (level < recursion.floor) return recursion.beyond(this.#gapId, this.#findGap, 0, known, views);
    for (let edge = views + EDGES, end = views + words[views + LENGTH]; edge < end; edge += 2) {
      const below = words[known + LEVEL] === level ? this.#below(known, words[edge]) : known;
      const gap = this.#findGap(0, below, words[edge + 1]);
      if (gap !== EMPTY) return nodes.single(level, words[edge], gap);
    }
    return cache.set(this.#gapId, known, views, EMPTY);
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
