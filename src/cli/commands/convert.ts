import { type Command, Option } from 'commander';
import { InputError } from '../../base/errors.js';
import { counted, printable, shellWord } from '../../base/text.js';
import { edgeCount } from '../../graph/adjacency.js';
import { type FormatName, formatNames, formatOfPath, formats } from '../../graph/formats/formats.js';
import { type WrittenGraph, writeGraph } from '../../graph/formats/write.js';
import { formatStart } from '../../graph/start.js';
import { instanceFrom, repeated, withSimplify, withStart } from '../flags/common.js';
import { print, printJson } from '../output/conclude.js';
import { saveFile } from '../output/save-file.js';

interface Flags {
  readonly output: string;
  readonly format?: FormatName;
  readonly door?: readonly string[];
  readonly start?: string;
  readonly simplify?: boolean;
  readonly force?: boolean;
  readonly json?: boolean;
}

export function register(program: Command): void {
  const command = program.command('convert').description('write a graph in another file format');
  withStart(withSimplify(command))
    .argument('<graph>', 'a file, or a generator such as path:5 (see "myopic list")')
    .requiredOption('--output <file>', 'the file to write, or - for standard output')
    .addOption(new Option('--format <name>', 'by default, what the extension says').choices(formatNames))
    .option(
      '--door <vertex>',
      "a door (repeatable, in rank order); by default the file's, else the first vertex",
      repeated,
    )
    .option('--force', 'replace the file if it exists')
    .option('--json', 'print one JSON object')
    .action(convert);
}

async function convert(
  source: string,
  { output, format = impliedFormat(output), door, start, simplify, force, json }: Flags,
): Promise<void> {
  if (json && output === '-') throw new InputError('--json and --output - cannot share standard output');
  const instance = await instanceFrom({ graph: source, door, start, simplify });
  const written = await writeGraph(instance, format);
  const { text, lost } = written;
  const [vertices, edges] = [instance.ports.length, edgeCount(instance.ports)];
  if (output === '-') process.stdout.write(text);
  else await saveFile(output, text, force);

  if (json) printJson({ output, format, vertices, edges, lost });
  else if (output !== '-')
    print([`wrote ${output} (${format}): ${counted(vertices, 'vertex', 'vertices')}, ${counted(edges, 'edge')}`]);
  for (const part of json ? [] : lost) console.error(printable(`note: ${format} cannot hold ${loss(part, written)}`));
}

function impliedFormat(output: string): FormatName {
  const format = output === '-' ? 'json' : formatOfPath(output);
  if (format) return format;
  const known = Object.values(formats).flatMap(({ extensions }) => extensions.slice(0, 1));
  throw new InputError(`${output}: the extension names no format; use ${known.join(', ')} or --format`);
}

function loss(part: WrittenGraph['lost'][number], { doorNames, start = [] }: WrittenGraph): string {
  if (part === 'start') return `a start; give --start ${shellWord(formatStart(start))} with this file`;
  if (part === 'ports') return 'these ports; they will read back in ascending order of neighbors';
  if (part === 'names') return 'these names; the vertices are numbered instead';
  if (part === 'order') return 'the order of the vertices; they keep their names, but will be numbered differently';
  return `doors; give ${doorNames.map((door) => `--door ${shellWord(door)}`).join(' ')} with this file`;
}
