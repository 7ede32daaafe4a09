import type { Adjacency } from '../../graph/instance.js';
import { Mistake } from '../algorithm/mistake.js';

/** The only questions that can be asked about port numbers. A port is named by its vertex and the neighbor behind it. */
export interface PortOrder {
  /** Of two or more neighbors, the one behind the smallest port. */
  first(vertex: number, neighbors: readonly number[]): number;
  numberOf(vertex: number, neighbor: number): number;
  /** The neighbor behind a port number that the vertex has. */
  behind(vertex: number, port: number): number;
}

export function givenOrder(ports: Adjacency): PortOrder {
  const numbers: Map<number, number>[] = [];
  const numberOf = (vertex: number, neighbor: number): number => {
    numbers[vertex] ??= new Map(ports[vertex].map((behind, index) => [behind, index + 1]));
    return numbers[vertex].get(neighbor) as number;
  };
  return {
    first: (vertex, neighbors) => neighbors.reduce((a, b) => (numberOf(vertex, b) < numberOf(vertex, a) ? b : a)),
    numberOf,
    behind: (vertex, port) => ports[vertex][port - 1],
  };
}

/** For a reader that ports are hidden from. `which` ends the message. */
export function withoutPortOrder(which: string): PortOrder {
  const refuse = (): never => {
    throw new Mistake(`it asked about the order or the numbers of ports, which ${which}`);
  };
  return { first: refuse, numberOf: refuse, behind: refuse };
}
