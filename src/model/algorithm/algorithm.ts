import { InputError, type Keys, refuseUnknown } from '../../base/errors.js';
import { type Property, type PropertyOf, validateProperty } from '../property/property.js';
import type { Scene } from '../property/scene.js';
import { completeChoices, type ModelChoices } from '../semantics/choices.js';
import { isPlainObject } from '../view/stored.js';
import { type Bag, FINISH, type Points, type Port, type PortLabel, type View } from '../view/view.js';

/** What a robot does after a look. A field that is left out stays as it is. */
export interface Decision<Memory = null> {
  /** One of the algorithm's `rules`, for traces and for rule coverage. */
  readonly rule: string;
  readonly color?: string;
  /** Replaces all the ports that the light shows. `FINISH` shows none. */
  readonly points?: Points;
  readonly memory?: Memory;
  /**
   * The port to leave by. A robot cannot both finish and move. In a model whose orientation is not `ports`, it may be a
   * bag of ports, of which the adversary picks one.
   */
  readonly move?: PortLabel | Bag<Port>;
}

/** How a robot enters. */
export interface Entry<Memory = null> {
  readonly color: string;
  readonly memory?: Memory;
}

/** A choice that the user makes with `--set name=value`. */
export interface AlgorithmOption {
  readonly description?: string;
  readonly values: readonly string[];
  readonly default: string;
}

/** The starts that an algorithm is meant for: those that `--robots K` stands for. */
export interface Starts {
  /** The colors that a robot may start in; by default only the initial one. */
  readonly colors?: readonly string[];
  /** Whether robots may start on one vertex; by default not. */
  readonly towers?: boolean;
  /** Whether a placement counts; by default all do. */
  admits?(scene: Scene): boolean;
}

export type OptionValues = { readonly [name: string]: string };

/**
 * A pure function from view to decision, with what it needs to be run and judged.
 * Memory is JSON-like data that may hold ports.
 */
export interface Algorithm<Memory = unknown> {
  readonly name: string;
  readonly description?: string;
  /** Where its model differs from that of robots which enter through doors. */
  readonly model?: Partial<ModelChoices>;
  /** How many hops a robot sees; `Infinity` for the whole graph. */
  readonly visibility: number;
  /** The colors, which may depend on the number of doors and the largest degree. `FINISH` is always among them. */
  readonly colors: readonly string[] | ((doors: number, maxDegree: number) => readonly string[]);
  /** How robots enter, which may depend on the rank of their door (from 1). A given start has its own colors. */
  readonly initial: Entry<Memory> | ((door: number) => Entry<Memory>);
  /** In a model with a given start, the starts that sweeps and fuzzing try. */
  readonly starts?: Starts;
  /** The name of each rule, with a few words on when it fires. */
  readonly rules: { readonly [name: string]: string };
  readonly options?: { readonly [name: string]: AlgorithmOption };
  /** What the algorithm claims. By default, that it fills a minimal vertex cover. */
  readonly properties?: readonly Property[];
  /** Further properties, checked only when they are asked for by name. */
  readonly lemmas?: readonly Property[];
  decide(view: View<Memory>, options: OptionValues): Decision<Memory>;
}

/** An algorithm whose `decide` knows its colors, and whose properties know its memory. */
interface Definition<Memory, Color extends string> extends Omit<Algorithm<Memory>, 'decide'> {
  readonly colors: readonly Color[] | ((doors: number, maxDegree: number) => readonly Color[]);
  readonly properties?: readonly PropertyOf<NoInfer<Memory>>[];
  readonly lemmas?: readonly PropertyOf<NoInfer<Memory>>[];
  decide(view: View<Memory, NoInfer<Color>>, options: OptionValues): Decision<Memory>;
}

const FIELDS: Keys<Algorithm> = {
  name: true,
  description: true,
  model: true,
  visibility: true,
  colors: true,
  initial: true,
  starts: true,
  rules: true,
  options: true,
  properties: true,
  lemmas: true,
  decide: true,
};

const STARTS_FIELDS: Keys<Starts> = { colors: true, towers: true, admits: true };

/** Checks the shape of an algorithm, and gives its `decide` the right types. */
export function defineAlgorithm<Memory = null, Color extends string = string>(
  definition: Definition<Memory, Color>,
): Algorithm<Memory>;
export function defineAlgorithm(algorithm: Algorithm): Algorithm {
  if (typeof algorithm === 'string')
    throw new InputError(`"${algorithm}" is no algorithm yet; pass it to loadAlgorithm() first`);
  if (typeof algorithm?.name !== 'string' || algorithm.name === '') throw new InputError('an algorithm needs a "name"');
  const need = (condition: boolean, what: string): void => {
    if (!condition) throw new InputError(`algorithm ${algorithm.name} needs ${what}`);
  };
  // Methods may be helpers of "decide", and so may any field of a class.
  const data = isPlainObject(algorithm as unknown)
    ? Object.entries(algorithm).filter(([, value]) => typeof value !== 'function')
    : [];
  refuseUnknown(`field of algorithm ${algorithm.name}`, Object.fromEntries(data), FIELDS);
  const { visibility, colors, initial, rules, options = {}, properties, lemmas = [] } = algorithm;
  need(
    (Number.isInteger(visibility) || visibility === Infinity) && visibility >= 1,
    'a "visibility" of 1 or more hops',
  );
  need(typeof colors === 'function' || isStringList(colors), '"colors", a list of strings');
  need(
    typeof initial === 'function' || typeof initial?.color === 'string',
    '"initial", with the color that robots enter in',
  );
  need(
    isPlainObject(rules) && isStringList(Object.values(rules)),
    '"rules", an object from rule names to descriptions',
  );
  need(typeof algorithm.decide === 'function', 'a "decide" function');
  for (const [name, option] of Object.entries(options)) {
    need(
      isStringList(option?.values) && option.values.includes(option.default),
      `"values", a list of strings, and a "default" among them for its option "${name}"`,
    );
  }
  need(
    !('properties' in algorithm) || (Array.isArray(properties) && properties.length > 0),
    '"properties" to be a list of at least one, if it has that field; is the name imported?',
  );
  const { start } = completeChoices(algorithm.model);
  need(start === 'doors' || properties !== undefined, '"properties", such as gathering: it fills no vertex cover');
  validateStarts(algorithm, need);
  need(Array.isArray(lemmas), '"lemmas" to be a list of properties');
  for (const property of [...(properties ?? []), ...lemmas]) {
    need(!Array.isArray(property), 'a flat list of properties; write "properties: PROBLEM" or "[...PROBLEM, more]"');
    validateProperty(property);
  }
  return algorithm;
}

function validateStarts({ name, model, starts }: Algorithm, need: (condition: boolean, what: string) => void): void {
  if (starts === undefined) return;
  need(isPlainObject(starts as unknown), '"starts" to be an object');
  refuseUnknown(`field of the starts of ${name}`, starts, STARTS_FIELDS);
  const choices = completeChoices(model);
  const { colors, towers = false, admits } = starts;
  need(choices.start === 'given', 'the start "given" in its model, since it declares "starts"');
  need(colors === undefined || (isStringList(colors) && colors.length > 0), '"starts.colors" to be a list of colors');
  need(typeof towers === 'boolean', '"starts.towers" to be true or false');
  need(!towers || choices.towers !== 'none', 'towers in its model, since its starts have them');
  need(admits === undefined || typeof admits === 'function', '"starts.admits" to be a function');
}

/** All colors of an algorithm on a graph, `FINISH` last. */
export function paletteOf({ name, colors }: Algorithm, doors: number, maxDegree: number): string[] {
  const declared = typeof colors === 'function' ? colors(doors, maxDegree) : colors;
  if (!isStringList(declared)) throw new InputError(`algorithm ${name} needs "colors" to give a list of strings`);
  return [...new Set(declared.filter((color) => color !== FINISH)), FINISH];
}

function isStringList(value: unknown): value is readonly string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}
