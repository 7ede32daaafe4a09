// Fills every vertex of a tree under FSYNC, and collides under SSYNC and ASYNC.
// A robot leaves the door every other round and never pauses, so it counts on the vertex ahead being free.
import { type Decision, defineAlgorithm, FINISH, fillEveryVertex, type PortLabel } from 'myopic';

/** The port that the robot came in by; `null` on the door. */
type Parent = PortLabel | null;

export default defineAlgorithm<Parent, 'NEW' | 'GO'>({
  name: 'march',
  visibility: 1,
  colors: ['NEW', 'GO'],
  initial: { color: 'NEW', memory: null },
  properties: fillEveryVertex,
  rules: {
    pause: 'it has just entered, and lets one round pass',
    march: 'it goes to the first child that is not filled',
    halt: 'all children are filled',
  },
  decide({ color, ports, memory }): Decision<Parent> {
    if (color === 'NEW') return { rule: 'pause', color: 'GO' };
    const open = ports.without(memory).filter((port) => !port.to.occupied(FINISH));
    const move = open.min();
    return move ? { rule: 'march', move, memory: move.back } : { rule: 'halt', color: FINISH };
  },
});
