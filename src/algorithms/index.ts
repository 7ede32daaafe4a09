import type { Algorithm } from '../model/api.js';
import { treeSingleDoor, treeSingleDoorPrinted } from './tree-single-door.js';

export const builtIns: readonly Algorithm[] = [treeSingleDoor, treeSingleDoorPrinted];
