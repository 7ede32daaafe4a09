import type { Task } from '../../../base/budget.js';
import type { Images, Relation } from './images.js';
import { EDGES, EMPTY, LENGTH, LEVEL, type Node, SATURATED } from './nodes.js';

/** The saturation of one node, under way. */
interface Frame {
  node: Node;
  /** What it has grown to. Its children are saturated. */
  grown: Node;
  /** What is to be added, once its children are saturated too. */
  added: Node;
  /** The first edge of `added` whose child may not be, from its offset. */
  edge: number;
  fired: number;
  /** How many events in a row have added nothing. */
  idle: number;
}

export interface Watcher {
  /** Whether to pause now. */
  due(): boolean;
  /** Told the size of sets that are part of the result. */
  found(count: number): void;
  /** Whether to fire no more. The result is then a part of the whole, with a way from the start to each of its members. */
  hasEnough(): boolean;
}

/**
 * All that events lead to from a set, by saturation (Ciardo, Lüttgen and Siminiceanu): a node is closed under the events
 * that start at its level or below before any higher event sees it.
 */
export function* saturate(images: Images, relation: Relation, start: Node, watcher: Watcher): Task<Node> {
  if (start === EMPTY) return EMPTY;
  const { sets } = images;
  const { nodes } = sets;
  const since = nodes.end;
  const open = (node: Node): Frame => ({ node, grown: EMPTY, added: node, edge: EDGES, fired: 0, idle: 0 });
  const frames = [open(start)];
  nodes.forgetSaturation();
  for (;;) {
    if (watcher.due()) yield;
    if (sets.isCrowded) {
      const roots = frames.flatMap(({ node, grown, added }) => [node, grown, added]);
      const kept = sets.collect(since, roots);
      frames.forEach((frame, index) => {
        [frame.node, frame.grown, frame.added] = kept.slice(3 * index, 3 * index + 3);
      });
    }
    const frame = frames[frames.length - 1];
    const { words } = nodes;
    const { added } = frame;
    const level = words[frame.node + LEVEL];
    if (added !== EMPTY) {
      const length = words[added + LENGTH];
      while (frame.edge < length && words[words[added + frame.edge + 1] + SATURATED] !== EMPTY) frame.edge += 2;
      if (frame.edge < length) {
        frames.push(open(words[added + frame.edge + 1]));
        continue;
      }
      const base = nodes.top;
      for (let edge = added + EDGES; edge < added + length; edge += 2)
        nodes.push(words[edge], words[words[edge + 1] + SATURATED]);
      const grown = sets.union(frame.grown, nodes.make(level, base));
      if (grown !== frame.grown) frame.idle = 0;
      frame.grown = grown;
    }
    const events = relation[level];
    if (events && frame.idle++ < events.length && !watcher.hasEnough()) {
      frame.added = images.fire(events[frame.fired++ % events.length], frame.grown);
      // Saturating only what is new halves the work where chains run side by side.
      frame.added = sets.difference(frame.added, frame.grown);
      frame.edge = EDGES;
      continue;
    }
    nodes.words[frame.node + SATURATED] = frame.grown;
    nodes.words[frame.grown + SATURATED] = frame.grown;
    watcher.found(nodes.count(frame.grown));
    frames.pop();
    if (frames.length === 0) return frame.grown;
  }
}
