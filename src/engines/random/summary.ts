import { counted, grouped } from '../../base/text.js';
import { formatStart } from '../../graph/start.js';
import { type Program, titleOf } from '../../model/program.js';
import { type PlacingOptions, startFrom } from '../placing.js';
import type { Subjects } from './cases.js';
import type { FuzzResult, FuzzViolation } from './fuzz.js';

const vertices = (count: number): string => counted(count, 'vertex', 'vertices');

export function describeCrashes(crashes = 0): string {
  return crashes > 0 ? ` with up to ${counted(crashes, 'crash', 'crashes')}` : '';
}

/** Nothing if robots enter through doors. */
export function describeRobots({ robots, start }: Pick<PlacingOptions, 'robots' | 'start'>): string | undefined {
  if (robots !== undefined) return `, from admitted starts with ${counted(robots, 'robot')}`;
  return start === undefined ? undefined : `, from "${formatStart(startFrom(start))}"`;
}

function describeSubjects(subjects: Subjects): string {
  if ('instance' in subjects) {
    const { ports, start } = subjects.instance;
    return `one graph of ${vertices(ports.length)}${describeRobots(subjects) ?? describeRobots({ start }) ?? ''}`;
  }
  const { family, vertices: [from, to] = [2, Infinity], doors = 1, doorDegree, maxDegree, minGirth } = subjects;
  const kind = typeof family !== 'string' ? 'the given graphs' : family === 'connected' ? 'connected graphs' : family;
  const sizes = to === Infinity ? '' : ` of ${from < to ? `${grouped(from)} to ` : ''}${vertices(to)}`;
  const bounds = [maxDegree && `, degree at most ${maxDegree}`, minGirth && `, girth at least ${minGirth}`];
  const robots =
    describeRobots(subjects) ?? ` with ${counted(doors, 'door')}${doorDegree ? ` of degree ${doorDegree}` : ''}`;
  return `${kind}${sizes}${bounds.filter(Boolean).join('')}${robots}`;
}

/** What was tried, with the seed. */
export function describeScope(program: Program, subjects: Subjects, result: FuzzResult): string {
  const { algorithm, options, scheduler, visibility, crashes } = program;
  const sight = visibility < algorithm.visibility ? ` with visibility ${visibility}` : '';
  const effort = `${counted(result.runs, 'random run')}, ${counted(result.steps, scheduler === 'async' ? 'step' : 'round')}, seed ${result.seed}`;
  const checked = program.properties.map(({ name }) => name).join(', ');
  return `${titleOf(algorithm.name, options)}${sight} under ${scheduler.toUpperCase()}${describeCrashes(crashes)} on ${describeSubjects(subjects)} (${effort})\nChecked: ${checked}.`;
}

/** What a search left open. `limit` is what the user calls the step limit. */
export function describeShortfall({ verdict, cutShort, unjudged, cut, warnings }: FuzzResult, limit: string): string[] {
  return [
    ...warnings.map((warning) => `Warning: ${warning}.`),
    cutShort > 0 &&
      `Cut short at the step limit, and perhaps endless: ${counted(cutShort, 'run')}. Raise ${limit} to follow them further.`,
    unjudged > 0 &&
      `Ended in a collision or a livelock, which no checked property forbids: ${counted(unjudged, 'run')}.`,
    cut && `Stopped early by ${cut === 'time' ? 'the timeout' : 'an interrupt'}.`,
    verdict === 'no-violation-found' && 'Random runs are no proof: other graphs and schedules may fail.',
  ].filter((line) => typeof line === 'string');
}

export function describeShrinking({ shrunkFrom, instance, steps, trace }: FuzzViolation): string {
  const unit = trace.scheduler === 'async' ? 'step' : 'round';
  const found = `Found in ${counted(shrunkFrom.steps, unit)} on ${vertices(shrunkFrom.vertices)}`;
  const shrunk = shrunkFrom.steps !== steps || shrunkFrom.vertices !== instance.ports.length;
  return shrunk
    ? `${found}, and shrunk to ${counted(steps, unit)} on ${vertices(instance.ports.length)}.`
    : `${found}.`;
}
