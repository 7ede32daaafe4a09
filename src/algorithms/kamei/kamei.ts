// Kamei, Lamani, Ooshita, Tixeuil and Wada, "Gathering on rings for myopic asynchronous robots with lights",
// arXiv:1911.04757, Algorithm 1 with a visibility of 1.
// The rules come from other people's transcriptions, and not from the paper's own text.
import { defineTable } from '../../tables/compile.js';

/** The claim: under ASYNC, the two borders of an odd block walk inward, and meet on its middle vertex. */
export const kamei = defineTable(`
  name: kamei
  description: an odd block of robots gathers on a ring, under ASYNC (Kamei et al., arXiv:1911.04757; rules at second hand)
  graph: ring
  colors: W R B
  sees: colors
  problem: gathering
  starts: towers, connected, occupied odd, occupied >= 3, empty >= 2

  R0:  * sees . *  .  -> stay
  R1:  W sees . W  *  -> R stay
  R2b: R sees . R  W* -> B right
  R3b: B sees . B  W* -> R right
  R4a: W sees . R* *  -> R stay
  R4b: W sees . B* *  -> B stay
  R5:  R sees . R  B  -> B right
`);
