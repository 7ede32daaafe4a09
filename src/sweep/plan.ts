import { InputError } from '../base/errors.js';
import { reductionOf, type Scope, type SearchOptions, scopeOf } from '../engines/options.js';
import { type Placing, type PlacingOptions, placingOf } from '../engines/placing.js';
import type { Algorithm } from '../model/algorithm/algorithm.js';
import { origins } from '../model/algorithm/origin.js';
import { configure, type Program, storedProperties } from '../model/program.js';

/** How each graph of a sweep is searched, as JSON, so that threads, other machines and journals can hold it. */
export interface Plan extends Scope, Placing {
  /** Of the algorithm's text; `null` if it came from no file. */
  readonly fingerprint: string | null;
  readonly reduction: 'default' | 'none';
  readonly keepGoing: boolean;
  readonly epochs: boolean;
}

export async function planOf(program: Program, options: SearchOptions & PlacingOptions): Promise<Plan> {
  const { keepGoing = false, epochs = false } = options;
  const placing = placingOf(program, options);
  const reduction = reductionOf(options);
  const fingerprint = (await origins.get(program.algorithm)?.fingerprint()) ?? null;
  return { ...scopeOf(program), fingerprint, ...placing, reduction, keepGoing, epochs };
}

/**
 * The program of a plan, on this thread's own copy of the algorithm. Threads of one machine compare only the code: they share
 * its data, and may find a cache there that the first to load has written.
 */
export async function programOf(plan: Plan, algorithm: Algorithm, compare: 'code' | 'all' = 'all'): Promise<Program> {
  const fingerprint = await origins.get(algorithm)?.fingerprint();
  const [here, there] = [fingerprint, plan.fingerprint].map((whole) =>
    compare === 'code' ? whole?.split('-')[0] : whole,
  );
  if (algorithm.name !== plan.algorithm || here !== there) {
    throw new InputError(
      `the sweep is of ${plan.algorithm} with fingerprint ${plan.fingerprint}, but the copy here is ${algorithm.name} with fingerprint ${fingerprint}`,
    );
  }
  return configure(algorithm, { ...plan, properties: storedProperties(algorithm, plan.properties) });
}

/** Whether {@link programOf} can rebuild a program: its algorithm has a source, and knows each property by name. */
export function isPortable({ algorithm, properties }: Program): boolean {
  if (!origins.has(algorithm)) return false;
  try {
    const named = storedProperties(
      algorithm,
      properties.map(({ name }) => name),
    );
    return named.every((property, index) => property === properties[index]);
  } catch {
    return false;
  }
}
