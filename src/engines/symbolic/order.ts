import type { Topology } from '../../graph/topology.js';

/** The places from the lowest level up. Each edge comes just before the later of its ends. */
export function placeOrder(topology: Topology, withEdges: boolean): number[] {
  const placed = new Set<number>();
  return depthFirst(topology).flatMap((vertex) => {
    const earlier = withEdges ? topology.neighbors(vertex).filter((neighbor) => placed.has(neighbor)) : [];
    placed.add(vertex);
    return [...earlier.map((neighbor) => topology.edgePlace(vertex, neighbor)), vertex];
  });
}

/** Depth first through a tree of shortest paths from the first door, small subtrees first. */
function depthFirst(topology: Topology): number[] {
  const root = topology.doors[0] ?? 0;
  const children = new Map<number, number[]>([[root, []]]);
  for (const [vertex, own] of children)
    for (const neighbor of topology.neighbors(vertex)) {
      if (children.has(neighbor)) continue;
      own.push(neighbor);
      children.set(neighbor, []);
    }
  const sizes: number[] = [];
  for (const [vertex, own] of [...children].reverse())
    sizes[vertex] = own.reduce((sum, child) => sum + sizes[child], 1);
  const order: number[] = [];
  for (const open = [root]; open.length > 0; ) {
    const vertex = open.pop() as number;
    order.push(vertex);
    for (const child of (children.get(vertex) as number[]).sort((a, b) => sizes[b] - sizes[a])) open.push(child);
  }
  return order;
}
