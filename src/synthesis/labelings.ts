import { InputError } from '../base/errors.js';
import { counted } from '../base/text.js';
import { labelingCount } from '../graph/doors.js';
import { type Adjacency, distancesFrom, type Instance } from '../graph/instance.js';
import type { Question } from './question.js';

const MAX_LABELINGS = 100_000;

/** The port-labeled instances that a question is about, up to renaming of vertices, smallest first. */
export function labeledInstances({ instances, ports }: Pick<Question, 'instances' | 'ports'>): Instance[] {
  const labeled = ports === 'all' ? instances.flatMap(labelingsOf) : instances;
  const distinct = new Map(labeled.map((instance) => [shapeOf(instance), instance]));
  return [...distinct.values()].sort((one, other) => one.ports.length - other.ports.length);
}

/** A breadth-first walk along ports from the first door names the vertices in a way that does not depend on their numbers. */
function shapeOf({ ports, doors }: Instance): string {
  const walk = [...distancesFrom((vertex) => ports[vertex], doors[0]).keys()];
  const names = new Map(walk.map((vertex, name) => [vertex, name]));
  return JSON.stringify(
    [doors, ...walk.map((vertex) => ports[vertex])].map((list) => list.map((vertex) => names.get(vertex))),
  );
}

function labelingsOf(instance: Instance): Instance[] {
  if (labelingCount(instance.ports) > MAX_LABELINGS) {
    throw new InputError(
      `a graph of ${counted(instance.ports.length, 'vertex', 'vertices')} has more than ${counted(MAX_LABELINGS, 'labeling')}, too many to synthesize for; take a smaller graph or its given ports`,
    );
  }
  return instance.ports
    .map(permutations)
    .reduce<Adjacency[]>((heads, orders) => heads.flatMap((head) => orders.map((order) => [...head, order])), [[]])
    .map((ports) => ({ ...instance, ports }));
}

function permutations(items: readonly number[]): number[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((item, index) => permutations(items.toSpliced(index, 1)).map((rest) => [item, ...rest]));
}
