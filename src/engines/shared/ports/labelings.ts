import { range } from '../../../graph/adjacency.js';
import { labelingCount } from '../../../graph/doors.js';
import type { Adjacency } from '../../../graph/instance.js';
import type { Topology } from '../../../graph/topology.js';
import { givenOrder, type PortOrder } from '../../../model/view/port-order.js';
import { type Answer, Knowledge } from './knowledge.js';

/** The port labelings that one search stands for. `size` and `sample` are final only once that search is over. */
export interface LabelingClass extends PortOrder {
  size(): bigint;
  sample(): Adjacency;
}

export function givenLabeling(ports: Adjacency): LabelingClass[] {
  return [{ ...givenOrder(ports), size: () => 1n, sample: () => ports }];
}

/**
 * Every labeling, class by class. A class begins with the order undecided. Where a question has several possible
 * answers it takes the first, and leaves a class for each of the others to a later search.
 */
export function* labelingClasses(topology: Topology): Generator<LabelingClass> {
  const adjacency = range(topology.vertexCount).map((vertex) => topology.neighbors(vertex));
  const waiting = [adjacency.map(({ length }) => Knowledge.blank(length))];
  let covered = 0n;
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const labelings = new OpenOrder(adjacency, next, waiting);
    yield labelings;
    covered += labelings.size();
  }
  if (covered !== labelingCount(adjacency)) {
    throw new Error(
      `the port classes of ${JSON.stringify(adjacency)} add up to ${covered} of ${labelingCount(adjacency)} labelings`,
    );
  }
}

class OpenOrder implements LabelingClass {
  readonly #adjacency: Adjacency;
  /** By vertex. */
  readonly #knowledge: Knowledge[];
  readonly #waiting: Knowledge[][];

  constructor(adjacency: Adjacency, knowledge: Knowledge[], waiting: Knowledge[][]) {
    this.#adjacency = adjacency;
    this.#knowledge = knowledge;
    this.#waiting = waiting;
  }

  first(vertex: number, neighbors: readonly number[]): number {
    const all = this.#adjacency[vertex];
    const ports = neighbors.map((neighbor) => all.indexOf(neighbor));
    return all[this.#choose(vertex, this.#knowledge[vertex].first(ports))];
  }

  numberOf(vertex: number, neighbor: number): number {
    return this.#choose(vertex, this.#knowledge[vertex].numberOf(this.#adjacency[vertex].indexOf(neighbor)));
  }

  behind(vertex: number, port: number): number {
    return this.#adjacency[vertex][this.#choose(vertex, this.#knowledge[vertex].behind(port))];
  }

  size(): bigint {
    let size = 1n;
    for (const { count } of this.#knowledge) if (count !== 1n) size *= count;
    return size;
  }

  sample(): Adjacency {
    return this.#adjacency.map((neighbors, vertex) => this.#knowledge[vertex].sample().map((port) => neighbors[port]));
  }

  #choose(vertex: number, answers: readonly Answer[]): number {
    for (let index = answers.length - 1; index > 0; index--) {
      this.#waiting.push(this.#knowledge.with(vertex, answers[index].knowledge));
    }
    this.#knowledge[vertex] = answers[0].knowledge;
    return answers[0].value;
  }
}
