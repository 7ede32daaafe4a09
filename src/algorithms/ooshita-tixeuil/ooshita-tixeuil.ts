// Ooshita and Tixeuil, "Ring exploration with myopic luminous robots", arXiv:1805.03965, Algorithm 2.
// The rules come from other people's transcriptions, and not from the paper's own text.
import { defineTable } from '../../tables/compile.js';

/** The claim: under FSYNC, three robots in a row visit every vertex of a ring and stop. */
export const ooshitaTixeuil = defineTable(`
  name: ooshita-tixeuil
  description: three robots explore a ring and stop, under FSYNC (Ooshita and Tixeuil, arXiv:1805.03965; rules at second hand)
  graph: ring
  colors: G W
  sees: counts
  problem: terminating-exploration
  start: W W W
  start: G W W    # and so its mirror image, W W G
  start: G W G

  0GW: G sees . G W -> left
  0WG: W sees . W G -> right
  0WW: W sees . W W -> G stay
  GWW: W sees G W W -> left
  GWG: W sees G W G -> left
`);
