import { counted } from '../../base/text.js';
import type { Graph } from '../../graph/topology.js';
import { vertexSet } from '../../model/property/vertex-cover.js';
import { abridged, row } from './summary.js';

const MOST_VERTICES_TOLD = 30;

/** What the finished robots form, by a property that says so. */
const LABELS: readonly (readonly [property: string, label: string])[] = [
  ['cover', 'covers'],
  ['independent', 'independent'],
  ['dominating', 'dominating'],
];

/** The sets of vertices on which robots finish, under a label that fits the problem. Without doors few robots do. */
export function endSetRows(
  sets: readonly (readonly number[])[],
  properties: readonly string[],
  graph: Pick<Graph, 'name' | 'doors'>,
): string[] {
  if (graph.doors.length === 0 && sets.every(({ length }) => length === 0)) return [];
  const [, label = 'finished'] = LABELS.find(([property]) => properties.includes(property)) ?? [];
  const describe = (set: readonly number[]): string =>
    set.length > MOST_VERTICES_TOLD ? `{${counted(set.length, 'vertex', 'vertices')}}` : vertexSet(graph, set);
  return [row(label, abridged(sets.map(describe)))];
}
