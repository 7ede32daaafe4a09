import type { Task } from '../../../base/budget.js';
import type { Guard, Learner } from './guards.js';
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
  const { guards, sets } = images;
  const { nodes } = sets;
  let [all, unwritten] = [0, 0];
  /** Follows the ways down through the levels of one event, with its guard. */
  function* follow(learner: Learner, guard: Guard, ways: Ways, top: number): Task<void> {
    for (let open = new Map([[guard, ways]]), level = top; open.size > 0; level--) {
      const below = new Map<Guard, Ways>();
      for (const [above, ways] of open) {
        sets.cache.spend(2 * ways.size);
        if (due()) yield;
        if (guards.isResult(above)) {
          const effects = guards.effectsOf(above);
          let members = 0;
          for (const [node, count] of ways) members += count * nodes.count(node);
          for (const { written } of effects)
            [all, unwritten] = [all + members, written ? unwritten : unwritten + members];
          continue;
        }
        descend(nodes, ways, (value) => {
          const next = guards.advance(learner, above, level, value);
          return next === EMPTY ? undefined : (below.get(next) ?? below.set(next, new Map()).get(next));
        });
      }
      open = below;
    }
  }
  let ways: Ways = new Map([[set, 1]]);
  for (let level = nodes.words[set + LEVEL]; level > 0; level--) {
    for (const { learner } of relation[level] ?? []) {
      let guard = EMPTY;
      for (const node of ways.keys()) guard = guards.guardFor(learner, node);
      if (guard !== EMPTY) yield* follow(learner, guard, ways, level);
    }
    const below: Ways = new Map();
    descend(nodes, ways, () => below);
    ways = below;
  }
  return { all, unwritten };
}

/** Takes ways one level down, each edge to where its value is sent. */
function descend({ words }: Nodes, ways: Ways, targetOf: (value: number) => Ways | undefined): void {
  for (const [node, count] of ways)
    for (let edge = node + EDGES; edge < node + words[node + LENGTH]; edge += 2) {
      const target = targetOf(words[edge]);
      target?.set(words[edge + 1], (target.get(words[edge + 1]) ?? 0) + count);
    }
}
