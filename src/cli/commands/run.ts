import { type Command, Option } from 'commander';
import { counted, shellWord } from '../../base/text.js';
import { SCHEDULE_STYLES, type ScheduleStyle } from '../../engines/random/schedule.js';
import { type SimulateResult, simulate } from '../../engines/random/simulate.js';
import { vertexName } from '../../graph/instance.js';
import { formatStart } from '../../graph/start.js';
import { settingsOf, titleOf } from '../../model/program.js';
import { vertexSet } from '../../model/property/vertex-cover.js';
import { areDefault } from '../../model/semantics/choices.js';
import {
  type GraphFlags,
  instanceFrom,
  type OutputFlags,
  type ProgramFlags,
  programFrom,
  wholeNumber,
  withGraph,
  withOutput,
  withProgram,
} from '../flags/common.js';
import { conclude } from '../output/conclude.js';
import { row } from '../output/summary.js';
import { saveTrace, saveViolations, tellViolation } from '../output/violations.js';

interface RunFlags extends ProgramFlags, GraphFlags, OutputFlags {
  readonly seed: number;
  readonly style: ScheduleStyle;
  readonly maxSteps: number;
}

const ENDINGS: Readonly<Record<SimulateResult['ending'], string>> = {
  'end-state': 'an end state',
  collision: 'a collision',
  livelock: 'a loop that can repeat forever',
  'broken-invariant': 'a state that breaks a property',
  'cut-short': 'none yet; --max-steps was reached',
};

export function register(program: Command): void {
  const command = program.command('run').description('run one schedule, and save it as a trace to watch');
  withGraph(withProgram(command))
    .option('--seed <seed>', 'which schedule', wholeNumber(0), 1)
    .addOption(new Option('--style <name>', 'the kind of schedule').choices(SCHEDULE_STYLES).default('uniform'))
    .option('--max-steps <count>', 'cut the run short', wholeNumber(1), 200_000);
  withOutput(command).action(runOnce);
}

async function runOnce(source: string, flags: RunFlags): Promise<void> {
  const { seed, style, maxSteps, scheduler, out } = flags;
  const program = await programFrom(source, flags);
  const instance = await instanceFrom(flags);
  const run = simulate(program.algorithm, instance, { style, seed }, { ...settingsOf(program), maxSteps });
  const { ending, finished } = run;
  const violations = await saveViolations(run.violations, out);
  const trace = violations.length > 0 ? violations[0].trace : await saveTrace(run.trace, out);
  const verdict = violations.length > 0 ? 'violated' : ending === 'cut-short' ? 'incomplete' : 'no-violation-found';
  const result = { verdict, seed, style, steps: run.trace.steps.length, ending, finished, trace, violations } as const;
  const isDetermined = program.crashes === 0 && areDefault(program.choices);
  const crashes = run.trace.steps.filter(({ kind }) => kind === 'crash').length;
  const schedule =
    scheduler === 'fsync' && isDetermined
      ? 'the FSYNC run'
      : `one ${scheduler.toUpperCase()} run (${style}, seed ${seed})`;
  conclude(result, flags.json, () => [
    `${schedule} of ${titleOf(program.algorithm.name, program.options)} on ${flags.graph}${instance.start ? `, from ${formatStart(instance.start)}` : ''}`,
    row('properties', program.properties.map(({ name }) => name).join(', ')),
    row('length', counted(result.steps, scheduler === 'async' ? 'step' : 'round')),
    row('ending', ENDINGS[ending]),
    ...(program.crashes > 0 ? [row('crashes', `${crashes} of at most ${program.crashes}`)] : []),
    ...(instance.start && finished.length === 0
      ? []
      : [row('finished', vertexSet({ name: (vertex) => vertexName(instance, vertex) }, finished))]),
    ...violations.flatMap((violation) => tellViolation(violation, source)),
    ...(trace === null ? [] : [`Watch: myopic show ${shellWord(trace)} --output run.html`]),
  ]);
}
