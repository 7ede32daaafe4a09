import { InputError } from '../../base/errors.js';
import { counted } from '../../base/text.js';
import type { FamilyName } from '../../graph/families.js';
import { type GraphFilter, passesFilter } from '../../graph/filter.js';
import { type Adjacency, type Instance, validateInstance } from '../../graph/instance.js';
import { formatStart, parseStart } from '../../graph/start.js';
import { Topology } from '../../graph/topology.js';
import { Admission } from '../../model/algorithm/admission.js';
import { paletteOf } from '../../model/algorithm/algorithm.js';
import type { Program } from '../../model/program.js';
import { type Placing, type PlacingOptions, placingOf } from '../placing.js';
import { below, oneOf, type Random, seeded } from './random.js';
import { belongs, randomDoors, randomGraph, randomLabeling, sizesOf } from './random-graphs.js';
import { randomStart } from './random-starts.js';
import { type Reduction, smallerInstances } from './smaller.js';
import { narrowerShapes, plainerStarts, smallerAroundRobots } from './smaller-starts.js';

/** Bounds on the graphs that are drawn. */
export interface GraphOptions extends GraphFilter {
  /** The least and the most vertices that are drawn. With doors, a failure may shrink below the least. */
  readonly vertices: readonly [from: number, to: number];
}

/** What instances are drawn from. */
export interface InstanceOptions extends GraphOptions, PlacingOptions {
  /** A family by name, or the graphs to draw from, which are not shrunk. */
  readonly family: FamilyName | readonly Adjacency[];
}

/** One graph with its ports. `robots` or `start` replace its doors or start. */
export interface OneGraph extends Pick<PlacingOptions, 'robots' | 'start'> {
  readonly instance: Instance;
}

/** The instances that a search is about. */
export interface InstanceClass {
  draw(random: Random): Instance;
  /** Smaller members, the boldest cuts first. `focus` is a vertex near which the trouble lies. */
  smaller(instance: Instance, focus?: number): Iterable<Reduction>;
}

const GRAPHS_TRIED = 200;

export function classOf(subjects: InstanceOptions | OneGraph, program?: Program): InstanceClass {
  if ('instance' in subjects) {
    const { instance, robots, start } = subjects;
    if (robots === undefined && start === undefined) return { draw: () => instance, smaller: () => [] };
    validateInstance({ ...instance, doors: [0], start: undefined });
  }
  if (program) {
    const placing = placingOf(program, subjects);
    if (placing.doors === 0) return withStarts(subjects, placing, program);
  } else if (subjects.robots !== undefined || subjects.start !== undefined) {
    throw new InputError('instances with "robots" or a "start" need the algorithm, as the second argument');
  }
  return withDoors(subjects as InstanceOptions);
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

function firstFound(attempt: () => Instance | undefined, problem: string): Instance {
  for (let tried = 0; tried < GRAPHS_TRIED; tried++) {
    const instance = attempt();
    if (instance) return instance;
  }
  throw new InputError(problem);
}

function withDoors(options: InstanceOptions): InstanceClass {
  const { family, maxDegree, minGirth, doors: count = 1, doorDegree } = options;
  if (!Number.isInteger(count) || count < 1)
    throw new InputError(`the number of doors must be 1 or more, not ${count}`);
  const drawGraph = graphSource(options);
  const fits = (graph: Adjacency, door: number): boolean => (doorDegree ?? graph[door].length) === graph[door].length;
  const noRoom = `found no room for ${counted(count, 'door')}${doorDegree ? ` of degree ${doorDegree}` : ''}; no two doors may be adjacent`;
  return {
    draw: (random) =>
      firstFound(() => {
        const graph = drawGraph(random);
        const doors = randomDoors(random, graph, count, (door) => fits(graph, door));
        return doors && { ports: randomLabeling(random, graph), doors };
      }, noRoom),
    *smaller(instance, focus) {
      if (typeof family !== 'string') return;
      const reductions = family === 'grids' ? narrowerShapes(instance) : smallerInstances(instance, focus);
      for (const reduction of reductions) {
        const { ports, doors } = reduction.instance;
        const areDoors = doors.every((door) => fits(ports, door) && !ports[door].some((near) => doors.includes(near)));
        if (areDoors && belongs(ports, { family, maxDegree, minGirth })) yield reduction;
      }
    },
  };
}

/** Papers claim nothing of fewer robots or smaller graphs, so a failure keeps its robots and stays within the sizes. */
function withStarts(subjects: InstanceOptions | OneGraph, placing: Placing, program: Program): InstanceClass {
  const { robots } = placing;
  const given = placing.start === undefined ? undefined : parseStart(placing.start);
  const options = 'instance' in subjects ? undefined : fitted(subjects, given?.length ?? 0);
  const sourceOf = (bounds: InstanceOptions): ((random: Random) => Instance) => {
    const drawGraph = graphSource(bounds);
    const hasPorts = program.choices.orientation === 'ports';
    return (random) => ({ ports: hasPorts ? randomLabeling(random, drawGraph(random)) : drawGraph(random), doors: [] });
  };
  const drawGraph = options ? sourceOf(options) : (): Instance => (subjects as OneGraph).instance;

  const populate = (random: Random, graph: Instance): Instance | undefined => {
    const start = given ?? randomStart(random, graph.ports, new Admission(program, graph.ports), robots as number);
    return start && { ...graph, doors: [], start };
  };
  const admits = ({ ports, start = [] }: Instance): boolean => {
    if (given) {
      // Colors may depend on the largest degree.
      const palette = paletteOf(program.algorithm, 0, new Topology({ ports, doors: [] }).maxDegree);
      return formatStart(start) === formatStart(given) && given.flat().every((color) => palette.includes(color));
    }
    const mayStack = program.algorithm.starts?.towers;
    return (mayStack || start.every(({ length }) => length < 2)) && new Admission(program, ports).admits(start);
  };
  function* smallerGraphs(instance: Instance, focus: number | undefined): Generator<Reduction> {
    if (typeof options?.family !== 'string') return;
    const graphs = { ...options, family: options.family };
    const [least] = sizesOf(graphs, options.vertices);
    // A failure is often there on a much smaller graph too, from a start that no cut leads to.
    for (let size = least; size < instance.ports.length; size = Math.max(size + 1, Math.floor(size * 1.2))) {
      const random = seeded(size + instance.ports.length * 2 ** 20);
      const fresh = populate(random, sourceOf({ ...options, vertices: [least, size] })(random));
      if (fresh && admits(fresh)) yield { instance: fresh, image: [] };
    }
    const isShape = graphs.family !== 'trees' && graphs.family !== 'connected';
    for (const reduction of isShape ? narrowerShapes(instance) : smallerAroundRobots(instance, focus)) {
      const { ports } = reduction.instance;
      if (ports.length >= least && belongs(ports, graphs) && admits(reduction.instance)) yield reduction;
    }
  }
  const noStart = `found no start with ${counted(robots ?? 0, 'robot')} that ${program.algorithm.name} admits on these graphs; give one with --start`;
  return {
    draw: (random) => firstFound(() => populate(random, drawGraph(random)), noStart),
    *smaller(instance, focus) {
      yield* smallerGraphs(instance, focus);
      if (given) return;
      for (const reduction of plainerStarts(instance, new Admission(program, instance.ports).colors[0]))
        if (admits(reduction.instance)) yield reduction;
    },
  };
}

/** The options without the sizes that are too small for a start. */
function fitted(options: InstanceOptions, needed: number): InstanceOptions {
  const [from, to] = options.vertices ?? [2, Infinity];
  if (needed > to) throw new InputError(`the start needs ${needed} vertices, but the graphs have at most ${to}`);
  return needed > from ? { ...options, vertices: [needed, to] } : options;
}
