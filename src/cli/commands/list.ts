import type { Command } from 'commander';
import { builtIns } from '../../algorithms/index.js';
import { familyNames } from '../../graph/families.js';
import { formatNames } from '../../graph/formats/formats.js';
import { generators } from '../../graph/generators.js';
import { loadAlgorithm } from '../../load/algorithm.js';
import { type Algorithm, paletteOf } from '../../model/algorithm/algorithm.js';
import { claimedProperties } from '../../model/program.js';
import { problems, startProblems } from '../../model/property/problems.js';
import type { Property } from '../../model/property/property.js';
import { areDefault, completeChoices } from '../../model/semantics/choices.js';
import { print, printJson } from '../output/conclude.js';

type Entry = readonly [name: string, description?: string];

export function register(program: Command): void {
  program
    .command('list')
    .description('list the algorithms, problems, generators and families, or describe one algorithm')
    .argument('[algorithm]', 'a built-in or a file, to see its options, rules and properties')
    .option('--json', 'print one JSON object')
    .action(async (source: string | undefined, { json }: { json?: boolean }) => {
      if (source === undefined) listEverything(json);
      else describeAlgorithm(await loadAlgorithm(source), json);
    });
}

const namesOf = (properties: readonly Property[]): string[] => properties.map(({ name }) => name);

function listEverything(asJson: boolean | undefined): void {
  if (asJson) {
    printJson({
      algorithms: builtIns.map(factsOf),
      problems: Object.entries(problems).map(([name, properties]) => ({ name, properties: namesOf(properties) })),
      startProblems: Object.entries(startProblems).map(([name, list]) => ({ name, properties: namesOf(list) })),
      generators: generators.map(({ name, example, description }) => ({ name, example, description })),
      families: familyNames,
      formats: formatNames,
    });
    return;
  }
  print([
    ...section(
      'Algorithms ("myopic list NAME" for more)',
      builtIns.map(({ name, description }) => [name, description]),
    ),
    ...section(
      'Problems',
      Object.entries(problems).map(([name, properties]) => [name, namesOf(properties).join(', ')]),
    ),
    ...section(
      'Problems from a given start',
      Object.entries(startProblems).map(([name, properties]) => [name, namesOf(properties).join(', ')]),
    ),
    ...section(
      'Generators',
      generators.map(({ example, description }) => [example, description]),
    ),
    `Families: ${familyNames.join(', ')}`,
    `Graph files: ${formatNames.join(', ')}`,
  ]);
}

function factsOf(algorithm: Algorithm): object {
  const { name, description = '', visibility, options = {}, rules, lemmas = [] } = algorithm;
  const properties = namesOf(claimedProperties(algorithm));
  const model = completeChoices(algorithm.model);
  return { name, description, model, visibility, options, rules, properties, lemmas: namesOf(lemmas) };
}

function describeAlgorithm(algorithm: Algorithm, asJson: boolean | undefined): void {
  if (asJson) {
    printJson(factsOf(algorithm));
    return;
  }
  const { name, description, visibility, colors, options = {}, rules, lemmas = [] } = algorithm;
  const entriesOf = (properties: readonly Property[]): Entry[] => properties.map((one) => [one.name, one.description]);
  const choices = Object.entries(options).map(
    ([key, option]): Entry => [
      `${key}=${option.values.join('|')}`,
      `${option.description ? `${option.description}; ` : ''}by default ${option.default}`,
    ],
  );
  const model = completeChoices(algorithm.model);
  const palette = model.start === 'doors' ? ' with one door' : ' at degree 2';
  print(
    [
      description ? `${name}: ${description}` : name,
      ...(areDefault(model)
        ? []
        : [
            `Model: ${Object.entries(model)
              .map((choice) => choice.join(' '))
              .join(', ')}`,
          ]),
      `Visibility: ${visibility === Infinity ? 'the whole graph' : visibility}`,
      `Colors${typeof colors === 'function' ? palette : ''}: ${paletteOf(algorithm, model.start === 'doors' ? 1 : 0, 2).join(', ')}`,
      '',
      ...section('Options (--set)', choices),
      ...section('Rules', Object.entries(rules)),
      ...section('Properties', entriesOf(claimedProperties(algorithm))),
      ...section('Further properties (--property)', entriesOf(lemmas)),
    ].slice(0, -1),
  );
}

function section(title: string, entries: readonly Entry[]): string[] {
  if (entries.length === 0) return [];
  const width = Math.max(...entries.map(([name]) => name.length));
  return [`${title}:`, ...entries.map(([name, text = '']) => `  ${name.padEnd(width)}  ${text}`.trimEnd()), ''];
}
