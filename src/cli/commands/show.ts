import { type Command, Option } from 'commander';
import { InputError } from '../../base/errors.js';
import { counted } from '../../base/text.js';
import type { Parts } from '../../render/figure/options.js';
import { type FormatName, formatNames, formats } from '../../render/formats.js';
import { readTrace } from '../../trace/read.js';
import { wholeNumber } from '../flags/common.js';
import { print } from '../output/conclude.js';
import { isSameFile, saveFile } from '../output/save-file.js';

interface ShowFlags extends Parts {
  readonly format?: FormatName;
  readonly output: string;
  readonly step?: readonly (number | 'last')[];
  readonly spaceTime?: boolean;
  readonly force?: boolean;
}

export function register(program: Command): void {
  program
    .command('show')
    .description('turn a saved trace into a story, a page or a figure')
    .argument('<trace>', 'a trace file')
    .addOption(
      new Option('--format <name>', 'by default what the output file is named, else text').choices(formatNames),
    )
    .option('--output <file>', 'the file to write, or - for standard output', '-')
    .option('--step <numbers>', 'the steps to draw, such as 0,7,last; a page opens at its one step', stepList)
    .option('--space-time', 'draw a ring or line with one row a state; --step then gives the first and the last')
    .option('--no-captions', 'leave the sentences out of a figure')
    .option('--no-ports', 'leave the numbers of ports out of a figure')
    .option('--no-legend', 'leave the legend out of a figure')
    .option('--no-shading', 'leave out the shades under a sight, a violation and a loop')
    .option('--force', 'replace the file if it exists')
    .action(show);
}

async function show(
  path: string,
  { output, format = impliedFormat(output), step, spaceTime, force, ...parts }: ShowFlags,
): Promise<void> {
  const isFigure = format === 'svg' || format === 'tikz';
  const [leftOut] = Object.entries(parts).find(([, isShown]) => !isShown) ?? [];
  if (!isFigure && (leftOut || spaceTime))
    throw new InputError(`--${leftOut ? `no-${leftOut}` : 'space-time'} is for svg and tikz, not for ${format}`);
  if (!isFigure && step && (format !== 'html' || step.length > 1)) {
    throw new InputError(`--step takes several steps for svg and tikz, one for html, and none for text and itf`);
  }
  if (await isSameFile(path, output)) throw new InputError(`${output} is the trace itself; name another file`);
  const trace = await readTrace(path);
  const { length } = trace.steps;
  const steps = step?.map((number) => (number === 'last' ? length : number));
  const beyond = steps?.find((number) => number > length);
  if (beyond !== undefined) throw new InputError(`there is no step ${beyond}: ${path} has ${counted(length, 'step')}`);
  const pieces = await formats[format].write(trace, { steps, spaceTime, ...parts });
  if (output === '-') {
    for (const piece of pieces) process.stdout.write(piece);
    return;
  }
  await saveFile(output, pieces, force);
  print([`wrote ${output} (${format})`]);
}

function impliedFormat(output: string): FormatName {
  if (output === '-') return 'text';
  const format = formatNames.find((name) => formats[name].endings.some((end) => output.toLowerCase().endsWith(end)));
  if (format) return format;
  const known = formatNames.map((name) => formats[name].endings[0]);
  throw new InputError(`${output}: the extension names no format; use ${known.join(', ')} or --format`);
}

function stepList(text: string, earlier: ShowFlags['step'] = []): ShowFlags['step'] {
  const parts = text.split(',').map((part) => part.trim());
  return [...earlier, ...parts.map((part) => (part === 'last' ? part : wholeNumber(0)(part)))];
}
