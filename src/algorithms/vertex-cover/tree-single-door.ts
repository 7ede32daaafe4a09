import {
  type Algorithm,
  active,
  type Decision,
  defineAlgorithm,
  FINISH,
  minimumVertexCover,
  type Port,
  type View,
} from '../../model/api.js';
import { treeSingleDoorLemmas } from './lemmas/trees.js';

// Section 4.1 of the paper. Robots form a chain from the door, colored 0, 1, 2, 0, ... in order of entry.
const OFF = ['OFF-0', 'OFF-1', 'OFF-2'];

const following = (color: string): string => OFF[(OFF.indexOf(color) + 1) % 3];
const preceding = (color: string): string => OFF[(OFF.indexOf(color) + 2) % 3];

type Eligibility = (port: Port) => boolean;

/** Definition 2, conditions (i) and (ii). */
const eligibleAsPrinted: Eligibility = (port) => port.unoccupied(2) && !port.occupied(2, active);

/** The paper's example and proofs also take the vertex behind the port to be empty. */
const eligibleAsIntended: Eligibility = (port) => !port.to.occupied() && eligibleAsPrinted(port);

const rules = {
  traffic: 'a robot is on a visible edge',
  '1.1 recolor': 'on the door, it takes the color after that of the robot ahead',
  '1.2 wait': 'on the door, with the robot ahead still within 2 hops',
  '1 move': 'it leaves the door by the smallest eligible port',
  '1 finish': 'on the door, with no eligible port and an empty neighbor',
  '1 done': 'all neighbors of the door are finished',
  '2 await follower': 'its follower is not yet within 2 hops',
  '2 await leader': 'the robot ahead is still within 2 hops',
  '2 move': 'it takes the smallest eligible port',
  '2 finish': 'no port is eligible',
};

function sees(view: View, color: string): boolean {
  return view.within(2).some((site) => site.occupied(color));
}

/** Case 1. */
function onTheDoor(view: View, eligible: Eligibility): Decision {
  const ahead = OFF.find((color) => sees(view, color));
  if (ahead) return view.color === OFF[0] ? { rule: '1.1 recolor', color: following(ahead) } : { rule: '1.2 wait' };
  if (view.ports.every((port) => port.to.occupied(FINISH))) return { rule: '1 done' };
  const move = view.ports.filter(eligible).min();
  return move ? { rule: '1 move', move } : { rule: '1 finish', color: FINISH };
}

/** Case 2. */
function inTheTree(view: View, eligible: Eligibility): Decision {
  if (!sees(view, following(view.color))) return { rule: '2 await follower' };
  if (sees(view, preceding(view.color))) return { rule: '2 await leader' };
  const move = view.ports.filter(eligible).min();
  return move ? { rule: '2 move', move } : { rule: '2 finish', color: FINISH };
}

function reading(name: string, description: string, eligible: Eligibility): Algorithm<null> {
  return defineAlgorithm({
    name,
    description,
    visibility: 2,
    colors: OFF,
    initial: { color: OFF[0] },
    rules,
    properties: minimumVertexCover,
    lemmas: treeSingleDoorLemmas,
    decide(view: View): Decision {
      if (view.seesTraveler()) return { rule: 'traffic' };
      return view.onDoor ? onTheDoor(view, eligible) : inTheTree(view, eligible);
    },
  });
}

export const treeSingleDoor = reading(
  'tree-single-door',
  "Tree_SingleDoor as the paper's example and proofs intend it; for trees with one door",
  eligibleAsIntended,
);

export const treeSingleDoorPrinted = reading(
  'tree-single-door:printed',
  'Tree_SingleDoor with the definition of an eligible port taken word for word',
  eligibleAsPrinted,
);
