import { InputError } from '../../base/errors.js';
import { counted } from '../../base/text.js';
import { checkSize } from '../adjacency.js';
import { distancesFrom, type Instance } from '../instance.js';
import { errorAt, excerpt, type Place, placeName } from '../located.js';
import { type Attributes, attribute, doorRank, portNumbers } from './attributes.js';

interface Vertex {
  readonly id: string;
  readonly place: Place;
  /** The end of each edge at this vertex. */
  readonly ends: End[];
  readonly serial: number;
  index: number;
  declared?: boolean;
  label?: string;
  rank?: number;
}

interface End {
  readonly neighbor: Vertex;
  readonly place: Place;
  port?: number;
}

interface Link {
  readonly source: Vertex;
  readonly sourceEnd: End;
  readonly targetEnd: End;
  listedBack: boolean;
}

const isNumber = (id: string): boolean => /^-?\d{1,15}$/.test(id);

/** Turns the vertices and edges of any file format into an instance, so that all formats follow the same rules. */
export class GraphBuilder {
  readonly #vertices = new Map<string, Vertex>();
  readonly #links = new Map<number, Link>();

  get edgeCount(): number {
    return this.#links.size;
  }

  /** Declares a vertex, with the attributes `name` or `label`, and `door`. */
  addVertex(id: string, place: Place, attributes: Attributes = {}): void {
    const vertex = this.#vertex(id, place);
    if (vertex.declared)
      throw errorAt(place, `vertex ${excerpt(id)} is declared on ${placeName(vertex.place)} already`);
    vertex.declared = true;
    vertex.label = (attribute(attributes, /^name$/i) ?? attribute(attributes, /^label$/i))?.normalize();
    vertex.rank = doorRank(attributes, place);
  }

  /** Adds an edge, with its ports among the attributes. It may be listed once in each direction. */
  addEdge(sourceId: string, targetId: string, place: Place, attributes: Attributes = {}): void {
    const source = this.#vertex(sourceId, place);
    const target = this.#vertex(targetId, place);
    if (source === target) throw errorAt(place, `vertex ${excerpt(sourceId)} has a loop; the graph must be simple`);
    const [sourcePort, targetPort] = portNumbers(attributes, place);
    const key = Math.min(source.serial, target.serial) * 2 ** 24 + Math.max(source.serial, target.serial);
    const link = this.#links.get(key);
    if (!link) {
      const sourceEnd = { neighbor: target, place, port: sourcePort };
      const targetEnd = { neighbor: source, place, port: targetPort };
      source.ends.push(sourceEnd);
      target.ends.push(targetEnd);
      checkSize(0, this.#links.set(key, { source, sourceEnd, targetEnd, listedBack: false }).size);
      return;
    }
    const edge = `the edge between ${excerpt(sourceId)} and ${excerpt(targetId)}`;
    const first = placeName(link.sourceEnd.place);
    if (link.source === source || link.listedBack)
      throw errorAt(place, `${edge} repeats ${first}; the graph must be simple`);
    link.listedBack = true;
    for (const [end, port] of [
      [link.targetEnd, sourcePort],
      [link.sourceEnd, targetPort],
    ] as const) {
      end.port ??= port;
      if (port !== undefined && port !== end.port) throw errorAt(place, `${edge} has other ports on ${first}`);
    }
  }

  /** For formats that list their vertices, where an unlisted one is a slip. */
  requireDeclared(): void {
    for (const { id, place, declared } of this.#vertices.values()) {
      if (!declared) throw errorAt(place, `this edge ends at ${excerpt(id)}, which is not among the vertices`);
    }
  }

  build(): Instance {
    if (this.#links.size === 0) throw new InputError('the graph has no edges');
    const vertices = [...this.#vertices.values()];
    if (vertices.every(({ id }) => isNumber(id))) sortByNumber(vertices);
    for (const [index, vertex] of vertices.entries()) vertex.index = index;
    const names = namesOf(vertices);
    const ports = vertices.map((vertex) => portsOf(vertex, names[vertex.index]));
    const reached = distancesFrom((vertex) => ports[vertex], 0);
    const stray = vertices.find(({ index }) => !reached.has(index));
    if (stray) {
      const [from, to] = [names[0], names[stray.index]].map(excerpt);
      throw errorAt(stray.place, `the graph is disconnected: no path leads from vertex ${from} to vertex ${to}`);
    }
    return { ports, doors: doorsOf(vertices), ...(names.some((name, index) => name !== String(index)) && { names }) };
  }

  #vertex(spelling: string, place: Place): Vertex {
    const id = spelling.normalize();
    let vertex = this.#vertices.get(id);
    if (!vertex) {
      vertex = { id, place, ends: [], serial: this.#vertices.size, index: 0 };
      checkSize(this.#vertices.set(id, vertex).size);
    }
    return vertex;
  }
}

function sortByNumber(vertices: Vertex[]): void {
  vertices.sort((a, b) => Number(a.id) - Number(b.id));
  vertices.forEach(({ id, place }, index) => {
    const previous = vertices[index - 1]?.id;
    if (Number(previous) === Number(id))
      throw errorAt(place, `"${id}" and "${previous}" may be one vertex or two; spell them alike`);
  });
}

/** Labels serve as names where the ids are a tool's serial numbers, such as `0` or `n0`, and no two labels are equal. */
function namesOf(vertices: readonly Vertex[]): string[] {
  const ids = vertices.map(({ id }) => id);
  const labels = vertices.map(({ id, label }) => label ?? id);
  return ids.every((id) => /^(n|node)?\d+$/i.test(id)) && new Set(labels).size === labels.length ? labels : ids;
}

function portsOf({ ends }: Vertex, name: string): number[] {
  const ports = new Array<number>(ends.length).fill(-1);
  const open = ends.filter(({ port }) => port === undefined);
  if (open.length === ends.length) return ends.map(({ neighbor }) => neighbor.index).sort((a, b) => a - b);
  if (open.length > 1)
    throw errorAt(open[0].place, `this edge has no port at vertex ${excerpt(name)}, though others there do`);
  for (const { port, place, neighbor } of ends) {
    if (port === undefined) continue;
    if (port > ends.length) {
      const cause = `vertex ${excerpt(name)} has ${counted(ends.length, 'edge')}, so no port ${port}`;
      throw errorAt(place, `${cause}; is an edge missing, or the name spelled in two ways?`);
    }
    if (ports[port - 1] >= 0) throw errorAt(place, `vertex ${excerpt(name)} has port ${port} twice`);
    ports[port - 1] = neighbor.index;
  }
  return ports.map((neighbor) => (neighbor < 0 ? open[0].neighbor.index : neighbor));
}

function doorsOf(vertices: readonly Vertex[]): number[] {
  const doors = vertices.filter(({ rank }) => rank !== undefined).sort((a, b) => Number(a.rank) - Number(b.rank));
  const misranked = doors.find(({ rank }, index) => rank !== index + 1);
  if (misranked) throw errorAt(misranked.place, `"door" must rank the doors from 1 to ${doors.length}, each rank once`);
  return doors.length > 0 ? doors.map(({ index }) => index) : [0];
}
