import { InputError } from '../base/errors.js';

/** For each vertex, its neighbors. */
export type Adjacency = readonly (readonly number[])[];

/** A simple connected graph with a port labeling and either ranked doors or a start. */
export interface Instance {
  /** `ports[v][p - 1]` is the neighbor behind port `p` of vertex `v`. */
  readonly ports: Adjacency;
  /** The door vertices, rank 1 first. No two are adjacent. */
  readonly doors: readonly number[];
  /** In place of doors: the colors of the robots on each vertex. Vertices past its end are empty. */
  readonly start?: readonly (readonly string[])[];
  /** What messages and pictures call the vertices; by default their numbers. */
  readonly names?: readonly string[];
}

export function vertexName(instance: Pick<Instance, 'names'>, vertex: number): string {
  return instance.names?.[vertex] ?? String(vertex);
}

/** The number of hops from `source` to each vertex within `limit` hops, nearest first. */
export function distancesFrom(
  neighborsOf: (vertex: number) => readonly number[],
  source: number,
  limit = Infinity,
): Map<number, number> {
  const distances = new Map([[source, 0]]);
  for (const [vertex, distance] of distances) {
    if (distance >= limit) break;
    for (const neighbor of neighborsOf(vertex)) if (!distances.has(neighbor)) distances.set(neighbor, distance + 1);
  }
  return distances;
}

/** Returns the instance if it fits the model, and throws an {@link InputError} with the cause if not. */
export function validateInstance(instance: Instance): Instance {
  const { ports, doors, names } = instance;
  if (!Array.isArray(ports) || !ports.every(Array.isArray) || !Array.isArray(doors)) {
    throw new InputError('an instance needs "ports", a list of neighbors for each vertex, and a list of "doors"');
  }
  if (ports.length < 2) throw new InputError('a graph needs at least two vertices');
  if (names && (names.length !== ports.length || new Set(names).size !== ports.length)) {
    throw new InputError(`"names" must hold ${ports.length} different names, one for each vertex`);
  }
  validatePorts(instance);
  if (instance.start === undefined) validateDoors(instance);
  else validateStart(instance);
  return instance;
}

function isVertex({ ports }: Instance, vertex: number): boolean {
  return Number.isInteger(vertex) && vertex >= 0 && vertex < ports.length;
}

function validatePorts(instance: Instance): void {
  const { ports } = instance;
  const name = (vertex: number): string => vertexName(instance, vertex);
  const neighborSets = ports.map((neighbors) => new Set(neighbors));
  ports.forEach((neighbors, vertex) => {
    neighbors.forEach((neighbor, index) => {
      const fail = (problem: string): never => {
        throw new InputError(`port ${index + 1} of vertex ${name(vertex)} ${problem}`);
      };
      if (!isVertex(instance, neighbor)) {
        fail(`leads to ${JSON.stringify(neighbor)}, but the vertices are 0 to ${ports.length - 1}`);
      }
      if (neighbor === vertex) fail('is a loop; the graph must be simple');
      if (neighborSets[vertex].size < neighbors.length && neighbors.indexOf(neighbor) < index) {
        fail(`is a second edge to vertex ${name(neighbor)}; the graph must be simple`);
      }
      if (!neighborSets[neighbor].has(vertex)) {
        fail(`leads to vertex ${name(neighbor)}, which has no port back: the ports do not pair up`);
      }
    });
  });
  const reached = distancesFrom((vertex) => ports[vertex], 0);
  const stray = ports.findIndex((_, vertex) => !reached.has(vertex));
  if (stray >= 0) {
    throw new InputError(`the graph is disconnected: no path leads from vertex ${name(0)} to vertex ${name(stray)}`);
  }
}

function validateDoors(instance: Instance): void {
  const { ports, doors } = instance;
  if (doors.length === 0) throw new InputError('an instance needs at least one door');
  const earlier = new Set<number>();
  for (const door of doors) {
    if (!isVertex(instance, door)) {
      throw new InputError(`door ${JSON.stringify(door)} is no vertex: the vertices are 0 to ${ports.length - 1}`);
    }
    const name = vertexName(instance, door);
    if (earlier.has(door)) throw new InputError(`vertex ${name} is given as a door twice`);
    const adjacent = ports[door].find((neighbor) => earlier.has(neighbor));
    if (adjacent !== undefined) {
      throw new InputError(`doors ${vertexName(instance, adjacent)} and ${name} are adjacent; no two doors may be`);
    }
    earlier.add(door);
  }
}

function validateStart({ ports, doors, start }: Instance): void {
  const isColors = (colors: unknown): boolean =>
    Array.isArray(colors) && colors.every((color) => typeof color === 'string');
  if (!Array.isArray(start) || !start.every(isColors))
    throw new InputError('"start" must hold a list of colors for each vertex, such as [["W"], [], ["W", "G"]]');
  if (doors.length > 0) throw new InputError('an instance has doors or a start, not both');
  if (start.length > ports.length)
    throw new InputError(`the start speaks of ${start.length} vertices, but the graph has ${ports.length}`);
  if (start.flat().length === 0) throw new InputError('the start holds no robot');
}
