import { InputError, type Keys, unknownName } from '../base/errors.js';
import { type Algorithm, defineAlgorithm, type OptionValues } from './algorithm/algorithm.js';
import { type Property, validateProperty } from './property/property.js';
import { minimalVertexCover, minimumVertexCover } from './property/vertex-cover.js';

export const SCHEDULERS = ['async', 'ssync', 'fsync'] as const;

export type Scheduler = (typeof SCHEDULERS)[number];

/** How to run an algorithm, and what to ask of it. */
export interface Settings {
  /** Values for the options that the algorithm declares. */
  readonly options?: OptionValues;
  /** By default `async`. */
  readonly scheduler?: Scheduler;
  /** Cuts the view short of the declared visibility. */
  readonly visibility?: number;
  /** Properties or their names; `lemma-6` also stands for all of `lemma-6/PART`. By default, those that the algorithm claims. */
  readonly properties?: readonly (Property | string)[];
}

export const SETTINGS: Keys<Settings> = { options: true, scheduler: true, visibility: true, properties: true };

/** An algorithm with every setting decided. */
export interface Program extends Required<Settings> {
  readonly algorithm: Algorithm;
  readonly properties: readonly Property[];
}

export function configure(algorithm: Algorithm, settings: Settings = {}): Program {
  defineAlgorithm(algorithm);
  const { scheduler = 'async', visibility = algorithm.visibility } = settings;
  if (!SCHEDULERS.includes(scheduler)) throw unknownName('scheduler', scheduler, SCHEDULERS);
  if (!Number.isInteger(visibility) || visibility < 1 || visibility > algorithm.visibility) {
    throw new InputError(
      `visibility ${visibility} is out of range: ${algorithm.name} sees ${algorithm.visibility} hops, which can only be cut, to 1 at the least`,
    );
  }
  const options = optionValues(algorithm, settings.options ?? {});
  return { algorithm, scheduler, visibility, options, properties: chooseProperties(algorithm, settings.properties) };
}

export function settingsOf({ algorithm: _, ...settings }: Program): Settings {
  return settings;
}

export function claimedProperties(algorithm: Algorithm): readonly Property[] {
  return algorithm.properties ?? minimalVertexCover;
}

function optionValues({ name, options = {} }: Algorithm, given: OptionValues): OptionValues {
  for (const [key, value] of Object.entries(given)) {
    if (!Object.hasOwn(options, key)) throw unknownName(`option of ${name}`, key, Object.keys(options));
    if (!options[key].values.includes(value)) throw unknownName(`value of ${key}`, value, options[key].values);
  }
  return Object.freeze(
    Object.fromEntries(Object.entries(options).map(([key, option]) => [key, given[key] ?? option.default])),
  );
}

function chooseProperties(algorithm: Algorithm, wanted: Settings['properties']): Property[] {
  const known = [...claimedProperties(algorithm), ...(algorithm.lemmas ?? []), ...minimumVertexCover];
  const byName = (name: string): Property[] => {
    const exact = known.find((property) => property.name === name);
    const found = exact ? [exact] : known.filter((property) => property.name.startsWith(`${name}/`));
    if (found.length === 0) throw unknownName('property', name, new Set(known.map((property) => property.name)));
    return found;
  };
  const chosen = [
    ...new Set(
      (wanted ?? claimedProperties(algorithm)).flatMap((item) =>
        typeof item === 'string' ? byName(item) : validateProperty(item),
      ),
    ),
  ];
  if (chosen.length === 0) throw new InputError('there is no property to check');
  const twin = chosen.find(({ name }, index) => chosen.findIndex((other) => other.name === name) < index);
  if (twin) throw new InputError(`two different properties are named ${twin.name}`);
  return chosen;
}

/** The name of an algorithm with its options, for headlines. */
export function titleOf(name: string, options: OptionValues): string {
  const settings = Object.entries(options).map(([key, value]) => `${key}=${value}`);
  return settings.length > 0 ? `${name} (${settings.join(', ')})` : name;
}
