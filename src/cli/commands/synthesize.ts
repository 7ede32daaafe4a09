import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Command, Option } from 'commander';
import { InputError } from '../../base/errors.js';
import { fingerprintOf } from '../../base/fingerprint.js';
import { keepFile } from '../../base/keep-file.js';
import { counted, shellWord } from '../../base/text.js';
import { PORT_CHOICES } from '../../engines/check.js';
import { loadInstance } from '../../graph/load.js';
import { SCHEDULERS } from '../../model/program.js';
import { problems } from '../../model/property/problems.js';
import { formatCertificate } from '../../synthesis/certificate/file.js';
import { emitAlgorithm } from '../../synthesis/emit.js';
import { beyondSynthesis, describeClass, type Question } from '../../synthesis/question.js';
import { type Synthesis, synthesize, type Work } from '../../synthesis/synthesize.js';
import { repeated, wholeNumber, withIgnoredWorkers, withSimplify } from '../flags/common.js';
import { type LimitFlags, withLimits } from '../flags/search.js';
import { impossibleHeadline, proofRows, questionRows, scopeOf } from '../output/certificate.js';
import { attemptWrite, conclude } from '../output/conclude.js';
import { StatusLine } from '../output/progress.js';
import { abridged, CUT_REASONS, row } from '../output/summary.js';
import { Watchdog } from '../watchdog.js';

interface SynthesizeFlags extends LimitFlags, Omit<Question, 'instances' | 'properties'> {
  readonly graph: readonly string[];
  readonly door?: readonly string[];
  readonly simplify?: boolean;
  readonly property?: readonly string[];
  readonly emit?: string;
  readonly force?: boolean;
  readonly out: string;
  readonly json?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command('synthesize')
    .description('search all algorithms of a class: find one that solves a problem, or prove that none does')
    .option('--visibility <hops>', 'how far a robot sees', wholeNumber(1), 1)
    .requiredOption('--colors <n>', 'the number of colors, the final one included', wholeNumber(1))
    .option('--memory <n>', 'the number of memory states; 1 is no memory', wholeNumber(1), 1)
    .requiredOption('--graph <graph...>', 'files or generators; one algorithm must serve them all')
    .option(
      '--door <vertex>',
      "a door of every graph (repeatable); by default the file's, else the first vertex",
      repeated,
    )
    .addOption(new Option('--ports <which>', '"all" stands for every labeling').choices(PORT_CHOICES).default('given'))
    .option('--problem <name>', `what to solve: ${Object.keys(problems).join(', ')}`, 'minimal-vertex-cover')
    .option('--property <name>', 'ask only for this property of the problem (repeatable)', repeated)
    .addOption(new Option('--scheduler <name>', 'who acts when').choices(SCHEDULERS).default('async'))
    .option('--emit <file.ts>', 'write the algorithm, if one is found')
    .option('--force', 'replace the emitted file if it exists')
    .option('--out <dir>', 'where certificates go', 'myopic-out')
    .option('--json', 'print one JSON object');
  for (const flag of ['--start', '--robots', '--crashes']) {
    const refuse = (): never => {
      throw beyondSynthesis(flag);
    };
    command.addOption(new Option(`${flag} <value>`).hideHelp().argParser(refuse));
  }
  withIgnoredWorkers(withLimits(withSimplify(command))).action(synthesizeFor);
}

async function synthesizeFor(flags: SynthesizeFlags): Promise<void> {
  const { visibility, colors, memory, scheduler, problem, property: properties, ports, emit } = flags;
  if (emit !== undefined && !/\.m?ts$/.test(emit))
    throw new InputError(`${emit}: --emit writes TypeScript; name a .ts file`);
  if (emit !== undefined && !flags.force && existsSync(emit))
    throw new InputError(`${emit} exists; add --force to replace it`);
  const watchdog = new Watchdog(flags);
  const instances = [];
  for (const graph of flags.graph) instances.push(await loadInstance(graph, flags.door, flags));
  const question: Question = { visibility, colors, memory, scheduler, problem, properties, instances, ports };

  const status = new StatusLine();
  const { maxStates, maxMemory } = flags;
  const result = await watchdog
    .search((limits) =>
      synthesize(question, {
        maxStates,
        maxMemory,
        ...limits,
        onProgress: (work) => status.show(() => describeWork(work)),
      }),
    )
    .finally(() => status.clear());

  const file = await attemptWrite(saveEvidence(question, result, flags));
  const { verdict, candidates, states, conflicts } = result;
  const output = {
    verdict,
    scope: scopeOf(question),
    cut: result.verdict === 'incomplete' ? result.cut : null,
    instances: String(result.instances),
    candidates,
    states,
    conflicts,
    emitted: verdict === 'found' ? file : null,
    certificate: verdict === 'impossible' ? file : null,
  };
  conclude(output, flags.json, () => summarize(question, result, file, flags));
}

function describeWork({ candidates, states, conflicts }: Work): string {
  return `${counted(candidates, 'candidate')}, ${counted(states, 'state')}, ${counted(conflicts, 'conflict')}`;
}

async function saveEvidence(
  question: Question,
  result: Synthesis,
  { emit, force, out }: SynthesizeFlags,
): Promise<string | null> {
  if (result.verdict === 'impossible') {
    const text = formatCertificate(result.certificate);
    return keepFile(join(out, `certificate-${(await fingerprintOf(text)).slice(0, 10)}.json`), text);
  }
  if (result.verdict === 'incomplete' || emit === undefined) return null;
  return keepFile(emit, emitAlgorithm(question, result.table), force ? 'w' : 'wx');
}

function summarize(
  question: Question,
  result: Synthesis,
  file: string | null,
  flags: SynthesizeFlags,
): [string, ...string[]] {
  const graphs = abridged(flags.graph);
  const task = `${describeClass(question)} solves ${question.problem} on ${graphs}`;
  const rows = [...questionRows(question), row('searched', describeWork(result))];
  if (result.verdict === 'incomplete') {
    return [`it is open whether an algorithm with ${task}`, ...rows, row('cut short', CUT_REASONS[result.cut])];
  }
  if (result.verdict === 'impossible') {
    return [
      impossibleHeadline(question, graphs),
      ...rows,
      ...proofRows(result.certificate),
      file ? `Verify: myopic replay ${shellWord(file)}` : 'The certificate could not be saved.',
    ];
  }
  rows.push(
    row(
      'table',
      `${counted(result.table.decisions.size, 'decision')}, checked on ${counted(result.instances, 'labeled instance')}`,
    ),
  );
  return [
    `an algorithm with ${task}`,
    ...rows,
    file
      ? `Check: ${checkCommand(file, flags)}`
      : flags.emit
        ? 'It could not be saved.'
        : 'Add --emit FILE.ts to write it down.',
  ];
}

function checkCommand(file: string, { graph, door = [], ports, scheduler, simplify }: SynthesizeFlags): string {
  const words = [file, '--graph', graph.at(-1) as string, ...door.flatMap((vertex) => ['--door', vertex])];
  if (simplify) words.push('--simplify');
  if (ports === 'all') words.push('--ports', ports);
  if (scheduler !== 'async') words.push('--scheduler', scheduler);
  return `myopic check ${words.map(shellWord).join(' ')}`;
}
