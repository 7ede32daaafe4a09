import { treeSingleDoor } from '../src/algorithms/vertex-cover/tree-single-door.js';
import { check } from '../src/engines/check.js';
import { generate } from '../src/graph/generators.js';
import type { Instance } from '../src/graph/instance.js';
import { Topology } from '../src/graph/topology.js';
import { type Claim, type Effort, type Outcome, unlessStopped } from './claim.js';

/**
 * The epochs that any algorithm needs when every robot gets one cycle an epoch. A cycle moves a robot by one edge at
 * most, so this is how long it takes to reach an end of the farthest edge.
 */
export function epochsNeeded(instance: Instance): number {
  const graph = new Topology(instance);
  const depth = (vertex: number): number => Math.min(...graph.doors.map((door) => graph.distance(door, vertex)));
  return Math.max(...graph.edges.map((ends) => Math.min(...ends.map(depth))));
}

/** Whether each of these trees forces |E| − 1 epochs. The exact worst case of a real algorithm must not be lower. */
export async function forcesLinearTime(
  trees: readonly Instance[],
  signal?: Effort['signal'],
): Promise<Pick<Outcome, 'status' | 'evidence'>> {
  let figures = '';
  for (const tree of trees) {
    const edges = tree.ports.length - 1;
    const needed = epochsNeeded(tree);
    const { worstEpochs } = await unlessStopped({ signal }, check(treeSingleDoor, tree, { epochs: true, signal }));
    if (typeof worstEpochs !== 'number') return { status: 'not-decided', evidence: 'A measurement was cut short.' };
    figures = `on ${edges} edges the bound is ${needed}, and tree-single-door takes ${worstEpochs} at worst`;
    if (needed < edges - 1 || worstEpochs < needed)
      return { status: 'refuted', evidence: `The argument fails: ${figures}.` };
  }
  return {
    status: 'holds-up-to-bound',
    evidence: `Measured, not proved: with one cycle an epoch, no robot reaches the last edge in fewer epochs than the edges less one; ${figures}.`,
  };
}

export const theorem2: Claim = {
  id: 'theorem-2',
  statement: 'With one door, every algorithm needs Ω(|E|) epochs on some graphs.',
  async decide({ thorough, signal }) {
    const most = thorough ? 18 : 12;
    const paths = Array.from({ length: most - 1 }, (_, index) => generate(`path:${index + 2}`));
    const { status, evidence } = await forcesLinearTime(paths, signal);
    const sizes = `paths to ${most} vertices`;
    const summary = status === 'holds-up-to-bound' ? sizes : evidence;
    return { status, summary, scope: `all algorithms; ${sizes}, door at one end`, evidence };
  },
};
