// Millet, Potop-Butucaru, Sznajder and Tixeuil, "On the synthesis of mobile robots algorithms: the case of ring
// gathering", arXiv:1407.0978.
// The rules come from other people's transcriptions, and not from the paper's own text.
import { defineAlgorithm, gathering, type Scene } from '../../model/api.js';
import { byGaps } from '../three-robots/gaps.js';

/** The claim: under FSYNC, three robots gather from every start that is not periodic. */
export const millet = defineAlgorithm({
  name: 'millet',
  description: 'three robots gather on a ring, under FSYNC (Millet et al., arXiv:1407.0978; rules at second hand)',
  ...byGaps([
    ['join', 'b = −1, a ≤ c', ({ a, b, c }) => b === -1 && a <= c, 'forward'],
    ['xxz', 'a = b < c', ({ a, b, c }) => a === b && b < c, 'forward'],
    ['zxz', 'a = c, 0 ≤ b < a', ({ a, b, c }) => a === c && 0 <= b && b < a, 'forward'],
    ['xyz', 'a < b < c', ({ a, b, c }) => a < b && b < c, 'forward'],
    ['yxz', '0 ≤ b < a < c', ({ a, b, c }) => 0 <= b && b < a && a < c, 'forward'],
  ]),
  starts: { towers: true, admits: (scene) => scene.robots.length === 3 && !isPeriodic(scene) },
  properties: gathering,
});

function isPeriodic({ graph, robots }: Scene): boolean {
  return robots.every(
    ({ vertex }, index) => 3 * graph.distance(vertex, robots[(index + 1) % 3].vertex) === graph.vertexCount,
  );
}
