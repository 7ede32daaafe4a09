import type { Algorithm } from '../model/api.js';
import { graphMultiDoor } from './graph-multi-door.js';
import { graphSingleDoor } from './graph-single-door.js';
import { oneHopHandshake } from './one-hop/handshake.js';
import { oneHopScout } from './one-hop/scout.js';
import { oneHopSettleAtV4, oneHopSettleAtV5, oneHopStepBack } from './one-hop/sketch.js';
import { graphMultiDoorRepaired } from './repaired/graph-multi-door.js';
import { graphSingleDoorRepaired } from './repaired/graph-single-door.js';
import { treeMultiDoorRepaired } from './repaired/tree-multi-door.js';
import { treeMultiDoor } from './tree-multi-door.js';
import { treeSingleDoor, treeSingleDoorPrinted } from './tree-single-door.js';

export const builtIns: readonly Algorithm[] = [
  treeSingleDoor,
  treeSingleDoorPrinted,
  treeMultiDoor,
  treeMultiDoorRepaired,
  graphSingleDoor,
  graphSingleDoorRepaired,
  graphMultiDoor,
  graphMultiDoorRepaired,
  oneHopStepBack,
  oneHopSettleAtV4,
  oneHopSettleAtV5,
  oneHopHandshake,
  oneHopScout,
];
