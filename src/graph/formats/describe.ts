import { edgesOf } from '../adjacency.js';
import type { Instance } from '../instance.js';

export interface PortedEdge {
  readonly source: number;
  readonly target: number;
  readonly sourcePort: number;
  readonly targetPort: number;
}

export interface DescribedVertex {
  readonly id: number;
  readonly name?: string;
  /** The rank, if the vertex is a door. */
  readonly door?: number;
}

/** Each edge once, ordered so that a reader meets the vertices in their own order if any order of edges does that. */
export function portedEdges({ ports }: Instance): PortedEdge[] {
  const portTo = ports.map((neighbors) => new Map(neighbors.map((neighbor, index) => [neighbor, index + 1])));
  return edgesOf(ports)
    .sort((a, b) => a[1] - b[1])
    .map(([source, target]) => ({
      source,
      target,
      sourcePort: Number(portTo[source].get(target)),
      targetPort: Number(portTo[target].get(source)),
    }));
}

export function describedVertices({ ports, doors, names }: Instance): DescribedVertex[] {
  const ranks = new Map(doors.map((door, index) => [door, index + 1]));
  return ports.map((_, id) => ({ id, name: names?.[id], door: ranks.get(id) }));
}

export function hasAscendingPorts({ ports }: Instance): boolean {
  return ports.every((neighbors) =>
    neighbors.every((neighbor, index) => index === 0 || neighbors[index - 1] < neighbor),
  );
}
