import fc from 'fast-check';
import type { Adjacency, Instance } from '../../graph/instance.js';
import type { Algorithm } from '../../model/algorithm/algorithm.js';
import { configure } from '../../model/program.js';
import { classOf, type GraphOptions, type InstanceClass, type InstanceOptions } from './instance-class.js';
import type { Random } from './random.js';
import { randomLabeling } from './random-graphs.js';
import { SCHEDULE_STYLES, type Schedule, type ScheduleStyle } from './schedule.js';

export type { GraphOptions, InstanceOptions };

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

export function membersOf({ draw, smaller }: InstanceClass): fc.Arbitrary<Instance> {
  return new Structural(draw, (larger) => streamOf(smaller(larger)).map(({ instance }) => instance));
}

/**
 * Graphs of a family with a port labeling, and with doors or a start that `algorithm` admits. They shrink within the
 * family, and keep their number of doors or robots.
 */
export function instances(options: InstanceOptions, algorithm?: Algorithm): fc.Arbitrary<Instance> {
  return membersOf(classOf(options, algorithm && configure(algorithm)));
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
