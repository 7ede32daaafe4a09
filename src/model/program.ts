import { InputError, type Keys, unknownName } from '../base/errors.js';
import { type Algorithm, defineAlgorithm, type OptionValues } from './algorithm/algorithm.js';
import { collisionFree, type Property, validateProperty } from './property/property.js';
import { propertiesMeantBy, propertyNamed, refuseTwins } from './property/selection.js';
import { minimalVertexCover } from './property/vertex-cover.js';
import { completeChoices, type ModelChoices } from './semantics/choices.js';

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
  /** How many robots may crash; by default none. */
  readonly crashes?: number;
  /** Properties or their names; `lemma-6` also stands for all of `lemma-6/PART`. By default, those that the algorithm claims. */
  readonly properties?: readonly (Property | string)[];
}

export const SETTINGS: Keys<Settings> = {
  options: true,
  scheduler: true,
  visibility: true,
  crashes: true,
  properties: true,
};

/** An algorithm with every setting decided. */
export interface Program extends Required<Settings> {
  readonly algorithm: Algorithm;
  readonly choices: ModelChoices;
  readonly properties: readonly Property[];
  /** Which of the robots of a given start a search marks as followed. */
  readonly followed?: number;
}

export function configure(algorithm: Algorithm, settings: Settings = {}): Program {
  defineAlgorithm(algorithm);
  const { scheduler = 'async', crashes = 0 } = settings;
  // In JSON, a view of the whole graph is null.
  const visibility = settings.visibility ?? algorithm.visibility;
  if (!Number.isInteger(crashes) || crashes < 0)
    throw new InputError(`crashes must be a whole number, 0 or more, not ${crashes}`);
  if (!SCHEDULERS.includes(scheduler)) throw unknownName('scheduler', scheduler, SCHEDULERS);
  if (
    !(Number.isInteger(visibility) || visibility === Infinity) ||
    visibility < 1 ||
    visibility > algorithm.visibility
  ) {
    throw new InputError(
      `visibility ${visibility} is out of range: ${algorithm.name} sees ${algorithm.visibility} hops, which can only be cut, to 1 at the least`,
    );
  }
  const options = optionValues(algorithm, settings.options ?? {});
  const choices = completeChoices(algorithm.model);
  const properties = chooseProperties(algorithm, settings.properties);
  const ofEachRobot = properties.find((property) => property.kind === 'liveness' && property.followsRobot);
  if (ofEachRobot && choices.start === 'doors')
    throw new InputError(
      `${ofEachRobot.name} needs robots on a given start, and those of ${algorithm.name} enter through doors`,
    );
  return { algorithm, choices, scheduler, visibility, crashes, options, properties };
}

export function settingsOf({ options, scheduler, visibility, crashes, properties }: Program): Settings {
  return { options, scheduler, visibility, crashes, properties };
}

export function claimedProperties(algorithm: Algorithm): readonly Property[] {
  const { properties = minimalVertexCover, model } = algorithm;
  // A run ends at a collision, and no problem of a given start would say anything of it.
  const mayCollide = model?.start === 'given' && (model.towers ?? 'none') === 'none';
  return mayCollide && !properties.includes(collisionFree) ? [collisionFree, ...properties] : properties;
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

/** Those that an algorithm claims, and its lemmas. */
export function ownProperties(algorithm: Algorithm): Property[] {
  return [...claimedProperties(algorithm), ...(algorithm.lemmas ?? [])];
}

/** The properties behind the names that a trace or a plan holds: one for each. */
export function storedProperties(algorithm: Algorithm, names: readonly string[]): Property[] {
  const own = ownProperties(defineAlgorithm(algorithm));
  return names.map((name) => propertyNamed(name, own));
}

function chooseProperties(algorithm: Algorithm, wanted: Settings['properties']): Property[] {
  const own = ownProperties(algorithm);
  const chosen = [
    ...new Set(
      (wanted ?? claimedProperties(algorithm)).flatMap((item) =>
        typeof item === 'string' ? propertiesMeantBy(item, own) : validateProperty(item),
      ),
    ),
  ];
  if (chosen.length === 0) throw new InputError('there is no property to check');
  refuseTwins(chosen);
  return chosen;
}

/** The name of an algorithm with its options, for headlines. */
export function titleOf(name: string, options: OptionValues): string {
  const settings = Object.entries(options).map(([key, value]) => `${key}=${value}`);
  return settings.length > 0 ? `${name} (${settings.join(', ')})` : name;
}
