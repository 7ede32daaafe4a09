import type { Budget } from '../../../base/budget.js';
import { MISS } from './cache.js';
import { type Context, Contexts, type Effect, type LocalEvent, NO_CONTEXT } from './events.js';
import { EDGES, EMPTY, LENGTH, LEVEL, type Node } from './nodes.js';
import type { SetFunction, Sets } from './sets.js';

/** Some events, with a choice among their effects. */
export interface Relation {
  /** By level, the events that read nothing higher. */
  readonly startingAt: readonly (readonly Context[] | undefined)[];
  readonly imageId: number;
  readonly splitId: number;
  readonly sourcesId: number;
  admits(effect: Effect): boolean;
}

const NO_EVENTS: readonly Context[] = [];

/** What events make of sets. */
export class Images {
  readonly sets: Sets;
  readonly contexts: Contexts;

  constructor(sets: Sets, budget: Budget) {
    this.sets = sets;
    this.contexts = new Contexts(budget);
  }

  relation<E extends Effect>(events: readonly LocalEvent<E>[], admits: (effect: E) => boolean = () => true): Relation {
    const startingAt: Context[][] = [];
    for (const event of events) {
      startingAt[event.levels[0]] ??= [];
      startingAt[event.levels[0]].push(this.contexts.rootOf(event));
    }
    const { cache } = this.sets;
    const [imageId, splitId, sourcesId] = [cache.newOperation(), cache.newOperation(), cache.newOperation()];
    return { startingAt, imageId, splitId, sourcesId, admits };
  }

  /** What one event, which starts at the level of `node`, leads to. */
  fire(relation: Relation, event: Context, node: Node): Node {
    return this.sets.recursion.run(node, () => this.#image(relation, event, node));
  }

  /** What any one event leads to. */
  afterAny(relation: Relation): SetFunction {
    return this.#uniting(relation, this.#image);
  }

  /** The part of a set in which some event has an effect. */
  whereAny(relation: Relation): SetFunction {
    return this.#uniting(relation, this.#sources);
  }

  /** The part of a set in which no event has an effect. */
  whereNone(relation: Relation): SetFunction {
    return this.#chaining(relation, (_, event, node) =>
      this.sets.difference(node, this.#sources(relation, event, node)),
    );
  }

  /** What all events lead to, one after another. One that has no effect is passed over. Their order must not matter. */
  afterAll(relation: Relation): SetFunction {
    const { sets } = this;
    return this.#chaining(relation, (_, event, node) =>
      sets.unite(this.#image(relation, event, node), sets.difference(node, this.#sources(relation, event, node))),
    );
  }

  #uniting(relation: Relation, apply: (relation: Relation, event: Context, node: Node) => Node): SetFunction {
    return this.sets.pass({
      finish: (level, node, mapped) => {
        let result = level === 0 ? EMPTY : mapped;
        for (const event of relation.startingAt[level] ?? NO_EVENTS)
          result = this.sets.unite(result, apply(relation, event, node));
        return result;
      },
    });
  }

  #chaining(relation: Relation, apply: (relation: Relation, event: Context, node: Node) => Node): SetFunction {
    return this.sets.pass({
      finish: (level, _, mapped) =>
        (relation.startingAt[level] ?? NO_EVENTS).reduce((node, event) => node && apply(relation, event, node), mapped),
    });
  }

  /** Down to the first level that the event writes. */
  readonly #image = (relation: Relation, context: Context, node: Node): Node => {
    const { sets, contexts } = this;
    const { nodes, cache, recursion } = sets;
    const known = cache.get(relation.imageId, context, node);
    if (known !== MISS) return known;
    const { words, top: base } = nodes;
    const level = words[node + LEVEL];
    if (level < recursion.floor) return recursion.beyond(relation.imageId, this.#image, relation, context, node);
    const isWritten = contexts.eventOf(context).writes[0] === level;
    for (let edge = node + EDGES, end = node + words[node + LENGTH]; edge < end; edge += 2) {
      const next = contexts.advance(context, level, words[edge]);
      if (next === NO_CONTEXT) continue;
      if (!isWritten) {
        nodes.push(words[edge], this.#image(relation, next, words[edge + 1]));
        continue;
      }
      const parts = this.#split(relation, next, words[edge + 1]);
      for (let part = parts + EDGES; part < parts + nodes.words[parts + LENGTH]; part += 2)
        sets.insert(base, nodes.words[part], nodes.words[part + 1]);
    }
    return cache.set(relation.imageId, context, node, nodes.make(level, base));
  };

  /**
   * Below the first level written, whose new value depends on what is read down here. The result is a node one level up,
   * with an edge from each new value to the part of `node` that causes it.
   */
  readonly #split = (relation: Relation, context: Context, node: Node): Node => {
    const { sets, contexts } = this;
    const { nodes, cache, recursion } = sets;
    const { words, top: base } = nodes;
    const level = words[node + LEVEL];
    if (contexts.isComplete(context)) {
      for (const effect of contexts.effectsOf(context))
        if (effect.written && relation.admits(effect)) sets.insert(base, effect.written[0], node);
      return nodes.make(level + 1, base);
    }
    const known = cache.get(relation.splitId, context, node);
    if (known !== MISS) return known;
    if (level < recursion.floor) return recursion.beyond(relation.splitId, this.#split, relation, context, node);
    const isWritten = contexts.eventOf(context).writes.at(1) === level;
    for (let edge = node + EDGES, end = node + words[node + LENGTH]; edge < end; edge += 2) {
      const next = contexts.advance(context, level, words[edge]);
      if (next === NO_CONTEXT) continue;
      if (!isWritten) nodes.push(words[edge], this.#split(relation, next, words[edge + 1]));
      else
        for (const effect of contexts.effectsOf(next))
          if (effect.written && relation.admits(effect))
            sets.insert(base, effect.written[0], nodes.single(level, effect.written[1], words[edge + 1]));
    }
    return cache.set(
      relation.splitId,
      context,
      node,
      isWritten ? nodes.make(level + 1, base) : this.#swap(level, base),
    );
  };

  /** Pops edges that lead to results of a split, and gives the node that branches on the new value first. */
  #swap(level: number, base: number): Node {
    const { nodes } = this.sets;
    const { words, top } = nodes;
    for (let last = -1; ; ) {
      let least = -1;
      for (let index = base + 1; index < top; index += 2) {
        const parts = nodes.stack[index];
        for (let part = parts + EDGES; part < parts + words[parts + LENGTH]; part += 2)
          if (words[part] > last && (least < 0 || words[part] < least)) least = words[part];
      }
      if (least < 0) break;
      const start = nodes.top;
      for (let index = base; index < top; index += 2)
        nodes.push(nodes.stack[index], nodes.child(nodes.stack[index + 1], least));
      nodes.push(least, nodes.make(level, start));
      last = least;
    }
    const result = nodes.make(level + 1, top);
    nodes.top = base;
    return result;
  }

  readonly #sources = (relation: Relation, context: Context, node: Node): Node => {
    const { contexts } = this;
    const { nodes, cache, recursion } = this.sets;
    if (contexts.isComplete(context)) return contexts.effectsOf(context).some(relation.admits) ? node : EMPTY;
    const known = cache.get(relation.sourcesId, context, node);
    if (known !== MISS) return known;
    const { words, top: base } = nodes;
    const level = words[node + LEVEL];
    if (level < recursion.floor) return recursion.beyond(relation.sourcesId, this.#sources, relation, context, node);
    for (let edge = node + EDGES, end = node + words[node + LENGTH]; edge < end; edge += 2) {
      const next = contexts.advance(context, level, words[edge]);
      if (next !== NO_CONTEXT) nodes.push(words[edge], this.#sources(relation, next, words[edge + 1]));
    }
    return cache.set(relation.sourcesId, context, node, nodes.make(level, base));
  };
}
