import { range } from '../../../graph/adjacency.js';
import { labelingCount } from '../../../graph/doors.js';
import type { Adjacency } from '../../../graph/instance.js';
import type { Permutation } from '../../../graph/symmetry.js';
import type { Topology } from '../../../graph/topology.js';
import { givenOrder, type PortOrder } from '../../../model/view/port-order.js';
import { type Answer, Knowledge } from './knowledge.js';

/** An order that may tell how it relates to the one searched before it, so that the search need not begin again. */
export interface ForkingOrder extends PortOrder {
  /** How many of its answers so far were one of several. */
  readonly forks?: number;
  readonly previous?: PortOrder;
  /** How many of those answers the previous order gave too. */
  readonly sharedForks?: number;
}

/** The port labelings that one search stands for. `size` and `sample` are final only once that search is over. */
export interface LabelingClass extends ForkingOrder {
  size(): bigint;
  sample(): Adjacency;
}

export function givenLabeling(ports: Adjacency): LabelingClass[] {
  return [{ ...givenOrder(ports), size: () => 1n, sample: () => ports }];
}

const NO_SYMMETRIES: readonly Permutation[] = [];

/** A class that is left for later. */
interface Branch {
  /** By vertex. */
  readonly knowledge: Knowledge[];
  readonly forks: number;
  /** How many classes it stands for, itself included, since symmetries map them to each other. */
  readonly weight: bigint;
  /** Those of the symmetries that map the class to itself. */
  readonly symmetries: readonly Permutation[];
}

/**
 * Every labeling, class by class. A class begins with the order undecided. Where a question has several possible
 * answers it takes the first, and leaves a class for each of the others to a later search. Answers that one of the
 * `symmetries` of the instance maps to each other lead to the same runs but for the names of vertices, and share a class.
 */
export function* labelingClasses(
  topology: Topology,
  symmetries: readonly Permutation[] = [],
): Generator<LabelingClass> {
  const adjacency = range(topology.vertexCount).map((vertex) => topology.neighbors(vertex));
  const waiting: Branch[] = [
    { knowledge: adjacency.map(({ length }) => Knowledge.blank(length)), forks: 0, weight: 1n, symmetries },
  ];
  let covered = 0n;
  let labelings: OpenOrder | undefined;
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    // Only the last link is needed, and a chain of them all would fill the memory.
    if (labelings) labelings.previous = undefined;
    labelings = new OpenOrder(adjacency, next, waiting, labelings);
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
  forks: number;
  previous: OpenOrder | undefined;
  readonly sharedForks: number;
  readonly #adjacency: Adjacency;
  readonly #knowledge: Knowledge[];
  readonly #waiting: Branch[];
  #weight: bigint;
  #symmetries: readonly Permutation[];
  #size: bigint | undefined;

  constructor(adjacency: Adjacency, branch: Branch, waiting: Branch[], previous: OpenOrder | undefined) {
    this.forks = branch.forks;
    this.previous = previous;
    this.sharedForks = branch.forks - 1;
    this.#adjacency = adjacency;
    this.#knowledge = branch.knowledge;
    this.#waiting = waiting;
    this.#weight = branch.weight;
    this.#symmetries = branch.symmetries;
  }

  first(vertex: number, neighbors: readonly number[]): number {
    const all = this.#adjacency[vertex];
    const answers = this.#knowledge[vertex].first(neighbors.map((neighbor) => all.indexOf(neighbor)));
    return all[this.#choose(vertex, answers, neighbors, (port) => all[port])];
  }

  numberOf(vertex: number, neighbor: number): number {
    const answers = this.#knowledge[vertex].numberOf(this.#adjacency[vertex].indexOf(neighbor));
    return this.#choose(vertex, answers, [neighbor], undefined);
  }

  behind(vertex: number, port: number): number {
    const all = this.#adjacency[vertex];
    return all[this.#choose(vertex, this.#knowledge[vertex].behind(port), all, (index) => all[index])];
  }

  size(): bigint {
    this.#size ??= productOf(this.#knowledge) * this.#weight;
    return this.#size;
  }

  sample(): Adjacency {
    return this.#adjacency.map((neighbors, vertex) => this.#knowledge[vertex].sample().map((port) => neighbors[port]));
  }

  /** `asked` are the neighbors that the question names. `neighborOf` reads an answer that is a port. */
  #choose(
    vertex: number,
    answers: readonly Answer[],
    asked: readonly number[],
    neighborOf: ((value: number) => number) | undefined,
  ): number {
    if (answers.length === 1) return answers[0].value;
    const forks = ++this.forks;
    this.#size = undefined;
    const symmetries = this.#symmetries.filter(
      (image) => image[vertex] === vertex && asked.every((neighbor) => asked.includes(image[neighbor])),
    );
    if (symmetries.length < 2) {
      for (let index = answers.length - 1; index > 0; index--) {
        const knowledge = this.#knowledge.slice();
        knowledge[vertex] = answers[index].knowledge;
        this.#waiting.push({ knowledge, forks, weight: this.#weight, symmetries: NO_SYMMETRIES });
      }
      this.#knowledge[vertex] = answers[0].knowledge;
      this.#symmetries = NO_SYMMETRIES;
      return answers[0].value;
    }
    const orbits: { readonly answer: Answer; readonly neighbor: number; size: bigint }[] = [];
    for (const answer of answers) {
      const neighbor = neighborOf?.(answer.value) ?? vertex;
      const orbit =
        neighborOf && orbits.find((other) => symmetries.some((image) => image[other.neighbor] === neighbor));
      if (orbit) orbit.size++;
      else orbits.push({ answer, neighbor, size: 1n });
    }
    const fixing = (neighbor: number): Permutation[] => symmetries.filter((image) => image[neighbor] === neighbor);
    for (let index = orbits.length - 1; index > 0; index--) {
      const { answer, neighbor, size } = orbits[index];
      const knowledge = this.#knowledge.with(vertex, answer.knowledge);
      this.#waiting.push({ knowledge, forks, weight: this.#weight * size, symmetries: fixing(neighbor) });
    }
    this.#knowledge[vertex] = answers[0].knowledge;
    this.#weight *= orbits[0].size;
    this.#symmetries = fixing(orbits[0].neighbor);
    return answers[0].value;
  }
}

/** In floating point as long as that is exact, since each product of big integers allocates. */
function productOf(knowledge: readonly Knowledge[]): bigint {
  let product = 1;
  for (const { roughCount } of knowledge) product *= roughCount;
  return Number.isSafeInteger(product) ? BigInt(product) : knowledge.reduce((size, { count }) => size * count, 1n);
}
