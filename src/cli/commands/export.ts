import { type Command, Option } from 'commander';
import { InputError } from '../../base/errors.js';
import { counted } from '../../base/text.js';
import { exportPromela } from '../../promela/model.js';
import {
  type GraphFlags,
  instanceFrom,
  type ProgramFlags,
  programFrom,
  withGraph,
  withProgram,
} from '../flags/common.js';
import { type LimitFlags, withLimits } from '../flags/search.js';
import { print, printJson } from '../output/conclude.js';
import { checkWritable, saveFile } from '../output/save-file.js';
import { Watchdog } from '../watchdog.js';

interface ExportFlags extends ProgramFlags, GraphFlags, LimitFlags {
  readonly format: 'promela';
  readonly output: string;
  readonly force?: boolean;
  readonly json?: boolean;
}

export function register(program: Command): void {
  const command = program.command('export').description('write an algorithm on one graph as a model for SPIN');
  withLimits(withGraph(withProgram(command)))
    .addOption(new Option('--format <name>', 'the language of the model').choices(['promela']).default('promela'))
    .requiredOption('--output <file>', 'the file to write, or - for standard output')
    .option('--force', 'replace the file if it exists')
    .option('--json', 'print one JSON object')
    .action(exportModel);
  command.options.find(({ long }) => long === '--property')?.hideHelp();
}

async function exportModel(source: string, flags: ExportFlags): Promise<void> {
  const { format, output, force, json, maxStates, maxMemory } = flags;
  if (json && output === '-') throw new InputError('--json and --output - cannot share standard output');
  // Otherwise SPIN's "errors: 0" would seem to speak of that property.
  if (flags.property?.some((name) => name !== 'collision-free'))
    throw new InputError('an exported model asserts only collision-free; append an LTL formula to it for more');
  const watchdog = new Watchdog(flags);
  const program = await programFrom(source, flags);
  const instance = await instanceFrom(flags);
  if (output !== '-') await checkWritable(output, force);
  const { text, views } = await watchdog.search((limits) =>
    exportPromela(program, instance, { maxStates, maxMemory, ...limits }),
  );
  if (output === '-') {
    process.stdout.write(text);
    return;
  }
  await saveFile(output, text, force);
  if (json) printJson({ output, format, views });
  else
    print([
      `wrote ${output} (${format}): decisions for ${counted(views, 'view')}; its first lines say how to run SPIN`,
    ]);
}
