import { InputError, unknownName } from '../base/errors.js';
import { counted } from '../base/text.js';
import { type Instance, validateInstance } from '../graph/instance.js';
import type { Scheduler } from '../model/program.js';
import { problems, startProblems } from '../model/property/problems.js';
import type { Property } from '../model/property/property.js';

/** A class of algorithms, and what is asked of them. It is plain JSON, and certificates hold it. */
export interface Question {
  readonly visibility: number;
  /** The final color included. */
  readonly colors: number;
  /** The number of memory states; 1 is no memory. */
  readonly memory: number;
  readonly scheduler: Scheduler;
  /** The name of a built-in problem. */
  readonly problem: string;
  /** The names of the properties that must hold; by default all of the problem's. */
  readonly properties?: readonly string[];
  readonly instances: readonly Instance[];
  /** With `all`, each instance stands for all labelings of its graph. */
  readonly ports: 'given' | 'all';
}

const MAX_INTERNAL_STATES = 64;

export function beyondSynthesis(what: string): InputError {
  return new InputError(
    `synthesis covers only robots that enter through doors and never crash, so it cannot take ${what}`,
  );
}

/**
 * The properties that are asked for. Those of the built-in problems read only where robots are and which are finished,
 * which is why colors and memory states may be renamed.
 */
export function propertiesOf({ problem, properties }: Pick<Question, 'problem' | 'properties'>): Property[] {
  if (Object.hasOwn(startProblems, problem)) throw beyondSynthesis(`the problem ${problem}`);
  if (!Object.hasOwn(problems, problem)) throw unknownName('problem', problem, Object.keys(problems));
  const known = problems[problem].map(({ name }) => name);
  const stray = properties?.find((name) => !known.includes(name));
  if (stray !== undefined) throw unknownName(`property of ${problem}`, stray, known);
  return problems[problem].filter(({ name }) => properties?.includes(name) ?? true);
}

export function validateQuestion(question: Question): Question {
  const { colors, memory, instances } = question;
  if (propertiesOf(question).length === 0) throw new InputError('there is no property to satisfy');
  if (instances.length === 0) throw new InputError('there is no graph to synthesize for');
  if (Math.max(colors - 1, 1) * memory > MAX_INTERNAL_STATES) {
    throw new InputError(
      `${counted(colors, 'color')} with ${counted(memory, 'memory state')} are too many: (colors - 1) × memory may be ${MAX_INTERNAL_STATES} at most`,
    );
  }
  instances.forEach(validateInstance);
  if (instances.some(({ start }) => start)) throw beyondSynthesis('a graph with a start; give --door in its place');
  return question;
}

/** The most doors of any instance. */
export function doorCount({ instances }: Question): number {
  return instances.reduce((most, { doors }) => Math.max(most, doors.length), 0);
}

/** `1 hop, 2 colors and no memory`. */
export function describeClass({
  visibility,
  colors,
  memory,
}: Pick<Question, 'visibility' | 'colors' | 'memory'>): string {
  const states = memory === 1 ? 'no memory' : counted(memory, 'memory state');
  return `${counted(visibility, 'hop')}, ${counted(colors, 'color')} and ${states}`;
}
