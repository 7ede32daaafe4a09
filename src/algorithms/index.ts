import type { Algorithm } from '../model/api.js';
import { blin, blinRepaired } from './blin/blin.js';
import { gridSnake } from './grid-snake/grid-snake.js';
import { kamei } from './kamei/kamei.js';
import { millet } from './millet/millet.js';
import { ooshitaTixeuil } from './ooshita-tixeuil/ooshita-tixeuil.js';
import { rankedDispersion } from './ranked-dispersion/ranked-dispersion.js';
import { graphMultiDoorColorsOnly, graphSingleDoorColorsOnly } from './vertex-cover/colors-only/colors-only.js';
import { graphMultiDoor } from './vertex-cover/graph-multi-door.js';
import { graphSingleDoor } from './vertex-cover/graph-single-door.js';
import { oneHopHandshake } from './vertex-cover/one-hop/handshake.js';
import { oneHopMultiDoor } from './vertex-cover/one-hop/multi-door.js';
import { oneHopScout } from './vertex-cover/one-hop/scout.js';
import { oneHopSettleAtV4, oneHopSettleAtV5, oneHopStepBack } from './vertex-cover/one-hop/sketch.js';
import { oneHopTree } from './vertex-cover/one-hop/tree.js';
import { graphMultiDoorRepaired } from './vertex-cover/repaired/graph-multi-door.js';
import { graphSingleDoorRepaired } from './vertex-cover/repaired/graph-single-door.js';
import { treeMultiDoorRepaired } from './vertex-cover/repaired/tree-multi-door.js';
import { treeMultiDoor } from './vertex-cover/tree-multi-door.js';
import { treeSingleDoor, treeSingleDoorPrinted } from './vertex-cover/tree-single-door.js';

export const builtIns: readonly Algorithm[] = [
  treeSingleDoor,
  treeSingleDoorPrinted,
  treeMultiDoor,
  treeMultiDoorRepaired,
  graphSingleDoor,
  graphSingleDoorRepaired,
  graphSingleDoorColorsOnly,
  graphMultiDoor,
  graphMultiDoorRepaired,
  graphMultiDoorColorsOnly,
  oneHopStepBack,
  oneHopSettleAtV4,
  oneHopSettleAtV5,
  oneHopHandshake,
  oneHopTree,
  oneHopScout,
  oneHopMultiDoor,
  ooshitaTixeuil,
  kamei,
  blin,
  blinRepaired,
  millet,
  gridSnake,
  rankedDispersion,
];
