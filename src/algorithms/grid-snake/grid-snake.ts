// Our own algorithm, from no paper.
import { defineTable } from '../../tables/compile.js';

/**
 * The claim: under FSYNC, a leader and a follower that start in a corner visit a grid row by row, and stop on one vertex.
 * The follower, behind the leader, tells it which way it is heading.
 */
export const gridSnake = defineTable(`
  name: grid-snake
  description: two robots with chirality explore a grid from a corner and stop, under FSYNC (our own)
  graph: grid
  orientation: chirality
  colors: F R L T    # the follower; the leader when its next turn is right or left, and halfway through a turn
  sees: colors
  problem: terminating-exploration
  start: F R

  follow: F sees
        *
      * F R/L/T
        *        -> right

  ahead: R/L sees
        *
      F * .
        *        -> right

  turn-right: R sees
        *
      F R |
        .        -> T down

  turn-left: L sees
        .
      F L |
        *        -> T up

  right-again: T sees
        |
      F T *
        .        -> L down

  left-again: T sees
        .
      F T *
        |        -> R up
`);
