import { expect, test } from 'vitest';
import { fingerprintOf } from '../base/fingerprint.js';
import { check } from '../engines/check.js';
import { generate } from '../graph/generators.js';
import { parseStart } from '../graph/start.js';
import { builtIns } from './index.js';
import { revisions } from './revisions.js';

/** For each revision, a digest of its plain counts, which the model fixes whatever the engine. */
const BEHAVIOR = {
  'tree-single-door@1': 'b4a03e1971157417',
  'tree-single-door:printed@1': '6667132872164c13',
  'tree-multi-door@1': '03b5dac21f469826',
  'tree-multi-door:repaired@1': 'f3ab9fa662b773db',
  'graph-single-door@1': 'f5bf63ee24ce614d',
  'graph-single-door:repaired@1': '8dde9c16460b9338',
  'graph-single-door:colors-only@1': '1dabf186c4692176',
  'graph-multi-door@1': '3254964a6a3704a3',
  'graph-multi-door:repaired@1': 'd4dde86fc33814d2',
  'graph-multi-door:colors-only@1': 'fa4c7ff68e049027',
  'one-hop:step-back@1': '1ac5f196ccf057c0',
  'one-hop:settle-at-v4@1': '7c9d4dfd5aadb586',
  'one-hop:settle-at-v5@1': 'f142df203712a831',
  'one-hop:handshake@1': 'edd084d38e0efd34',
  'one-hop:tree@1': 'eb5c7a2f33fd50a7',
  'one-hop:scout@1': '23a497a92434332e',
  'one-hop:multi-door@1': '73a9864927662d88',
  'ooshita-tixeuil@1': 'cd0538a59021594a',
  'kamei@1': '83b07d83a06bcd4b',
  'blin@1': 'e0315f81c79cc0d8',
  'blin:repaired@1': '7b7f0a51eca8a16d',
  'millet@1': 'd164660cdb3e8f42',
  'grid-snake@1': 'de80d3a9a9b2ef85',
  'ranked-dispersion@1': '1f967920a4dacedb',
};

const LOLLIPOP = [[1], [2, 0, 3], [3, 1], [1, 4, 2], [5, 3, 6], [4], [7, 4], [6]];

const STARTS = {
  'ooshita-tixeuil': ['cycle:6', 'W W W'],
  kamei: ['cycle:7', 'W,W W W'],
  blin: ['cycle:10', 'W W W'],
  'blin:repaired': ['cycle:10', 'W W W'],
  millet: ['cycle:10', 'W . W . . W'],
  'grid-snake': ['grid:3x3', 'F R'],
  'ranked-dispersion': ['cycle:4', 'A,B,C,D'],
};

function instancesFor(name) {
  if (name in STARTS) return [{ ...generate(STARTS[name][0]), doors: [], start: parseStart(STARTS[name][1]) }];
  if (name === 'one-hop:multi-door') return [{ ...generate('path:5'), doors: [0, 2] }];
  if (name.startsWith('one-hop')) return ['path:4', 'path:5'].map((spec) => generate(spec));
  const trees = [generate('path:8').ports, generate('binary-tree:8').ports];
  const graphs = name.startsWith('graph') ? [...trees, generate('cycle:8').ports, LOLLIPOP] : trees;
  const doors = name.includes('multi')
    ? [
        [0, 5],
        [7, 2],
      ]
    : [[0], [4]];
  return graphs.flatMap((ports) => doors.map((choice) => ({ ports, doors: choice })));
}

test.each(builtIns.map((algorithm) => [algorithm.name, algorithm]))(
  '%s behaves as its revision always has',
  async (name, algorithm) => {
    const facts = [Object.keys(algorithm.rules)];
    for (const instance of instancesFor(name)) {
      const { states, transitions, covers, unfiredRules } = await check(algorithm, instance, {
        reduction: 'none',
        keepGoing: true,
      });
      facts.push([states, transitions, covers, unfiredRules]);
    }
    const revision = `${name}@${revisions[name]}`;
    expect(await fingerprintOf(JSON.stringify(facts)), 'raise its number in revisions.ts').toBe(BEHAVIOR[revision]);
  },
);
