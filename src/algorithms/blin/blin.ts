// Blin, Milani, Potop-Butucaru and Tixeuil, "Exclusive perpetual ring exploration without chirality", DISC 2010.
// The repair is by Bérard, Lafourcade, Millet, Potop-Butucaru, Thierry-Mieg and Tixeuil, "Formal verification of mobile
// robot protocols", Distributed Computing 29(6), 2016, who found the failure on 10 vertices.
// The rules come from other people's transcriptions, and not from the papers' own text.
import {
  type Algorithm,
  defineAlgorithm,
  eachExploresForever,
  perpetualExploration,
  towerFree,
} from '../../model/api.js';
import { byGaps, type GapRule } from '../three-robots/gaps.js';

const COMMON_RULES: readonly GapRule[] = [
  ['RL1', 'a = 0, b = 2', ({ a, b }) => a === 0 && b === 2, 'back'],
  ['RL2', 'a = 1, c = 2', ({ a, c }) => a === 1 && c === 2, 'forward'],
  ['RL3', 'a = 3, b = 0', ({ a, b }) => a === 3 && b === 0, 'forward'],
  ['RC1', '3 < a < c, b = 0', ({ a, b, c }) => 3 < a && a < c && b === 0, 'forward'],
  ['RC2', '0 < a = c, b ≠ c, b ≥ 0', ({ a, b, c }) => 0 < a && a === c && b !== c && b >= 0, 'forward'],
  ['RC3', '0 < a < c < b', ({ a, b, c }) => 0 < a && a < c && c < b, 'forward'],
  ['RC4', 'a = 0, b = 0', ({ a, b }) => a === 0 && b === 0, 'back'],
];

/** The claim: under ASYNC, on 10 or more vertices whose number 3 does not divide, each robot explores forever, and none meet. */
function variant(name: string, description: string, lastRule: GapRule): Algorithm<null> {
  return defineAlgorithm({
    name,
    description,
    ...byGaps([...COMMON_RULES, lastRule]),
    starts: { admits: ({ robots }) => robots.length === 3 },
    properties: [towerFree, ...perpetualExploration, eachExploresForever],
  });
}

export const blin = variant(
  'blin',
  'three robots explore a ring forever; two meet on 10 vertices (Blin et al., DISC 2010; rules at second hand)',
  ['RC5', 'a = 1, b = 0', ({ a, b }) => a === 1 && b === 0, 'back'],
);

export const blinRepaired = variant(
  'blin:repaired',
  'the same with another rule RC5 (Bérard et al., Distributed Computing 29(6), 2016; rules at second hand)',
  ['RC5', 'a = 0, b = 1', ({ a, b }) => a === 0 && b === 1, 'back'],
);
