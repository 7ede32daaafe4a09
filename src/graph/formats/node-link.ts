// The JSON of networkx's `node_link_data`, and of D3.
import { InputError } from '../../base/errors.js';
import type { Instance } from '../instance.js';
import { errorAt } from '../located.js';
import type { Reading } from '../reading.js';
import { noteMisplacedDoor } from './attributes.js';
import { GraphBuilder } from './builder.js';
import { describedVertices, portedEdges } from './describe.js';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function readNodeLink(data: Record<string, unknown>, reading: Reading): Instance {
  const { nodes } = data;
  const [edgesKey, otherKey] = ['edges', 'links'].filter((key) => key in data);
  const edges = data[edgesKey];
  if (!Array.isArray(nodes) || !Array.isArray(edges) || otherKey) {
    throw new InputError('node-link data needs a list of "nodes" and one list of "edges" or "links"');
  }
  for (const holder of [data, data.graph]) if (isRecord(holder)) noteMisplacedDoor(holder, 'the graph', reading);
  const builder = new GraphBuilder(reading);
  // D3 leaves out the ids, and refers to nodes by position.
  const byPosition = nodes.every((node) => isRecord(node) && !('id' in node));
  nodes.forEach((node, index) => {
    const place = `nodes[${index}]`;
    if (isRecord(node)) builder.addVertex(idText(byPosition ? index : node.id, place, 'id'), place, node);
    else builder.addVertex(idText(node, place, 'id'), place);
  });
  edges.forEach((edge, index) => {
    const place = `${edgesKey}[${index}]`;
    const fields = isRecord(edge)
      ? edge
      : Array.isArray(edge)
        ? { ...edge.find(isRecord), source: edge[0], target: edge[1] }
        : {};
    if (Array.isArray(edge) && !edge.slice(2).every(isRecord))
      reading.note('what follows the two ends of an edge is left out', place);
    builder.addEdge(idText(fields.source, place, 'source'), idText(fields.target, place, 'target'), place, fields);
  });
  builder.requireDeclared();
  return builder.build();
}

export function writeNodeLink(instance: Instance): string {
  const list = (items: readonly object[]): string =>
    `[\n${items.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`;
  const edges = portedEdges(instance).map(({ source, target, sourcePort, targetPort }) => ({
    source,
    target,
    sourceport: sourcePort,
    targetport: targetPort,
  }));
  return `{
  "directed": false,
  "multigraph": false,
  "graph": {},
  "nodes": ${list(describedVertices(instance))},
  "edges": ${list(edges)}
}
`;
}

function idText(id: unknown, place: string, key: string): string {
  // A Python tuple, as in a grid.
  if (Array.isArray(id)) return `(${id.map((part) => idText(part, place, key)).join(', ')})`;
  if (typeof id === 'number' || (typeof id === 'string' && id.trim() !== '')) return String(id).trim();
  throw errorAt(place, `"${key}" must be a number or a name`);
}
