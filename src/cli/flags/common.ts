import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../base/errors.js';
import { threadCount } from '../../base/thread-count.js';
import { type Instance, validateInstance } from '../../graph/instance.js';
import { loadInstance } from '../../graph/load.js';
import type { ReadOptions } from '../../graph/reading.js';
import { parseStart } from '../../graph/start.js';
import { loadAlgorithm } from '../../load/algorithm.js';
import type { OptionValues } from '../../model/algorithm/algorithm.js';
import { configure, type Program, SCHEDULERS, type Scheduler } from '../../model/program.js';

export interface ProgramFlags {
  readonly set?: OptionValues;
  readonly scheduler: Scheduler;
  readonly visibility?: number;
  readonly crashes?: number;
  readonly property?: readonly string[];
}

export interface GraphFlags extends ReadOptions {
  readonly graph: string;
  readonly door?: readonly string[];
  readonly start?: string;
}

export interface OutputFlags {
  readonly out: string;
  readonly json?: boolean;
}

/** Adds the ALGORITHM argument and the flags of {@link ProgramFlags}. */
export function withProgram(command: Command): Command {
  return command
    .argument('<algorithm>', 'a built-in NAME or NAME:VARIANT, or the path of a .ts, .js or .rules file')
    .option('--set <key=value>', 'set an option of the algorithm (repeatable)', assignment)
    .addOption(new Option('--scheduler <name>', 'who acts when').choices(SCHEDULERS).default('async'))
    .option('--visibility <hops>', 'cut the view short', wholeNumber(1))
    .option('--crashes <n>', 'let up to this many robots crash', wholeNumber(0))
    .option('--property <name>', 'check only this property (repeatable)', repeated);
}

export async function programFrom(source: string, flags: ProgramFlags): Promise<Program> {
  const { set: options, scheduler, visibility, crashes, property: properties } = flags;
  return configure(await loadAlgorithm(source), { options, scheduler, visibility, crashes, properties });
}

export function withGraph(command: Command): Command {
  return withStart(withSimplify(command))
    .requiredOption('--graph <graph>', 'a file, or a generator such as path:5 (see "myopic list")', once)
    .option(
      '--door <vertex>',
      "a door (repeatable, in rank order); by default the file's, else the first vertex",
      repeated,
    );
}

export function withStart(command: Command): Command {
  return command.option(
    '--start <colors>',
    'the robots on each vertex from 0, such as "G . W,W", in place of doors',
    once,
  );
}

/** The instance that the flags of {@link withGraph} name. */
export async function instanceFrom(flags: GraphFlags): Promise<Instance> {
  if (flags.start !== undefined && flags.door) throw new InputError('give --door or --start, not both');
  const instance = await loadInstance(flags.graph, flags.door, flags);
  return flags.start === undefined
    ? instance
    : validateInstance({ ...instance, doors: [], start: parseStart(flags.start) });
}

export function withSimplify(command: Command): Command {
  return command.option('--simplify', 'merge the parallel edges of a graph file, and drop its loops');
}

export function withOutput(command: Command): Command {
  return command.option('--out <dir>', 'where traces go', 'myopic-out').option('--json', 'print one JSON object');
}

/** For commands that run on one thread, so that a script can pass the same flags to all. */
export function withIgnoredWorkers(command: Command): Command {
  return command.option('--workers <n>', 'has no effect: this command uses one thread', wholeNumber(1));
}

/** Otherwise the last would win, and the verdict would seem to cover both. */
export function once(value: string, earlier?: string): string {
  if (earlier !== undefined) throw new InvalidArgumentError(`It is already "${earlier}", and takes one value.`);
  return value;
}

export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    const value = /^\d[\d_,]*(e\d+)?$/.test(text) ? Number(text.replace(/[_,]/g, '')) : Number.NaN;
    if (!Number.isSafeInteger(value) || value < least)
      throw new InvalidArgumentError(`Give a whole number, ${least} or more.`);
    return value;
  };
}

export function threads(text: string): number {
  const asked = wholeNumber(1)(text);
  const granted = threadCount(asked);
  if (granted < asked) console.error(`note: --workers is capped at ${granted} on this machine`);
  return granted;
}

/** `2..7`, or one number. */
export function sizeRange(text: string): readonly [number, number] {
  const [, from, to = from] = /^(\d+)(?:\.\.(\d+))?$/.exec(text) ?? [];
  if (!(Number(from) >= 2 && Number(to) >= Number(from)))
    throw new InvalidArgumentError('Give a size or a range such as 2..7, from 2 up.');
  return [Number(from), Number(to)];
}

function quantity(units: Readonly<Record<string, number>>, hint: string): (text: string) => number {
  return (text) => {
    const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?([a-z]*)$/.exec(text.toLowerCase()) ?? [];
    const value = Number(amount) * units[unit];
    if (!(value > 0)) throw new InvalidArgumentError(hint);
    return value;
  };
}

export const seconds = quantity(
  { '': 1, ms: 0.001, s: 1, m: 60, min: 60, h: 3600 },
  'Give seconds, or a time such as 90s, 10m or 2h.',
);

export const megabytes = quantity(
  { '': 1, k: 1 / 1024, kb: 1 / 1024, m: 1, mb: 1, mib: 1, g: 1024, gb: 1024, gib: 1024 },
  'Give megabytes, or a size such as 500M or 4G.',
);

function assignment(text: string, earlier: OptionValues = {}): OptionValues {
  const [, key, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (key === undefined) throw new InvalidArgumentError('Write it as key=value.');
  return { ...earlier, [key]: value };
}
