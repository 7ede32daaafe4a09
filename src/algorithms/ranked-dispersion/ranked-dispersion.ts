// Our own algorithm, from no paper.
import { defineTable } from '../../tables/compile.js';

/**
 * The claim: under ASYNC, up to four robots of distinct colors end on distinct vertices of a ring. A robot yields its
 * vertex to one of an earlier color. Like robots in a tower could never part, if they always acted together.
 */
export const rankedDispersion = defineTable(`
  name: ranked-dispersion
  description: up to four robots of distinct colors, with chirality, disperse on a ring, under ASYNC (our own)
  graph: ring
  orientation: chirality
  colors: A B C D
  sees: colors
  problem: dispersion
  start colors: A B C D
  starts: towers, distinct, robots <= vertices

  B-yields: B sees * A*       * -> right
  C-yields: C sees * A*/B*    * -> right
  D-yields: D sees * A*/B*/C* * -> right
`);
