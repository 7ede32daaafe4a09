// The doors or starts that a sweep tries on one graph.
import type { Budget, Task } from '../base/budget.js';
import { InputError } from '../base/errors.js';
import { counted, shellWord } from '../base/text.js';
import { isStartWord, type Placing } from '../engines/placing.js';
import { isOriented, symmetriesOf } from '../engines/shared/symmetries.js';
import { range } from '../graph/adjacency.js';
import { doorChoices } from '../graph/doors.js';
import { specOf } from '../graph/grids.js';
import type { Adjacency, Instance } from '../graph/instance.js';
import { Orbits, placementCount, placementsOf, startOf } from '../graph/placements.js';
import { formatStart, parseStart } from '../graph/start.js';
import { Admission } from '../model/algorithm/admission.js';
import type { Program } from '../model/program.js';

/** An instance without its graph. */
export interface Setup extends Pick<Instance, 'doors' | 'start'> {
  /** How many port labelings make one instance. Without it, all of them together are one. */
  readonly symmetries?: bigint;
}

const MOST_PLACEMENTS = 10_000_000;

/** The starts on a graph, in words: one of each kind up to symmetry, and always in the same order. */
export function* startsOn(graph: Adjacency, program: Program, placing: Placing, budget: Budget): Task<string[]> {
  if (placing.start !== undefined) return parseStart(placing.start).length <= graph.length ? [placing.start] : [];
  const admission = new Admission(program, graph);
  const odd = admission.colors.find((color) => !isStartWord(color));
  if (odd !== undefined) throw new InputError(`a start cannot name the color "${odd}"; give it a name of one word`);
  const tokens = admission.tokens(placing.robots as number);
  if (placementCount(graph.length, tokens) > MOST_PLACEMENTS) {
    throw new InputError(
      `${counted(tokens.count, 'robot')} have more than ${counted(MOST_PLACEMENTS, 'placement')} on ${graph.length} vertices; take fewer of either, give one --start, or fuzz`,
    );
  }
  const orbits = new Orbits(symmetriesOf(graph, program.choices), tokens.kinds);
  const starts: string[] = [];
  for (const placement of placementsOf(graph.length, tokens)) {
    if (budget.due()) yield;
    if (orbits.has(placement)) continue;
    // A start that is refused rules out no other, so `admits` may single out one of several mirror images.
    const start = startOf(placement, admission.colors);
    if (!admission.admits(start)) continue;
    orbits.take(placement);
    starts.push(formatStart(start));
  }
  return starts;
}

/** `starts` are those of the shard, if the model has any. */
export function setupsOn(graph: Adjacency, { choices }: Program, plan: Placing, starts?: readonly string[]): Setup[] {
  if (starts) return starts.map((start) => ({ doors: [], start: parseStart(start) }));
  const fits = ({ doors }: Setup): boolean =>
    plan.doorDegree === undefined || doors.every((door) => graph[door].length === plan.doorDegree);
  if (choices.orientation === 'ports') return doorChoices(graph, plan.doors).filter(fits);
  const rankings = isOriented(choices)
    ? orientedDoors(graph, plan.doors, new Orbits(symmetriesOf(graph, choices), plan.doors))
    : doorChoices(graph, plan.doors).map(({ doors }) => doors);
  return rankings.map((doors) => ({ doors })).filter(fits);
}

function orientedDoors(graph: Adjacency, count: number, orbits: Orbits, doors: number[] = []): number[][] {
  if (doors.length < count) {
    return range(graph.length)
      .filter((vertex) => doors.every((door) => door !== vertex && !graph[door].includes(vertex)))
      .flatMap((vertex) => orientedDoors(graph, count, orbits, [...doors, vertex]));
  }
  const placement = doors.map((door, rank) => door * count + rank).sort((a, b) => a - b);
  if (orbits.has(placement)) return [];
  orbits.take(placement);
  return [doors];
}

/** What `--graph` takes for a graph whose graph6 line is `text`. */
export function graphWord(graph: Adjacency, text: string): string {
  return specOf(graph) ?? `g6:${text}`;
}

/** The flags with which `check` searches the same. */
export function flagsOf(graph: Adjacency, text: string, { doors, start }: Setup, { choices }: Program): string {
  const robots = start ? ` --start ${shellWord(formatStart(start))}` : doors.map((door) => ` --door ${door}`).join('');
  const word = start ? graphWord(graph, text) : `g6:${text}`;
  return `--graph ${shellWord(word)}${robots}${choices.orientation === 'ports' ? ' --ports all' : ''}`;
}

export function whyNoInstance({
  algorithm,
  start,
  robots,
  doors,
  doorDegree,
}: Placing & { algorithm: string }): string {
  if (start !== undefined) return `the start needs ${parseStart(start).length} vertices`;
  if (robots !== undefined) return `${algorithm} admits no start with ${counted(robots, 'robot')}`;
  return `there is no choice of ${counted(doors, 'door')}${doorDegree ? ` of degree ${doorDegree}` : ''}`;
}
