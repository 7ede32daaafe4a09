import type { Task } from '../../../base/budget.js';
import { type Context, NO_CONTEXT } from './events.js';
import type { Images, Relation } from './images.js';
import { EDGES, EMPTY, LENGTH, LEVEL, type Node, type Nodes, UNIT } from './nodes.js';

/** The size of a set, however large. */
export function* exactCount(nodes: Nodes, set: Node, due: () => boolean): Task<bigint> {
  if (nodes.count(set) <= Number.MAX_SAFE_INTEGER) return BigInt(nodes.count(set));
  const { words } = nodes;
  let ways = new Map([[set, 1n]]);
  while (!ways.has(UNIT)) {
    if (due()) yield;
    const below = new Map<Node, bigint>();
    for (const [node, count] of ways)
      for (let edge = node + EDGES; edge < node + words[node + LENGTH]; edge += 2)
        below.set(words[edge + 1], (below.get(words[edge + 1]) ?? 0n) + count);
    ways = below;
  }
  return ways.get(UNIT) as bigint;
}

/** For the nodes of one level, the number of ways down to each. */
type Ways = Map<Node, number>;

export interface EffectCounts {
  readonly all: number;
  /** Those that lead nowhere. */
  readonly unwritten: number;
}

/** The number of effects that events have, summed over the members of a set. */
export function* countEffects(images: Images, relation: Relation, set: Node, due: () => boolean): Task<EffectCounts> {
  const { contexts, sets } = images;
  const { nodes } = sets;
  const { words } = nodes;
  let [all, unwritten] = [0, 0];
  // `NO_CONTEXT` stands for no event here: it has all the ways.
  let open = new Map<Context, Ways>([[NO_CONTEXT, new Map(set === EMPTY ? [] : [[set, 1]])]]);
  for (let level = words[set + LEVEL]; level > 0; level--) {
    for (const event of relation.startingAt[level] ?? []) open.set(event, open.get(NO_CONTEXT) as Ways);
    const below = new Map<Context, Ways>();
    for (const [context, ways] of open) {
      sets.cache.spend(ways.size);
      if (due()) yield;
      for (const [node, count] of ways) {
        for (let edge = node + EDGES; edge < node + words[node + LENGTH]; edge += 2) {
          const child = words[edge + 1];
          const next = context && contexts.advance(context, level, words[edge]);
          if (context !== NO_CONTEXT && next === NO_CONTEXT) continue;
          if (next !== NO_CONTEXT && contexts.isComplete(next)) {
            for (const effect of contexts.effectsOf(next)) {
              all += count * nodes.count(child);
              if (!effect.written) unwritten += count * nodes.count(child);
            }
            continue;
          }
          const reached = below.get(next) ?? (below.set(next, new Map()).get(next) as Ways);
          reached.set(child, (reached.get(child) ?? 0) + count);
        }
      }
    }
    open = below;
  }
  return { all, unwritten };
}
