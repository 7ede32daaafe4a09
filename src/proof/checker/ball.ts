import { distancesFrom } from '../../graph/instance.js';
import { Piece } from '../../graph/piece.js';
import type { Topology } from '../../graph/topology.js';
import type { StoredLight } from '../../model/view/stored.js';
import type { Senses } from '../../model/view/viewpoint.js';
import type { Cell, Instances, Link } from '../format.js';
import { type Face, faceOf, type Surroundings, UNSEEN } from './surroundings.js';

/** The vertex of a stored port that is only a number. */
export const NOWHERE = -1;

/** A cell with the parts around it. */
export interface Sight {
  readonly cell: Cell;
  readonly below: readonly number[];
  readonly above: number;
}

interface Vertex {
  readonly face: Face;
  /** Its number in its cell. */
  readonly index: number;
  readonly links: Map<Link, number>;
}

/** The vertices of a sight, those of its own cell first. */
function unfold({ faces, parts }: Surroundings, { cell, below, above }: Sight, strands: number): Vertex[] {
  const vertices: Vertex[] = [];
  const join = (one: number, link: Link, other: number, back: Link): void => {
    vertices[one].links.set(link, other);
    vertices[other].links.set(back, one);
  };
  const hang = (parent: readonly number[], place: number, child: readonly number[]): void => {
    for (let strand = 0; strand < strands; strand++)
      join(parent[strand] ?? parent[0], `d${place * strands + strand}`, child[strand] ?? child[0], `u${strand}`);
  };
  const add = (face: Face, children: readonly number[], parent: number): number[] => {
    const own = face.ports.map((_, index) => vertices.push({ face, index, links: new Map() }) - 1);
    if (face.isJoined) join(own[0], 'x', own[1], 'x');
    for (const [place, child] of children.entries()) if (child !== UNSEEN) hang(own, place, addPart(child));
    if (parent !== UNSEEN) hang(addPart(parent), parts[parent].hole, own);
    return own;
  };
  const addPart = (part: number): number[] => add(faces[parts[part].face], parts[part].below, parts[part].above);
  add(faceOf(cell, true), below, above);
  return vertices;
}

/** What is visible from one vertex, as a graph of its own with the senses of a robot there. */
export class Ball implements Senses {
  readonly topology: Topology;
  readonly center: number;
  /** Set when a question was about ports whose order the sight leaves out. The answer was then a guess. */
  guessed = false;
  readonly #vertices: readonly Vertex[];
  readonly #lights: StoredLight[][] = [];

  /** `topologies` keeps one graph for all balls of a shape. */
  constructor(
    around: Surroundings,
    sight: Sight,
    [index, radius]: readonly [vertex: number, radius: number],
    instances: Instances,
    topologies: Map<string, Topology>,
  ) {
    const all = unfold(around, sight, instances.family === 'cycles' ? 2 : 1);
    const distances = distancesFrom((vertex) => [...all[vertex].links.values()], index, radius);
    const order = instances.maxDegree > 2 ? [...distances.keys()] : leftToRight(all, index, distances);
    const isInner = (vertex: number): boolean => (distances.get(vertex) ?? radius) < radius;
    this.#vertices = order.map((vertex) => {
      const visible = [...all[vertex].links].filter(([, far]) => isInner(vertex) || isInner(far));
      return { ...all[vertex], links: new Map(visible.map(([link, far]) => [link, order.indexOf(far)])) };
    });
    this.center = order.indexOf(index);
    const ports = this.#vertices.map(({ links }) => [...links.values()]);
    // Only a robot on the door can tell where the door is.
    const door = all[index].face.isRoot ? this.center : NOWHERE;
    const key = `${door}:${ports.join(';')}`;
    const instance = instances.start ? { ports, doors: [], start: [] } : { ports, doors: [door] };
    this.topology = topologies.get(key) ?? new Piece(instance, instances.maxDegree);
    topologies.set(key, this.topology);
    for (const [vertex, { face, index: own, links }] of this.#vertices.entries()) {
      for (const light of face.lights) {
        if (light.vertex !== own || (light.edge !== null && !links.has(light.edge))) continue;
        const place = light.edge === null ? vertex : this.topology.edgePlace(vertex, links.get(light.edge) as number);
        this.#lights[place] = [...this.lightsAt(place), light];
      }
    }
  }

  lightsAt(place: number): readonly StoredLight[] {
    return this.#lights[place] ?? [];
  }

  numberOf(vertex: number, neighbor: number): number {
    return vertex === NOWHERE ? neighbor : this.#ports(vertex).indexOf(this.linkTo(neighbor, vertex)) + 1;
  }

  first(vertex: number, neighbors: readonly number[]): number {
    return neighbors.toSorted((a, b) => this.numberOf(vertex, a) - this.numberOf(vertex, b))[0];
  }

  behind(vertex: number, port: number): number {
    return this.along(this.#ports(vertex)[port - 1], vertex);
  }

  along(link: Link, from = this.center): number {
    return this.#vertices[from].links.get(link) as number;
  }

  linkTo(neighbor: number, from = this.center): Link {
    return [...this.#vertices[from].links].find(([, far]) => far === neighbor)?.[0] as Link;
  }

  indexInCell(vertex: number): number {
    return this.#vertices[vertex].index;
  }

  #ports(vertex: number): readonly Link[] {
    const { face, index, links } = this.#vertices[vertex];
    this.guessed ||= face.ports[index] === null;
    return face.ports[index] ?? [...links.keys()];
  }
}

/** A line or ring takes its sense of direction from the numbers of its vertices, which grow down strand 0 and up strand 1. */
function leftToRight(all: readonly Vertex[], center: number, distances: ReadonlyMap<number, number>): number[] {
  const sides = new Map([[center, 0]]);
  for (const vertex of distances.keys()) {
    for (const [link, far] of all[vertex].links) {
      const isRight = link === 'd0' || link === 'u1' || (link === 'x' && center === 0);
      if (!sides.has(far)) sides.set(far, sides.get(vertex) || (isRight ? 1 : -1));
    }
  }
  const position = (vertex: number): number => (sides.get(vertex) as number) * (distances.get(vertex) as number);
  return [...distances.keys()].sort((a, b) => position(a) - position(b));
}
