import { oneHopHandshake } from '../src/algorithms/vertex-cover/one-hop/handshake.js';
import { oneHopScout } from '../src/algorithms/vertex-cover/one-hop/scout.js';
import { check } from '../src/engines/check.js';
import { generate } from '../src/graph/generators.js';
import type { Instance } from '../src/graph/instance.js';
import { sweep } from '../src/sweep/sweep.js';
import { labeledInstances } from '../src/synthesis/labelings.js';
import { describeClass, type Question } from '../src/synthesis/question.js';
import { type Synthesis, synthesize } from '../src/synthesis/synthesize.js';
import { type Claim, type ClaimStatus, type Effort, unlessStopped } from './claim.js';

const COVER = { problem: 'minimal-vertex-cover', scheduler: 'async', memory: 1, ports: 'given' } as const;

/** An algorithm for a few instances refutes nothing, since it may fail on others. */
function statusOf(results: readonly Synthesis[]): ClaimStatus {
  return results.every(({ verdict }) => verdict === 'impossible') ? 'holds-up-to-bound' : 'not-decided';
}

function answer(question: Question, { signal }: Effort): Promise<Synthesis> {
  return unlessStopped({ signal }, synthesize(question, { signal }));
}

const VERDICTS = {
  impossible: 'impossible, by a verified certificate',
  found: 'an algorithm exists',
  incomplete: 'open',
};

function tell({ verdict }: Synthesis): string {
  return VERDICTS[verdict];
}

/** Whether 3 colors and a little memory fill the one path on which the proof sketch argues. */
async function sketchEvidence(): Promise<string> {
  const labelings = labeledInstances({ instances: [generate('path:5')], ports: 'all' });
  let passed = 0;
  for (const instance of labelings) if ((await check(oneHopHandshake, instance)).verdict === 'holds') passed++;
  const moral = passed === labelings.length ? ', so that path does not establish the theorem' : '';
  return `${oneHopHandshake.name}, with 3 colors and memory, passes on ${passed} of the ${labelings.length} labelings of the sketch's path${moral}.`;
}

/** Whether 5 colors and the unbounded memory that the theorem grants are enough for one door. */
async function scoutEvidence({ thorough, signal }: Effort): Promise<string> {
  const bounds = [
    { family: 'trees', noun: 'trees', most: thorough ? 7 : 5 },
    { family: 'cycles', noun: 'cycles', most: thorough ? 7 : 4 },
    ...(thorough ? [{ family: 'connected', noun: 'connected graphs', most: 4 } as const] : []),
  ] as const;
  for (const { family, noun, most } of bounds) {
    const { verdict } = await unlessStopped(
      { signal },
      sweep(oneHopScout, { family, vertices: [2, most], workers: 1, signal }),
    );
    if (verdict !== 'holds') return `${oneHopScout.name} is ${verdict} on the ${noun} of up to ${most} vertices.`;
  }
  const searched = bounds.map(({ noun, most }) => `${noun} of up to ${most} vertices`).join(' and ');
  return `${oneHopScout.name}, with 5 colors and unbounded memory, passes with one door on all ${searched}, which speaks against the theorem for one door.`;
}

/** Theorem 1, for the classes of algorithms that a search can exhaust in seconds. */
export const theorem1: Claim = {
  id: 'theorem-1',
  statement: 'With 1 hop of visibility no algorithm fills a minimal vertex cover, however much memory it has.',
  async decide(effort) {
    const instances = [2, 3, 4, 5].map((vertices) => generate(`path:${vertices}`));
    const memory = effort.thorough ? 3 : 2;
    const classes = [
      { visibility: 1, colors: 2, memory },
      { visibility: 1, colors: 3, memory: 1 },
    ];
    const results: Synthesis[] = [];
    for (const kind of classes) results.push(await answer({ ...COVER, ...kind, instances, ports: 'all' }, effort));
    return {
      status: statusOf(results),
      scope: `only algorithms with 2 colors and up to ${memory} memory states, or 3 colors and no memory; ASYNC, paths of 2 to 5 vertices with the door at one end, all labelings`,
      evidence: [
        ...classes.map((kind, index) => `With ${describeClass(kind)}: ${tell(results[index])}.`),
        'Nothing is shown for more colors or memory.',
        await sketchEvidence(),
        await scoutEvidence(effort),
      ].join(' '),
    };
  },
};

const PATH = generate('path:5');

/** On the paths, neither door can stay out of the work. On the third graph the two see the same, and must act differently. */
const TWO_DOORS: readonly Instance[] = [
  { ...PATH, doors: [0, 2] },
  { ...PATH, doors: [2, 0] },
  { ports: [[1], [0, 2, 4], [1, 5], [4], [3, 5, 1], [4, 2]], doors: [0, 3] },
];

/** Remark 1, for its first step: a second door costs a color. */
export const remark1: Claim = {
  id: 'remark-1',
  statement: 'With H doors, the number of colors must grow in proportion to H.',
  async decide(effort) {
    const question: Question = { ...COVER, visibility: 4, colors: 2, instances: TWO_DOORS };
    const firstDoors = TWO_DOORS.map(({ ports, doors }) => ({ ports, doors: doors.slice(0, 1) }));
    const twoDoors = await answer(question, effort);
    const oneDoor = await answer({ ...question, instances: firstDoors }, effort);
    const withMemory = await answer({ ...question, memory: 2, scheduler: 'fsync' }, effort);
    return {
      status: statusOf([twoDoors]),
      scope: 'only H = 2, and algorithms with 4 hops, 2 colors and no memory; ASYNC, 3 instances of up to 6 vertices',
      evidence: [
        `With two doors: ${tell(twoDoors)}.`,
        `On the same graphs with one door: ${tell(oneDoor)}.`,
        `With two doors and 2 memory states, which can hold the rank of a door, under FSYNC: ${tell(withMemory)}.`,
        'Nothing is shown about growth with H.',
      ].join(' '),
    };
  },
};
