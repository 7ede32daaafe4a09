import { collisionFree, defineAlgorithm, FINISH, fillEveryVertex } from '../../index.js';
import { defineTable } from '../../tables/compile.js';

/** Fills a tree depth first. `change` may overrule a decision. */
export function filler(change = (_view, decision) => decision) {
  const decide = ({ ports, memory }) => {
    const next = ports
      .without(memory)
      .filter(({ to }) => !to.occupied(FINISH))
      .min();
    if (!next) return { rule: 'settle', color: FINISH };
    if (next.to.occupied() || !next.travelers.isEmpty) return { rule: 'wait' };
    return { rule: 'descend', move: next, memory: next.back };
  };
  return defineAlgorithm({
    name: 'filler',
    visibility: 1,
    colors: ['WALK'],
    initial: { color: 'WALK', memory: null },
    rules: { settle: '', wait: '', descend: '' },
    properties: fillEveryVertex,
    decide: (view) => change(view, decide(view)),
  });
}

/**
 * From the start "BACK FRONT", two robots walk to the end of a path. The one behind counts up to `most` moves, and
 * after `careful` moves ignores the other.
 */
export function tandem(careful, most = careful) {
  return defineAlgorithm({
    name: 'tandem',
    model: { start: 'given', shape: 'ring', orientation: 'compass', moves: 'atomic' },
    visibility: 1,
    colors: ['BACK', 'FRONT'],
    initial: { color: 'BACK', memory: 0 },
    rules: { wait: '', walk: '' },
    properties: [collisionFree],
    decide({ frames, color, memory }) {
      const ahead = frames.only().at(1);
      if (!ahead || (ahead.occupied() && memory < careful)) return { rule: 'wait' };
      const moves = color === 'BACK' ? Math.min(memory + 1, most) : 0;
      return { rule: 'walk', move: frames.toward('right'), memory: moves };
    },
  });
}

/** Robots that walk around a ring whenever they see these cells. */
export function chase(cells) {
  return defineTable(`
    name: chase
    orientation: chirality
    towers: no
    properties: collision-free
    colors: W
    go: W sees ${cells} -> right`);
}
