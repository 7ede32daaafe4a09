import { graphMultiDoorColorsOnly } from '../src/algorithms/vertex-cover/colors-only/colors-only.js';
import { oneHopMultiDoor } from '../src/algorithms/vertex-cover/one-hop/multi-door.js';
import { oneHopScout } from '../src/algorithms/vertex-cover/one-hop/scout.js';
import { fourColors, threeColors } from '../src/algorithms/vertex-cover/one-hop/short-paths.js';
import { oneHopTree } from '../src/algorithms/vertex-cover/one-hop/tree.js';
import { check } from '../src/engines/check.js';
import { generate } from '../src/graph/generators.js';
import type { Instance } from '../src/graph/instance.js';
import type { Algorithm } from '../src/model/algorithm/algorithm.js';
import { prove } from '../src/proof/prove.js';
import { labeledInstances } from '../src/synthesis/labelings.js';
import { describeClass, type Question } from '../src/synthesis/question.js';
import { synthesize } from '../src/synthesis/synthesize.js';
import { type Claim, type Effort, unlessStopped } from './claim.js';
import { describeRanges, type Range, sweepsOf } from './sweeps.js';

// These statements speak of all algorithms on all graphs. No search below can settle them: a class without an
// algorithm leaves the larger classes open, and an algorithm that passes on small graphs may fail on larger ones.

const COVER = { problem: 'minimal-vertex-cover', scheduler: 'async', memory: 1, ports: 'given' } as const;

const VERDICTS = {
  impossible: 'impossible, by a verified certificate',
  found: 'an algorithm exists',
  incomplete: 'open',
};

async function answer(question: Question, { signal }: Effort): Promise<string> {
  return VERDICTS[(await unlessStopped({ signal }, synthesize(question, { signal }))).verdict];
}

interface Tried {
  readonly passes: boolean;
  readonly evidence: string;
}

/** Checks an algorithm that would contradict a statement if it were right on all graphs. */
export async function tryOpponent(algorithm: Algorithm, ranges: readonly Range[], effort: Effort): Promise<Tried> {
  const [swept] = await sweepsOf(algorithm, ranges)(effort);
  const passes = swept.results.every(({ verdict }) => verdict === 'holds');
  const evidence = `The algorithm ${algorithm.name} ${passes ? 'passes' : 'does not pass'} on all ${describeRanges(swept)}.`;
  return { passes, evidence };
}

function summaryOf(opponents: readonly Tried[]): string {
  return opponents.every(({ passes }) => passes)
    ? 'contradicted by a written argument that no machine checked'
    : 'an algorithm that was to contradict it does not pass';
}

const SHORT_PATHS = [2, 3, 4, 5].map((vertices) => generate(`path:${vertices}`));

/** The proof sketch argues on the longest of these paths. */
async function onShortPaths(algorithm: Algorithm): Promise<string> {
  const labelings = labeledInstances({ instances: SHORT_PATHS, ports: 'all' });
  let passed = 0;
  for (const instance of labelings) if ((await check(algorithm, instance)).verdict === 'holds') passed++;
  return `With 1 hop, ${algorithm.name}: an algorithm passes on ${passed} of their ${labelings.length} labelings.`;
}

/** The proof takes as long as half of the other claims together. */
async function provedOnPaths(effort: Effort): Promise<string[]> {
  if (!effort.thorough) return [];
  const { proved } = await unlessStopped(effort, prove(oneHopTree, { family: 'paths', signal: effort.signal }));
  return [`On paths of every size, these properties of ${oneHopTree.name} are proved: ${proved.join(', ') || 'none'}.`];
}

export const theorem1: Claim = {
  id: 'theorem-1',
  statement: 'With 1 hop of visibility no algorithm fills a minimal vertex cover, however much memory it has.',
  async decide(effort) {
    const scouted: readonly Range[] = [
      { family: 'trees', doors: 1, upTo: [5, 7] },
      { family: 'cycles', doors: 1, upTo: [4, 7] },
      { family: 'connected', doors: 1, upTo: [0, 4] },
    ];
    const opponents = [
      await tryOpponent(oneHopTree, [{ family: 'trees', doors: 1, upTo: [7, 10] }], effort),
      await tryOpponent(oneHopScout, scouted, effort),
      await tryOpponent(oneHopMultiDoor, [{ family: 'trees', doors: 2, upTo: [4, 6] }], effort),
    ];
    const evidence = [
      'A written argument (docs/one-hop.md) says that 1 hop and unbounded memory are enough on every graph.',
      'No machine has checked it; its algorithms are checked on small graphs.',
      ...opponents.map((tried) => tried.evidence),
      ...(await provedOnPaths(effort)),
      "The paper's sketch argues on a path of 5 vertices; the rest is about the paths of 2 to 5, with the door at one end.",
      await onShortPaths(fourColors),
      await onShortPaths(threeColors),
    ];
    for (const kind of [
      { visibility: 1, colors: 2, memory: effort.thorough ? 3 : 2 },
      { visibility: 1, colors: 3, memory: 1 },
    ]) {
      const verdict = await answer({ ...COVER, ...kind, instances: SHORT_PATHS, ports: 'all' }, effort);
      evidence.push(`With ${describeClass(kind)}: ${verdict}.`);
    }
    return {
      status: 'not-decided',
      summary: summaryOf(opponents),
      scope: 'only the algorithms and small graphs that the evidence names',
      evidence: evidence.join(' '),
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

export const remark1: Claim = {
  id: 'remark-1',
  statement: 'With H doors, the number of colors must grow in proportion to H.',
  async decide(effort) {
    const ranges: readonly Range[] = [{ family: 'trees', doors: 3, upTo: [5, 6] }];
    const opponents = [
      await tryOpponent(oneHopMultiDoor, ranges, effort),
      await tryOpponent(graphMultiDoorColorsOnly, ranges, effort),
    ];
    const question: Question = { ...COVER, visibility: 4, colors: 2, instances: TWO_DOORS };
    const firstDoors = TWO_DOORS.map(({ ports, doors }) => ({ ports, doors: doors.slice(0, 1) }));
    return {
      status: 'not-decided',
      summary: summaryOf(opponents),
      scope: 'only H up to 3, on the small graphs that the evidence names',
      evidence: [
        'A written argument (docs/one-hop.md) says that 10 colors and unbounded memory serve any H, if the first door knows that it is first.',
        'No machine has checked it, and no search says anything about growth with H.',
        ...opponents.map((tried) => tried.evidence),
        `On 3 chosen graphs with two doors, ${describeClass(question)}: ${await answer(question, effort)}.`,
        `With one door: ${await answer({ ...question, instances: firstDoors }, effort)}.`,
        `With two doors and 2 memory states, under FSYNC: ${await answer({ ...question, memory: 2, scheduler: 'fsync' }, effort)}.`,
      ].join(' '),
    };
  },
};
