import { counted } from '../base/text.js';
import { range } from '../graph/adjacency.js';
import type { Instance } from '../graph/instance.js';
import { shapeOf } from '../graph/shape.js';
import { formatStart } from '../graph/start.js';
import { Topology } from '../graph/topology.js';

const MOST_EDGES = 30;

/**
 * Such as `the path 1–0–2–3, door at 0` or `a ring of 8 vertices, from "G W W"`. Ports are told where they do not lead
 * to a vertex's neighbors in ascending order. A graph of more than `mostEdges` edges is only counted.
 */
export function describeInstance(instance: Instance, mostEdges = MOST_EDGES): string {
  const graph = new Topology(instance);
  const names = (vertices: readonly number[]): string => vertices.map((vertex) => graph.name(vertex)).join(', ');
  const { ports, doors, start } = instance;
  const entry = start ? `from "${formatStart(start)}"` : `${doors.length > 1 ? 'doors' : 'door'} at ${names(doors)}`;
  const shuffled = range(ports.length).filter((vertex) => String(ports[vertex]) !== String(graph.neighbors(vertex)));
  const isListed = graph.edges.length <= mostEdges;
  const orders = isListed
    ? shuffled.map((vertex) => `at ${graph.name(vertex)} to ${names(ports[vertex])}`).join('; ')
    : 'in an order of their own';
  return `${describeGraph(instance, graph, isListed)}, ${entry}${shuffled.length > 0 ? ` (ports lead ${orders})` : ''}`;
}

function describeGraph({ names }: Instance, graph: Topology, isListed: boolean): string {
  const size = counted(graph.vertexCount, 'vertex', 'vertices');
  const joined = (vertices: readonly number[]): string => vertices.map((vertex) => graph.name(vertex)).join('–');
  const shape = shapeOf(graph);
  if (shape) {
    const { width, height, wraps, positions } = shape;
    const isAsGenerated = !names && positions.every(([x, y], vertex) => vertex === y * width + x);
    if (isAsGenerated && height > 1) return `a ${height}x${width} grid`;
    if (height === 1 && (!isListed || (isAsGenerated && width > 4))) return `a ${wraps ? 'ring' : 'path'} of ${size}`;
    const row = range(width + Number(wraps)).map((x) => shape.vertexAt(x, 0) as number);
    if (height === 1) return `the ${wraps ? 'ring' : 'path'} ${joined(row)}`;
  }
  return isListed ? `the edges ${graph.edges.map(joined).join(' ')}` : `a graph of ${size}`;
}
