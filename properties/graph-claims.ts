import { graphMultiDoor } from '../src/algorithms/vertex-cover/graph-multi-door.js';
import { graphSingleDoor } from '../src/algorithms/vertex-cover/graph-single-door.js';
import type { Claim } from './claim.js';
import { sweepsOf } from './sweeps.js';
import { lemmaNames, lemmaOf, onInstance, solves, type TheoremSweeps, theoremOf } from './trial.js';

// Section 5 of the paper.

const readings = [{}];

// Chains need room to grow, which sparse graphs give at less cost than dense ones.
const lemma = lemmaOf(
  graphSingleDoor,
  sweepsOf(
    graphSingleDoor,
    [
      { family: 'connected', doors: 1, upTo: [5, 6] },
      { family: 'connected', doors: 1, upTo: [7, 8], maxDegree: 3 },
    ],
    // Where robots go round in circles, as some do under hops=shortest, their histories grow without end.
    { properties: lemmaNames(graphSingleDoor), maxStates: 10_000 },
  ),
);

const singleProblem = sweepsOf(graphSingleDoor, [{ family: 'connected', doors: 1, upTo: [6, 7] }]);
const single: TheoremSweeps = {
  problem: solves(graphSingleDoor, singleProblem),
  usage: singleProblem,
  time: sweepsOf(graphSingleDoor, [{ family: 'connected', doors: 1, upTo: [6, 7] }], { readings, epochs: true }),
  budget: { hops: 3, colors: () => 4, ports: 5 },
};

/** The instance of the picture. The readings are too many to try each on a whole family in seconds. */
const witness = onInstance(
  graphMultiDoor,
  { ports: [[1, 5], [0, 2, 4], [1, 3], [2], [1], [0, 6], [5]], doors: [5, 4] },
  'minimal',
);

const families = solves(
  graphMultiDoor,
  sweepsOf(graphMultiDoor, [
    { family: 'trees', doors: 2, upTo: [0, 6] },
    { family: 'connected', doors: 2, upTo: [0, 5] },
  ]),
);

const multi: TheoremSweeps = {
  problem: (effort) => (effort.thorough ? families : witness)(effort),
  usage: sweepsOf(
    graphMultiDoor,
    [
      { family: 'connected', doors: 2, upTo: [5, 6] },
      { family: 'trees', doors: 2, upTo: [8, 9] },
    ],
    { readings },
  ),
  time: sweepsOf(graphMultiDoor, [{ family: 'connected', doors: 2, upTo: [5, 6] }], { readings, epochs: true }),
  budget: { hops: 4, colors: (doors) => 4 * doors + 1, ports: 5 },
};

export const graphClaims: readonly Claim[] = [
  {
    ...lemma(
      'lemma-9',
      'A follower that has moved finds exactly one OFF or STORED robot 2 hops ahead, its predecessor.',
    ),
    picture: 'lemma-9',
  },
  lemma('lemma-10', 'A robot finds its successor, 2 hops behind it.'),
  lemma('corollary-2', 'The unfinished robots lie on one path from the door.'),
  lemma('corollary-3', 'Any three consecutive vertices of the chain hold a robot.'),
  lemma('lemma-11', 'The head returns to no vertex but the one that it has just left.'),
  lemma('corollary-4', 'A robot that is not the head returns to no vertex.'),
  lemma('lemma-12', 'Consecutive robots, off the door, are at least 2 hops apart along the chain.'),
  {
    id: 'theorem-5',
    statement:
      'Graph_SingleDoor fills a minimal vertex cover of any graph without collision, with 3 hops, 4 colors, 5 remembered ports and O(|E|) epochs.',
    algorithm: graphSingleDoor.name,
    picture: 'graph-single-door-not-minimal-no-triangle',
    decide: (effort) => theoremOf(single, effort),
  },
  {
    id: 'theorem-6',
    statement:
      'Graph_MultiDoor fills a minimal vertex cover of any graph with H doors without collision, with 4 hops, 4H + 1 colors, 5 remembered ports and O(|E|) epochs.',
    algorithm: graphMultiDoor.name,
    picture: 'graph-multi-door-not-minimal-all-readings',
    decide: (effort) => theoremOf(multi, effort),
  },
];
