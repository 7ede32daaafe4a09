import fc from 'fast-check';
import { InputError } from '../../base/errors.js';
import { counted } from '../../base/text.js';
import type { FamilyName } from '../../graph/families.js';
import { type GraphFilter, passesFilter } from '../../graph/filter.js';
import type { Adjacency, Instance } from '../../graph/instance.js';
import { below, oneOf, type Random } from './random.js';
import { belongs, randomDoors, randomGraph, randomLabeling, sizesOf } from './random-graphs.js';
import { SCHEDULE_STYLES, type Schedule, type ScheduleStyle } from './schedule.js';
import { smallerInstances } from './smaller.js';

/** Bounds on the graphs that are drawn. */
export interface GraphOptions extends GraphFilter {
  /** The least and the most vertices that are drawn. A failure may shrink below the least. */
  readonly vertices: readonly [from: number, to: number];
}

/** What instances are drawn from. */
export interface InstanceOptions extends GraphOptions {
  /** A family by name, or the graphs to draw from, which are not shrunk. */
  readonly family: FamilyName | readonly Adjacency[];
  /** By default 1. */
  readonly doors?: number;
}

/** An arbitrary that shrinks by a value's structure, whatever numbers it was drawn from. */
class Structural<T> extends fc.Arbitrary<T> {
  readonly #draw: (random: Random) => T;
  readonly #smaller: (value: T) => Iterable<T>;

  constructor(draw: (random: Random) => T, smaller: (value: T) => Iterable<T>) {
    super();
    this.#draw = draw;
    this.#smaller = smaller;
  }

  generate(source: fc.Random): fc.Value<T> {
    return new fc.Value(
      this.#draw(() => source.nextDouble()),
      undefined,
    );
  }

  canShrinkWithoutContext(_value: unknown): _value is T {
    return false;
  }

  shrink(value: T): fc.Stream<fc.Value<T>> {
    return streamOf(this.#smaller(value)).map((smaller) => new fc.Value(smaller, undefined));
  }
}

function streamOf<T>(items: Iterable<T>): fc.Stream<T> {
  return new fc.Stream(items[Symbol.iterator]() as IterableIterator<T>);
}

/** Which graphs a failure may shrink to without leaving the family. */
export function admittedBy({ family, maxDegree, minGirth }: InstanceOptions): (graph: Adjacency) => boolean {
  return typeof family === 'string' ? (graph) => belongs(graph, { family, maxDegree, minGirth }) : () => false;
}

function graphSource({ family, vertices, maxDegree, minGirth }: InstanceOptions): (random: Random) => Adjacency {
  if (typeof family === 'string') {
    const graphs = { family, maxDegree, minGirth };
    const [from, to] = sizesOf(graphs, vertices ?? []);
    return (random) => randomGraph(random, graphs, from + below(random, to - from + 1));
  }
  if (!Array.isArray(family)) throw new InputError('"family" must be the name of a family, or a list of graphs');
  const [from, to] = vertices ?? [2, Infinity];
  const fitting = family.filter(
    (graph) => graph.length >= from && graph.length <= to && passesFilter(graph, { maxDegree, minGirth }),
  );
  if (fitting.length === 0) throw new InputError('none of the given graphs is within the bounds');
  return (random) => oneOf(random, fitting);
}

function noRoom(doors: number): InputError {
  return new InputError(`found no room for ${counted(doors, 'door')}; no two doors may be adjacent`);
}

/** Graphs of a family with doors and a port labeling. They shrink within the family, and keep their number of doors. */
export function instances(options: InstanceOptions): fc.Arbitrary<Instance> {
  const { doors: count = 1 } = options;
  if (!Number.isInteger(count) || count < 1)
    throw new InputError(`the number of doors must be 1 or more, not ${count}`);
  const drawGraph = graphSource(options);
  const admits = admittedBy(options);
  return new Structural<Instance>(
    (random) => {
      for (let attempt = 0; attempt < 200; attempt++) {
        const graph = drawGraph(random);
        const doors = randomDoors(random, graph, count);
        if (doors) return { ports: randomLabeling(random, graph), doors };
      }
      throw noRoom(count);
    },
    (instance) => streamOf(smallerInstances(instance, admits)).map((smaller) => smaller.instance),
  );
}

const ascending = (graph: Adjacency): Adjacency => graph.map((neighbors) => neighbors.toSorted((a, b) => a - b));

/** Trees, some deep and some bushy, as lists of neighbors. */
export function trees(options: GraphOptions): fc.Arbitrary<Adjacency> {
  return instances({ ...options, family: 'trees' }).map(({ ports }) => ascending(ports));
}

/** Connected graphs, mostly sparse, as lists of neighbors. */
export function connectedGraphs(options: GraphOptions): fc.Arbitrary<Adjacency> {
  return instances({ ...options, family: 'connected' }).map(({ ports }) => ascending(ports));
}

/** Ranked doors for a graph, no two adjacent. */
export function doors(graph: Adjacency, count = 1): fc.Arbitrary<readonly number[]> {
  return instances({ family: [graph], vertices: [2, Infinity], doors: count }).map((instance) => instance.doors);
}

/** Port labelings of a graph. They shrink toward the graph's own. */
export function labelings(graph: Adjacency): fc.Arbitrary<Adjacency> {
  return new Structural<Adjacency>(
    (random) => randomLabeling(random, graph),
    function* (ports) {
      for (const [vertex, own] of graph.entries()) if (`${ports[vertex]}` !== `${own}`) yield ports.with(vertex, own);
    },
  );
}

/** Fair schedules, by default of every style, the hostile ones included. They shrink toward the first style. */
export function schedules(styles: readonly ScheduleStyle[] = SCHEDULE_STYLES): fc.Arbitrary<Schedule> {
  return fc.record({ style: fc.constantFrom(...styles), seed: fc.nat() }, { noNullPrototype: true });
}
