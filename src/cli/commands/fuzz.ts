import { type Command, Option } from 'commander';
import { InputError } from '../../base/errors.js';
import { counted } from '../../base/text.js';
import type { PlacingOptions } from '../../engines/placing.js';
import type { Subjects } from '../../engines/random/cases.js';
import { fuzz } from '../../engines/random/fuzz.js';
import { freshSeed } from '../../engines/random/random.js';
import { describeScope, describeShortfall, describeShrinking } from '../../engines/random/summary.js';
import { familyNames } from '../../graph/families.js';
import { settingsOf } from '../../model/program.js';
import {
  type GraphFlags,
  instanceFrom,
  type OutputFlags,
  once,
  type ProgramFlags,
  programFrom,
  repeated,
  seconds,
  sizeRange,
  wholeNumber,
  withIgnoredWorkers,
  withOutput,
  withProgram,
  withSimplify,
} from '../flags/common.js';
import { familyFrom, placingFrom, withPlacing } from '../flags/family.js';
import { conclude } from '../output/conclude.js';
import { StatusLine } from '../output/progress.js';
import { saveViolations, tellViolation } from '../output/violations.js';
import { Watchdog } from '../watchdog.js';

interface FuzzFlags extends ProgramFlags, OutputFlags, Partial<GraphFlags>, Omit<PlacingOptions, 'start'> {
  readonly family?: string;
  readonly vertices?: readonly [number, number];
  readonly maxDegree?: number;
  readonly minGirth?: number;
  readonly runs: number;
  readonly seed?: number;
  readonly maxSteps?: number;
  readonly keepGoing?: boolean;
  readonly timeout?: number;
}

const DEFAULT_SIZES = [10, 50] as const;

export function register(program: Command): void {
  const command = program.command('fuzz').description('try random graphs and schedules, and shrink what fails');
  withPlacing(withProgram(command))
    .option('--family <family>', `${familyNames.join(', ')}, or a file of graph6 lines`, once)
    .option(
      '--vertices <range>',
      `the sizes to draw (default: ${DEFAULT_SIZES.join('..')}, or all of a file)`,
      sizeRange,
    )
    .option('--max-degree <degree>', 'only graphs with no larger degree', wholeNumber(1))
    .option('--min-girth <length>', 'only graphs with no shorter cycle', wholeNumber(3))
    .addOption(
      new Option('--graph <graph>', 'in place of a family: random schedules on one graph, with its ports')
        .argParser(once)
        .conflicts(['family', 'vertices', 'doors', 'doorDegree', 'maxDegree', 'minGirth']),
    )
    .addOption(new Option('--door <vertex>', 'a door of --graph (repeatable)').argParser(repeated))
    .option('--runs <count>', 'how many runs', wholeNumber(1), 100)
    .option('--seed <seed>', 'repeat an earlier search (default: a new seed)', wholeNumber(0))
    .option(
      '--max-steps <count>',
      'cut a run short (default: 10,000 + 50 n² on n vertices, at most 50,000,000)',
      wholeNumber(1),
    )
    .option('--keep-going', 'go on past the first violation, for one counterexample a property')
    .option('--timeout <time>', 'stop after this time', seconds);
  withOutput(withIgnoredWorkers(withSimplify(command))).action(fuzzAlgorithm);
}

async function fuzzAlgorithm(source: string, flags: FuzzFlags): Promise<void> {
  const watchdog = new Watchdog(flags);
  const program = await programFrom(source, flags);
  const subjects = await subjectsOf(flags);
  const { runs, seed = freshSeed(), maxSteps, keepGoing } = flags;
  const status = new StatusLine();
  const onProgress = (done: { runs: number; steps: number }): void =>
    status.show(() => `seed ${seed}: ${done.runs} of ${counted(runs, 'run')}, ${counted(done.steps, 'step')}`);
  const result = await watchdog
    .search((limits) =>
      fuzz(program.algorithm, {
        ...settingsOf(program),
        ...subjects,
        runs,
        seed,
        maxSteps,
        keepGoing,
        ...limits,
        onProgress,
      }),
    )
    .finally(() => status.clear());
  const violations = await saveViolations(result.violations, flags.out);
  const saved = { ...result, violations };
  conclude(saved, flags.json, () => [
    describeScope(program, subjects, result),
    ...describeShortfall(result, '--max-steps'),
    ...violations.flatMap((violation, index) =>
      tellViolation(violation, source).toSpliced(-1, 0, describeShrinking(result.violations[index])),
    ),
  ]);
}

async function subjectsOf(flags: FuzzFlags): Promise<Subjects> {
  const { graph, door, family, vertices, robots, start, maxDegree, minGirth, simplify } = flags;
  if (robots !== undefined && (door ?? start) !== undefined)
    throw new InputError(`give --robots or ${door ? '--door' : '--start'}, not both`);
  if (graph !== undefined) return { instance: await instanceFrom({ ...flags, graph }), robots };
  if (door !== undefined) throw new InputError('--door goes with --graph; for a family, give the number with --doors');
  if (family === undefined)
    throw new InputError(`say which graphs to try: --family ${familyNames.join('|')}|FILE, or --graph GRAPH`);
  const graphs = await familyFrom(family, { simplify });
  const sizes = vertices ?? (typeof graphs === 'string' ? DEFAULT_SIZES : [2, Infinity]);
  return { family: graphs, vertices: sizes, ...placingFrom(flags), maxDegree, minGirth };
}
