import type { Task } from '../../base/budget.js';
import type { Actions } from './actions.js';
import { localMoves } from './async-steps.js';
import { countEffects } from './diagrams/counting.js';
import { EMPTY, type Node } from './diagrams/nodes.js';
import { DROP } from './diagrams/sets.js';
import type { Moves } from './dynamics.js';
import type { Space } from './space.js';

export interface Crashes extends Moves {
  count(set: Node): Task<number>;
}

/** Any robot may crash, up to a number. Nothing follows an end state. */
export function crashesOf(space: Space, actions: Actions): Crashes {
  const { sets, images, height, program } = space;
  const { successors, into } = localMoves(space, actions, actions.crashes, ({ kind }) => kind === 'crash');
  const counted = sets.pass({
    relabel: (level, value) => (level < height ? value : value < program.crashes ? value + 1 : DROP),
  });
  const sources = (set: Node): Node =>
    program.crashes === 0 ? EMPTY : counted(sets.difference(set, actions.ends(set)));
  return {
    successors: (set) => successors(sources(set)),
    into: (target, set) => (target[space.crashCount] > 0 ? into(target, set) : undefined),
    *count(set: Node): Task<number> {
      return (yield* countEffects(images, images.relation(actions.crashes), sources(set), space.due)).all;
    },
  };
}
