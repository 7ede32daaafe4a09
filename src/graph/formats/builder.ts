import { InputError } from '../../base/errors.js';
import { counted, grouped } from '../../base/text.js';
import { checkSize } from '../adjacency.js';
import { distancesFrom, type Instance } from '../instance.js';
import { errorAt, excerpt, type Place, placeName } from '../located.js';
import type { Reading } from '../reading.js';
import { type Attributes, attribute, doorRank, noteMisplacedDoor, portNumber, portTexts } from './attributes.js';
import { namesOf, noteLookalikes } from './names.js';
import { type End, portsOf } from './ports.js';

interface Vertex {
  readonly id: string;
  readonly place: Place;
  /** The end of each edge at this vertex. */
  readonly ends: End[];
  /** The ports of the edges that were simplified away. */
  droppedPorts?: Set<number>;
  readonly serial: number;
  index: number;
  declared?: boolean;
  label?: string;
  rank?: number;
}

interface Link {
  readonly source: Vertex;
  readonly sourceEnd: End;
  readonly targetEnd: End;
  listedBack?: Place;
}

const isNumber = (id: string): boolean => /^-?\d{1,15}$/.test(id);
const fits = (end: End, port?: number): boolean => port === undefined || (end.port ?? port) === port;

/** Turns the vertices and edges of any file format into an instance, so that all formats follow the same rules. */
export class GraphBuilder {
  readonly #vertices = new Map<string, Vertex>();
  readonly #links = new Map<number, Link>();
  #firstPort?: string;

  constructor(private readonly reading: Reading) {}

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
    const [sourcePort, targetPort] = this.#portNumbers(attributes, place);
    noteMisplacedDoor(attributes, 'an edge', this.reading, place);
    const key = Math.min(source.serial, target.serial) * 2 ** 24 + Math.max(source.serial, target.serial);
    const link = this.#links.get(key);
    if (!link && source !== target) {
      const sourceEnd = { neighbor: target, place, port: sourcePort };
      const targetEnd = { neighbor: source, place, port: targetPort };
      source.ends.push(sourceEnd);
      target.ends.push(targetEnd);
      checkSize(0, this.#links.set(key, { source, sourceEnd, targetEnd }).size);
      return;
    }
    if (!link) this.reading.dropLoop(`vertex ${excerpt(sourceId)} has a loop`, place);
    else {
      const isBack = link.source !== source && link.listedBack === undefined;
      if (isBack && fits(link.targetEnd, sourcePort) && fits(link.sourceEnd, targetPort)) {
        link.listedBack = place;
        link.targetEnd.port ??= sourcePort;
        link.sourceEnd.port ??= targetPort;
        return;
      }
      const edge = `the edge between ${excerpt(sourceId)} and ${excerpt(targetId)}`;
      const problem = `${edge} ${isBack ? 'has other ports on' : 'repeats'} ${placeName(link.sourceEnd.place)}`;
      this.reading.mergeParallelEdge(problem, place);
    }
    if (sourcePort) source.droppedPorts = (source.droppedPorts ?? new Set()).add(sourcePort);
    if (targetPort) target.droppedPorts = (target.droppedPorts ?? new Set()).add(targetPort);
  }

  /** For formats that list their vertices, where an unlisted one is a slip. */
  requireDeclared(): void {
    for (const { id, place, declared } of this.#vertices.values()) {
      if (!declared) throw errorAt(place, `this edge ends at ${excerpt(id)}, which is not among the vertices`);
    }
  }

  build(): Instance {
    if (this.#links.size === 0) throw new InputError('the graph has no edges');
    this.#noteEdgesListedBack();
    const vertices = [...this.#vertices.values()];
    if (vertices.every(({ id }) => isNumber(id))) sortByNumber(vertices);
    for (const [index, vertex] of vertices.entries()) vertex.index = index;
    const names = namesOf(vertices);
    noteLookalikes(vertices, this.reading);
    const ports = vertices.map((vertex) => portsOf(vertex.ends, names[vertex.index], vertex.droppedPorts));
    const reached = distancesFrom((vertex) => ports[vertex], 0);
    const stray = vertices.find(({ index }) => !reached.has(index));
    if (stray) {
      const [from, to] = [names[0], names[stray.index]].map(excerpt);
      throw errorAt(stray.place, `the graph is disconnected: no path leads from vertex ${from} to vertex ${to}`);
    }
    return { ports, doors: doorsOf(vertices), ...(names.some((name, index) => name !== String(index)) && { names }) };
  }

  /** Ports are all numbers or all names, as the first one is: a lone name among numbers is a slip. */
  #portNumbers(attributes: Attributes, place: Place): (number | undefined)[] {
    return portTexts(attributes).map((text) => {
      if (text === undefined) return undefined;
      this.#firstPort ??= text;
      if (!/\p{L}/u.test(this.#firstPort)) return portNumber(text, place);
      if (!/\p{L}/u.test(text))
        throw errorAt(
          place,
          `port ${excerpt(text)} is no name, though ${excerpt(this.#firstPort)} is; number all ports`,
        );
      this.reading.note('the ports have names, not numbers, so they follow the neighbors in ascending order', place);
      return undefined;
    });
  }

  /** Where only some edges are listed in both directions, those may be parallel edges. */
  #noteEdgesListedBack(): void {
    const places = [...this.#links.values()].flatMap(({ listedBack }) => listedBack ?? []);
    if (places.length === 0 || places.length === this.#links.size) return;
    const share = `${grouped(places.length)} of ${counted(this.#links.size, 'edge')}`;
    if (this.reading.simplify) for (const place of places) this.reading.mergeParallelEdge('an edge repeats', place);
    else this.reading.note(`an edge that is listed in both directions counts once (${share})`, places[0]);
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

function doorsOf(vertices: readonly Vertex[]): number[] {
  const doors = vertices.filter(({ rank }) => rank !== undefined).sort((a, b) => Number(a.rank) - Number(b.rank));
  const misranked = doors.find(({ rank }, index) => rank !== index + 1);
  if (misranked) throw errorAt(misranked.place, `"door" must rank the doors from 1 to ${doors.length}, each rank once`);
  return doors.length > 0 ? doors.map(({ index }) => index) : [0];
}
