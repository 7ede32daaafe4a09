import { MISS } from './cache.js';
import type { Effect, LocalEvent } from './events.js';
import { type Guard, Guards, type Learner } from './guards.js';
import { EDGES, EMPTY, LENGTH, LEVEL, type Node } from './nodes.js';
import type { SetFunction, Sets } from './sets.js';

/** An event, with a choice among its effects. */
export interface Firing {
  readonly learner: Learner;
  readonly imageId: number;
  readonly splitId: number;
  readonly sourcesId: number;
  admits(effect: Effect): boolean;
}

/** By level, the events that read nothing higher. */
export type Relation = readonly (readonly Firing[] | undefined)[];

type Application = (firing: Firing, guard: Guard, node: Node) => Node;

const NO_EVENTS: readonly Firing[] = [];

/** What events make of sets. */
export class Images {
  readonly sets: Sets;
  readonly guards: Guards;

  constructor(sets: Sets) {
    this.sets = sets;
    this.guards = new Guards(sets);
  }

  relation<E extends Effect>(events: readonly LocalEvent<E>[], admits: (effect: E) => boolean = () => true): Relation {
    const { cache } = this.sets;
    const [imageId, splitId, sourcesId] = [cache.newOperation(), cache.newOperation(), cache.newOperation()];
    const relation: Firing[][] = [];
    for (const event of events) {
      relation[event.levels[0]] ??= [];
      relation[event.levels[0]].push({ learner: this.guards.learnerOf(event), imageId, splitId, sourcesId, admits });
    }
    return relation;
  }

  /** What one event, which starts at the level of `node`, leads to. */
  fire(firing: Firing, node: Node): Node {
    return this.sets.recursion.run(node, () => this.#apply(this.#image, firing, node, EMPTY));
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
    return this.#chaining(relation, this.#unaffected);
  }

  /** What all events lead to, one after another. One that has no effect is passed over. Their order must not matter. */
  afterAll(relation: Relation): SetFunction {
    return this.#chaining(relation, (firing, guard, node) =>
      this.sets.unite(this.#image(firing, guard, node), this.#unaffected(firing, guard, node)),
    );
  }

  #apply(application: Application, firing: Firing, node: Node, ifIdle: Node): Node {
    const guard = node && this.guards.guardFor(firing.learner, node);
    return guard === EMPTY ? ifIdle : application(firing, guard, node);
  }

  #uniting(relation: Relation, application: Application): SetFunction {
    return this.sets.pass({
      finish: (level, node, mapped) => {
        let result = level === 0 ? EMPTY : mapped;
        for (const firing of relation[level] ?? NO_EVENTS)
          result = this.sets.unite(result, this.#apply(application, firing, node, EMPTY));
        return result;
      },
    });
  }

  #chaining(relation: Relation, application: Application): SetFunction {
    return this.sets.pass({
      finish: (level, _, mapped) =>
        (relation[level] ?? NO_EVENTS).reduce((node, firing) => this.#apply(application, firing, node, node), mapped),
    });
  }

  readonly #unaffected: Application = (firing, guard, node) =>
    this.sets.difference(node, this.#sources(firing, guard, node));

  /** Down to the first level that the event writes. */
  readonly #image = (firing: Firing, guard: Guard, node: Node): Node => {
    const { sets, guards } = this;
    const { nodes, cache, recursion } = sets;
    const known = cache.get(firing.imageId, guard, node);
    if (known !== MISS) return known;
    const { words, top: base } = nodes;
    const level = words[node + LEVEL];
    if (level < recursion.floor) return recursion.beyond(firing.imageId, this.#image, firing, guard, node);
    const isWritten = firing.learner.event.writes[0] === level;
    for (let edge = node + EDGES, end = node + words[node + LENGTH]; edge < end; edge += 2) {
      const next = guards.advance(firing.learner, guard, level, words[edge]);
      if (next === EMPTY) continue;
      if (!isWritten) {
        nodes.push(words[edge], this.#image(firing, next, words[edge + 1]));
        continue;
      }
      const parts = this.#split(firing, next, words[edge + 1]);
      for (let part = parts + EDGES; part < parts + nodes.words[parts + LENGTH]; part += 2)
        sets.insert(base, nodes.words[part], nodes.words[part + 1]);
    }
    return cache.set(firing.imageId, guard, node, nodes.make(level, base));
  };

  /**
   * Below the first level written, whose new value depends on what is read down here. The result is a node one level up,
   * with an edge from each new value to the part of `node` that causes it.
   */
  readonly #split = (firing: Firing, guard: Guard, node: Node): Node => {
    const { sets, guards } = this;
    const { nodes, cache, recursion } = sets;
    const { words, top: base } = nodes;
    const level = words[node + LEVEL];
    if (guards.isResult(guard)) {
      for (const effect of guards.effectsOf(guard))
        if (effect.written && firing.admits(effect)) sets.insert(base, effect.written[0], node);
      return nodes.make(level + 1, base);
    }
    const known = cache.get(firing.splitId, guard, node);
    if (known !== MISS) return known;
    if (level < recursion.floor) return recursion.beyond(firing.splitId, this.#split, firing, guard, node);
    const isWritten = firing.learner.event.writes[1] === level;
    for (let edge = node + EDGES, end = node + words[node + LENGTH]; edge < end; edge += 2) {
      const next = guards.advance(firing.learner, guard, level, words[edge]);
      if (next === EMPTY) continue;
      if (!isWritten) nodes.push(words[edge], this.#split(firing, next, words[edge + 1]));
      else
        for (const effect of guards.effectsOf(next))
          if (effect.written && firing.admits(effect))
            sets.insert(base, effect.written[0], nodes.single(level, effect.written[1], words[edge + 1]));
    }
    return cache.set(firing.splitId, guard, node, isWritten ? nodes.make(level + 1, base) : this.#swap(level, base));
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

  readonly #sources = (firing: Firing, guard: Guard, node: Node): Node => {
    const { guards } = this;
    const { nodes, cache, recursion } = this.sets;
    if (guards.isResult(guard)) return guards.effectsOf(guard).some(firing.admits) ? node : EMPTY;
    const known = cache.get(firing.sourcesId, guard, node);
    if (known !== MISS) return known;
    const { words, top: base } = nodes;
    const level = words[node + LEVEL];
    if (level < recursion.floor) return recursion.beyond(firing.sourcesId, this.#sources, firing, guard, node);
    for (let edge = node + EDGES, end = node + words[node + LENGTH]; edge < end; edge += 2) {
      const next = guards.advance(firing.learner, guard, level, words[edge]);
      if (next !== EMPTY) nodes.push(words[edge], this.#sources(firing, next, words[edge + 1]));
    }
    return cache.set(firing.sourcesId, guard, node, nodes.make(level, base));
  };
}
