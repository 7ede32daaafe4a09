import { InputError } from '../../base/errors.js';
import { Piece } from '../../graph/piece.js';
import type { Topology } from '../../graph/topology.js';
import { Decider } from '../../model/algorithm/decider.js';
import type { Program } from '../../model/program.js';
import type { Look } from '../../model/semantics/step.js';
import type { StoredLight, StoredPort } from '../../model/view/stored.js';
import type { Senses } from '../../model/view/viewpoint.js';
import type { CellRobot, Instances, Link } from '../format.js';
import { Setback } from './cells.js';
import type { Outside, Window, Windows } from './windows.js';

interface Node extends Outside {
  readonly edges: [Link, Node][];
  /** Hops from the robot, negative to its left on a line or ring. Unset out of view. */
  offset?: number;
  number?: number;
}

/** Asks the algorithm what a robot decides on the windows around it. */
export class Looks {
  readonly #program: Program;
  readonly #instances: Instances;
  readonly #windows: Windows;
  readonly #deciders = new Map<string, Decider>();

  constructor(program: Program, instances: Instances, windows: Windows) {
    this.#program = program;
    this.#instances = instances;
    this.#windows = windows;
  }

  /** The robot after each look that is open to it; nothing for an empty look. */
  of(robot: CellRobot, inside: Window, above: Window | undefined): CellRobot[] {
    const own = this.#wire(inside);
    if (above) this.#connect(this.#wire(above), above.from, own);
    const center = own[robot.vertex];
    const nodes = this.#inView(center, robot.vertex);
    const vertex = center.number as number;
    const neighbors = nodes.map(({ edges }) => edges.map(([, far]) => far.number as number));
    const decider = this.#deciderOn(neighbors, above ? -1 : vertex);
    let isBlind = false;
    const orderAt = (at: number): number[] => {
      const { order, edges } = nodes[at];
      isBlind ||= !order;
      return order?.map((link) => edges.find(([name]) => name === link)?.[1].number ?? -1) ?? neighbors[at];
    };
    const lights = lightsByPlace(nodes, decider.topology);
    const senses: Senses = {
      lightsAt: (place) => lights.get(place) ?? [],
      numberOf: (at, neighbor) => (at < 0 ? neighbor : orderAt(at).indexOf(neighbor) + 1),
      first: (at, among) => orderAt(at).find((neighbor) => among.includes(neighbor)) as number,
      behind: (at, port) => orderAt(at)[port - 1],
    };
    const holding = ({ color, points, memory, to }: Look): CellRobot => {
      const text = JSON.stringify({ color, points, memory }, (key, value) =>
        key === '$port' ? [-1, senses.numberOf(...(value as StoredPort['$port']))] : value,
      );
      const link = center.edges.find(([, far]) => far.number === to)?.[0] ?? null;
      return { ...robot, phase: 'looked', held: { ...JSON.parse(text), to: link } };
    };
    try {
      const looks = decider.looks({ ...robot, vertex, held: null }, senses);
      const after = looks[0].empty ? [] : looks.map(holding);
      if (!isBlind) return after;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!isBlind) throw new Setback(`on a view that may be unreachable, ${error.message.split('\n')[0]}`, 'finer');
    }
    throw new Setback('the algorithm asks about the ports of other vertices', 'far-ports');
  }

  #wire(window: Window): Node[] {
    const { vertices, crosses } = this.#windows.contents(window);
    const nodes = vertices.map((vertex): Node => ({ ...vertex, edges: [] }));
    if (crosses) for (const side of [0, 1]) nodes[side].edges.push(['x', nodes[1 - side]]);
    for (const [at, child] of window.children.entries()) if (child) this.#connect(nodes, at, this.#wire(child));
    if (window.parent) this.#connect(this.#wire(window.parent), window.parent.from, nodes);
    return nodes;
  }

  #connect(upper: readonly Node[], at: number, lower: readonly Node[]): void {
    upper[0].edges.push([`d${at}`, lower[0]]);
    lower[0].edges.push(['u0', upper[0]]);
    if (this.#instances.family !== 'cycles') return;
    const [high, low] = [upper[upper.length - 1], lower[lower.length - 1]];
    high.edges.push(['d1', low]);
    low.edges.push(['u1', high]);
  }

  /** Numbers the nodes in view from left to right, and takes away the edges that cannot be seen. */
  #inView(center: Node, strand: number): Node[] {
    const isRim = ({ offset = Infinity }: Node): boolean => Math.abs(offset) >= this.#program.visibility;
    const leftward = ['u0', 'd1', strand === 1 && 'x'];
    const nodes = [center];
    center.offset = 0;
    for (const node of nodes) {
      const offset = node.offset as number;
      for (const [link, far] of isRim(node) ? [] : node.edges) {
        if (far.offset !== undefined) continue;
        far.offset = offset + (Math.sign(offset) || (leftward.includes(link) ? -1 : 1));
        nodes.push(far);
      }
    }
    nodes.sort((a, b) => (a.offset as number) - (b.offset as number));
    for (const [number, node] of nodes.entries()) {
      node.number = number;
      if (isRim(node)) node.edges.splice(0, Infinity, ...node.edges.filter(([, far]) => !isRim(far)));
    }
    return nodes;
  }

  #deciderOn(ports: readonly (readonly number[])[], door: number): Decider {
    const key = JSON.stringify([ports, door]);
    if (!this.#deciders.has(key)) this.#deciders.set(key, deciderOn(this.#program, this.#instances, ports, door));
    return this.#deciders.get(key) as Decider;
  }
}

/** A decider for a piece of a graph. `door` is -1 if the door is elsewhere. */
export function deciderOn(
  program: Program,
  { start, maxDegree }: Instances,
  ports: readonly (readonly number[])[],
  door: number,
): Decider {
  return new Decider(
    program,
    new Piece({ ports, ...(start ? { doors: [], start: [] } : { doors: [door] }) }, maxDegree),
  );
}

function lightsByPlace(nodes: readonly Node[], topology: Topology): Map<number, StoredLight[]> {
  const byPlace = new Map<number, StoredLight[]>();
  for (const [vertex, { lights, edges }] of nodes.entries()) {
    for (const [on, light] of lights) {
      const far = edges.find(([link]) => link === on)?.[1].number;
      const place = on === '' ? vertex : far === undefined ? -1 : topology.edgePlace(vertex, far);
      byPlace.set(place, [...(byPlace.get(place) ?? []), light]);
    }
  }
  return byPlace;
}
