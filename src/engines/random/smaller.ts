import { edgesOf, range } from '../../graph/adjacency.js';
import { type Adjacency, distancesFrom, type Instance } from '../../graph/instance.js';

/** An instance made from a larger one. The ports that are left keep their order. */
export interface Reduction {
  readonly instance: Instance;
  /** What has become of each vertex; -1 if it is gone. */
  readonly image: readonly number[];
  /** With a start, the new number of each robot. */
  readonly robots?: readonly number[];
}

/**
 * Instances with fewer vertices or edges and as many doors, the boldest cuts first.
 * `focus` is a vertex near which the trouble lies.
 */
export function* smallerInstances(instance: Instance, focus?: number): Generator<Reduction> {
  for (const reduction of candidates(instance, focus)) if (reduction) yield reduction;
}

function* candidates(instance: Instance, focus: number | undefined): Generator<Reduction | undefined> {
  const { ports, doors } = instance;
  const centers = focus === undefined || focus === doors[0] ? [doors[0]] : [focus, doors[0]];
  const orders = centers.map((center) => [...distancesFrom((vertex) => ports[vertex], center).keys()]);
  for (let size = 2; size < ports.length; size = Math.ceil(size * 1.4)) {
    for (const order of orders) yield keepNear(instance, new Set(order.slice(0, size)));
  }
  for (const gone of orders[0].slice(1)) yield cut(instance, (one, other) => one === gone || other === gone);
  const edges = edgesOf(ports);
  for (const edge of edges) yield merge(instance, edge);
  // Shortening a path by two or three keeps its parity, or the phase of colors that count to three.
  for (const length of [2, 3]) for (const edge of edges) yield merge(instance, walk(ports, edge, length));
  if (edges.length < ports.length) return;
  for (const [from, to] of edges) yield cut(instance, (one, other) => one === from && other === to);
}

function walk(ports: Adjacency, start: readonly number[], length: number): number[] {
  const path = [...start];
  while (path.length <= length) {
    const next = ports[path[path.length - 1]].find((neighbor) => !path.includes(neighbor));
    if (next === undefined) break;
    path.push(next);
  }
  return path;
}

/** Keeps a connected set of vertices. A door outside it moves to the nearest vertex inside. */
function keepNear({ ports, doors }: Instance, kept: ReadonlySet<number>): Reduction | undefined {
  const nearest = (door: number): number =>
    [...distancesFrom((vertex) => ports[vertex], door).keys()].find((vertex) => kept.has(vertex)) as number;
  return cut({ ports, doors: doors.map(nearest) }, (one, other) => !kept.has(one) || !kept.has(other));
}

/** Drops the edges that pass a test, which gets the smaller end first. */
function cut({ ports, doors }: Instance, drops: (one: number, other: number) => boolean): Reduction | undefined {
  const kept = ports.map((neighbors, vertex) =>
    neighbors.filter((neighbor) => !drops(Math.min(vertex, neighbor), Math.max(vertex, neighbor))),
  );
  return renumber(kept, doors, (vertex) => vertex);
}

/** Contracts a connected set of vertices into its first. */
function merge({ ports, doors }: Instance, group: readonly number[]): Reduction | undefined {
  const into = (vertex: number): number => (group.includes(vertex) ? group[0] : vertex);
  const joined = (vertex: number): number[] =>
    ports[vertex].flatMap((neighbor) =>
      group.indexOf(neighbor) === group.indexOf(vertex) + 1 ? joined(neighbor) : neighbor,
    );
  const merged = ports.map((neighbors, vertex) =>
    [...new Set((vertex === group[0] ? joined(vertex) : neighbors).map(into))].filter((other) => other !== vertex),
  );
  return renumber(merged, doors, into);
}

/** What can be reached from the first door, numbered from there; nothing if that is no instance. */
function renumber(ports: Adjacency, doors: readonly number[], into: (vertex: number) => number): Reduction | undefined {
  const order = [...distancesFrom((vertex) => ports[vertex], into(doors[0])).keys()];
  const numbers = new Map(order.map((vertex, index) => [vertex, index]));
  const image = range(ports.length).map((vertex) => numbers.get(into(vertex)) ?? -1);
  const instance = {
    ports: order.map((vertex) => ports[vertex].map((neighbor) => image[neighbor])),
    doors: doors.map((door) => image[door]),
  };
  const placed = new Set(instance.doors);
  if (order.length < 2 || placed.has(-1) || placed.size < doors.length) return undefined;
  if (instance.doors.some((door) => instance.ports[door].some((neighbor) => placed.has(neighbor)))) return undefined;
  return { instance, image };
}
