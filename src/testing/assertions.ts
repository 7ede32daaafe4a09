import { AssertionError } from 'node:assert';
import fc from 'fast-check';
import { InputError, messageOf } from '../base/errors.js';
import { counted, printable } from '../base/text.js';
import { type CheckOptions, type CheckResult, check } from '../engines/check.js';
import type { Scope } from '../engines/options.js';
import { type PlacingOptions, startFrom } from '../engines/placing.js';
import { type FuzzOptions, type FuzzResult, fuzz } from '../engines/random/fuzz.js';
import {
  describeCrashes,
  describeRobots,
  describeScope,
  describeShortfall,
  describeShrinking,
} from '../engines/random/summary.js';
import type { Caveats } from '../engines/vacuous.js';
import type { Instance } from '../graph/instance.js';
import { loadInstance, withDoors } from '../graph/load.js';
import { loadAlgorithm } from '../load/algorithm.js';
import type { Algorithm } from '../model/algorithm/algorithm.js';
import { configure, type Settings, titleOf } from '../model/program.js';
import type { SweepResult } from '../sweep/result.js';
import { whyNoInstance } from '../sweep/setups.js';
import { type SweepOptions, sweep } from '../sweep/sweep.js';
import { describeInstance, reportViolation } from '../trace/report.js';
import type { Violation } from '../trace/trace.js';
import { keepTrace } from '../trace/write.js';

/** What an assertion takes besides the options of its search. */
export interface Expectation {
  /** The name of a property that is known to fail. Only it is checked, and the assertion is that it does fail. */
  readonly violates?: string;
  /** Where the traces of a failed assertion go; by default `myopic-out`. */
  readonly out?: string;
}

interface Replacement extends Pick<PlacingOptions, 'start'> {
  readonly doors?: readonly (number | string)[];
}

interface Outcome {
  readonly verdict: string;
  readonly violations: readonly Violation[];
}

/**
 * Asserts that an algorithm holds on one graph, under every schedule. An incomplete search fails.
 * As on the command line, a string names a built-in or a file, and a generator or a file.
 * `doors`, by number or name and in rank order, or a `start` such as `"G W W"` replace those of the graph.
 */
export async function assertCheck(
  algorithm: Algorithm | string,
  graph: Instance | string,
  { doors, start, ...options }: CheckOptions & Expectation & Replacement = {},
): Promise<CheckResult> {
  const given = typeof graph === 'string' ? await loadInstance(graph) : graph;
  if (doors !== undefined && !Array.isArray(doors))
    throw new InputError('"doors" must be a list of vertices, such as [2]');
  if (doors && start !== undefined) throw new InputError('give "doors" or "start", not both');
  const started = start === undefined ? given : { ...given, doors: [], start: startFrom(start) };
  const instance = doors ? withDoors(given, doors) : started;
  const result = await check(await algorithmOf(algorithm), instance, narrowed(options));
  await demand(result, algorithm, options, () => [
    headline(
      result.scope,
      typeof graph === 'string' ? graph + (describeRobots(instance) ?? '') : describeInstance(instance),
    ),
    ...caveatLines(result),
    ...(result.cut ? [`Cut short (${result.cut}) after ${counted(result.states, 'state')}.`] : []),
  ]);
  return result;
}

/** Asserts that an algorithm holds on a whole family, with all doors or starts, labelings and schedules. An incomplete or empty sweep fails. */
export async function assertSweep(
  algorithm: Algorithm | string,
  options: SweepOptions & Expectation,
): Promise<SweepResult> {
  // Test runners fill the cores themselves.
  const result = await sweep(await algorithmOf(algorithm), { workers: 1, ...narrowed(options) });
  const { family, vertices } = options;
  const graphs = `${typeof family === 'string' ? family : 'the given graphs'}${vertices ? `, vertices ${vertices.join('..')}` : ''}`;
  if (result.verdict === 'holds' && result.instances === 0n && !options.shard)
    throw new InputError(
      options.doorDegree || result.scope.doors === 0
        ? `nothing was checked among ${graphs}: ${whyNoInstance(result.scope)}`
        : `nothing was checked: there is no instance with ${counted(result.scope.doors, 'door')} among ${graphs}`,
    );
  await demand(result, algorithm, options, () => [
    headline(result.scope, graphs + (describeRobots(result.scope) ?? `, ${counted(result.scope.doors, 'door')}`)),
    ...caveatLines(result),
    ...(result.cut ? [`Cut short (${result.cut}) after ${counted(result.graphs, 'graph')}.`] : []),
  ]);
  return result;
}

/**
 * Asserts that random runs find no violation, and that none is cut short.
 * The seed is that of the options, else that of `fc.configureGlobal`, else a new one.
 */
export async function assertFuzz(
  algorithm: Algorithm | string,
  options: FuzzOptions & Expectation,
): Promise<FuzzResult> {
  const loaded = await algorithmOf(algorithm);
  const shared = fc.readConfigureGlobal().seed;
  const settings = { ...narrowed(options), seed: options.seed ?? (shared === undefined ? undefined : shared >>> 0) };
  const result = await fuzz(loaded, settings);
  await demand(result, algorithm, options, () => [
    describeScope(configure(loaded, settings), options, result),
    ...describeShortfall(result, '"maxSteps"'),
    ...result.violations.map(describeShrinking),
  ]);
  return result;
}

async function algorithmOf(source: Algorithm | string): Promise<Algorithm> {
  return typeof source === 'string' ? loadAlgorithm(source) : source;
}

/** The options of the search itself. */
function narrowed<Options extends Settings>({ violates, out: _, ...rest }: Options & Expectation): Options {
  const options = rest as Options;
  if (violates === undefined) return options;
  const given = options.properties?.find((property) => typeof property !== 'string' && property.name === violates);
  return { ...options, properties: [given ?? violates] };
}

function headline({ algorithm, options, scheduler, crashes, properties }: Scope, subject: string): string {
  return `${titleOf(algorithm, options)} under ${scheduler.toUpperCase()}${describeCrashes(crashes)} on ${subject}\nChecked: ${properties.join(', ')}.`;
}

function caveatLines({ vacuous, warnings }: Caveats): string[] {
  const lines = warnings.map((warning) => `Warning: ${warning}.`);
  return vacuous.length > 0 ? [`Vacuous, never put to the test: ${vacuous.join(', ')}.`, ...lines] : lines;
}

/** Throws unless the verdict is the expected one, with the story and the trace of each violation. */
async function demand(
  { verdict, violations }: Outcome,
  algorithm: Algorithm | string,
  { violates, out = 'myopic-out' }: Expectation,
  summary: () => readonly string[],
): Promise<void> {
  const expected = violates === undefined ? ['holds', 'no-violation-found'] : ['violated'];
  if (expected.includes(verdict)) return;
  const lines = [
    `${violates === undefined ? '' : `expected ${violates} to fail, but got `}${verdict}: ${summary().join('\n')}`,
  ];
  for (const violation of violations) {
    const report = (path: string): string[] =>
      reportViolation(violation, path, typeof algorithm === 'string' ? algorithm : 'FILE');
    lines.push(
      ...(await keepTrace(violation.trace, out).then(report, (error) => report('').with(-1, messageOf(error)))),
    );
  }
  throw new AssertionError({ message: printable(lines.join('\n')), stackStartFn: demand });
}
