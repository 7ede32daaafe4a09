// Fills every vertex of a tree from one door, depth first, under ASYNC.
import { type Decision, defineAlgorithm, FINISH, fillEveryVertex, type PortLabel } from 'myopic';

/** The port that the robot came in by; `null` on the door. */
type Parent = PortLabel | null;

export default defineAlgorithm<Parent, 'WALK'>({
  name: 'fill-tree',
  visibility: 1,
  colors: ['WALK'],
  initial: { color: 'WALK', memory: null },
  properties: fillEveryVertex,
  rules: {
    settle: 'all children are filled',
    wait: 'the way to the first open child is taken',
    descend: 'the way to the first open child is free',
  },
  decide(view): Decision<Parent> {
    const children = view.ports.without(view.memory);
    const next = children.filter((port) => !port.to.occupied(FINISH)).min();
    if (!next) return { rule: 'settle', color: FINISH };
    if (next.to.occupied()) return { rule: 'wait' };
    if (!next.travelers.isEmpty) return { rule: 'wait' };
    return { rule: 'descend', move: next, memory: next.back };
  },
});
