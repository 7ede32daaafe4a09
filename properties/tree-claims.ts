import { treeMultiDoor } from '../src/algorithms/vertex-cover/tree-multi-door.js';
import { treeSingleDoor, treeSingleDoorPrinted } from '../src/algorithms/vertex-cover/tree-single-door.js';
import type { Claim, Effort } from './claim.js';
import { pace } from './measures.js';
import { proofsOf } from './proofs.js';
import { sweepsOf, weigh } from './sweeps.js';
import { lemmaNames, lemmaOf, problemOf, solves, theoremOf } from './trial.js';
import { amended, type Finding } from './verdict.js';
import { describeViolation } from './wording.js';

// Section 4 of the paper.

const single = {
  lemmas: sweepsOf(treeSingleDoor, [{ family: 'trees', doors: 1, upTo: [9, 11] }], {
    properties: lemmaNames(treeSingleDoor),
  }),
  problem: sweepsOf(treeSingleDoor, [{ family: 'trees', doors: 1, upTo: [10, 13] }]),
  time: sweepsOf(treeSingleDoor, [{ family: 'trees', doors: 1, upTo: [9, 12] }], { epochs: true }),
  printed: sweepsOf(treeSingleDoorPrinted, [{ family: 'trees', doors: 1, upTo: [4, 4] }], {
    properties: ['collision-free'],
  }),
};

/** The slip in Definition 2 is mended in every reading, but a referee should hear of it. */
async function asPrinted(effort: Effort): Promise<Finding> {
  const { violations } = weigh(await single.printed(effort), ['collision-free']);
  const finding = violations.length > 0 ? describeViolation(violations[0]) : 'no collision was found';
  return {
    evidence: `With Definition 2 word for word (${treeSingleDoorPrinted.name}), ${finding}.`,
    summary: violations.length > 0 ? 'Definition 2 mended' : undefined,
    violations,
  };
}

const lemma = lemmaOf(treeSingleDoor, single.lemmas);

const proofs = proofsOf(treeSingleDoor);

/** For a statement that says no more than these properties do. */
function provedBy(...properties: string[]): (effort: Effort) => Promise<Finding> {
  return async (effort) => ({ evidence: '', proved: await proofs(effort, properties) });
}

/** No proof bounds the epochs, so the theorem as a whole does not count as proved. */
async function butForTime(effort: Effort): Promise<Finding> {
  const families = (await proofs(effort, problemOf(treeSingleDoor))).join(' and ');
  if (!families) return { evidence: '' };
  return {
    evidence: `All but the bound on epochs is proved for every size on ${families}.`,
    summary: `the rest proved on ${families}`,
  };
}

const treeSingleDoorClaims: readonly Claim[] = [
  lemma('lemma-1', 'The unfinished robots that have crossed a vertex are in one subtree of it.'),
  lemma('remark-2', 'A robot follows the path of the one before it, until that one finishes.'),
  lemma('lemma-2', 'The unfinished robots lie on one path from the door.'),
  {
    ...lemma(
      'corollary-1',
      "A robot sees at most one robot with its follower's color, and one with its predecessor's.",
    ),
    picture: 'corollary-1',
  },
  lemma('remark-3', "All unfinished robots are on the head's path, and the head finishes first."),
  lemma('lemma-3', 'Consecutive robots, off the door, are 2 to 3 hops apart.'),
  lemma('lemma-4', 'No robot returns to a vertex.'),
  lemma('remark-4', 'No robots collide.', async (effort) => ({
    ...(await asPrinted(effort)),
    proved: await proofs(effort, ['collision-free']),
  })),
  lemma('lemma-5', 'The algorithm ends in O(|E|) epochs.', async (effort) => pace((await single.time(effort))[0])),
  lemma('lemma-6', 'The finished robots form a minimal vertex cover.', provedBy('deadlock-free', 'cover', 'minimal')),
  lemma('lemma-7', 'The finished robots form a minimum vertex cover.', provedBy('deadlock-free', 'cover', 'minimum')),
  {
    id: 'theorem-3',
    statement:
      'Tree_SingleDoor fills a minimum vertex cover of a tree without collision, with 2 hops, 4 colors and O(|E|) epochs.',
    algorithm: treeSingleDoor.name,
    async decide(effort) {
      const budget = { hops: 2, colors: () => 4, ports: 0 };
      const outcome = await theoremOf(
        { problem: solves(treeSingleDoor, single.problem), usage: single.problem, time: single.time, budget },
        effort,
      );
      return amended(amended(outcome, await butForTime(effort)), await asPrinted(effort));
    },
  },
];

const readings = [{}];
const multi = {
  problem: sweepsOf(treeMultiDoor, [{ family: 'trees', doors: 2, upTo: [6, 8] }], {
    properties: [...problemOf(treeMultiDoor), ...lemmaNames(treeMultiDoor)],
  }),
  usage: sweepsOf(
    treeMultiDoor,
    [
      { family: 'trees', doors: 2, upTo: [8, 9] },
      { family: 'trees', doors: 3, upTo: [7, 8] },
    ],
    { readings },
  ),
  time: sweepsOf(treeMultiDoor, [{ family: 'trees', doors: 2, upTo: [7, 8] }], { readings, epochs: true }),
  budget: { hops: 4, colors: (doors: number) => 6 * doors + 1, ports: 0 },
};

export const treeClaims: readonly Claim[] = [
  ...treeSingleDoorClaims,
  {
    ...lemmaOf(treeMultiDoor, multi.problem)(
      'lemma-8',
      'The algorithm reaches its termination condition, in O(|E|) epochs.',
      async (effort) => pace((await multi.time(effort))[0]),
    ),
    picture: 'tree-multi-door-deadlock',
  },
  {
    id: 'theorem-4',
    statement:
      'Tree_MultiDoor fills a minimal vertex cover of a tree with H doors without collision, with 4 hops, 6H + 1 colors and O(|E|) epochs.',
    algorithm: treeMultiDoor.name,
    picture: 'tree-multi-door-not-minimal-generous',
    decide: (effort) => theoremOf({ ...multi, problem: solves(treeMultiDoor, multi.problem) }, effort),
  },
];
