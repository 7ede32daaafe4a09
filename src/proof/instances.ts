import { InputError, unknownName } from '../base/errors.js';
import { counted } from '../base/text.js';
import { type Scope, scopeOf } from '../engines/options.js';
import { type PlacingOptions, placingOf, startFrom } from '../engines/placing.js';
import { formatStart } from '../graph/start.js';
import type { Program } from '../model/program.js';
import type { ModelChoices } from '../model/semantics/choices.js';
import { type Instances, PROOF_FAMILIES } from './format.js';

export interface InstanceOptions extends Pick<PlacingOptions, 'doorDegree' | 'start'> {
  readonly family: Instances['family'];
  /** Trees need one. */
  readonly maxDegree?: number;
}

/** All that a verdict speaks of. It names the orientation if that hides the ports. */
export type ProofScope = Scope & Instances & Partial<Pick<ModelChoices, 'orientation'>>;

export function proofScopeOf(program: Program, instances: Instances): ProofScope {
  const { orientation } = program.choices;
  return { ...scopeOf(program), ...instances, ...(orientation !== 'ports' && { orientation }) };
}

/** A lemma may exclude collisions under a name of its own. */
export function excludesCollisions({ choices, properties }: Program, proved: readonly string[]): boolean {
  return (
    choices.towers !== 'none' || properties.some(({ kind, name }) => kind === 'collision' && proved.includes(name))
  );
}

export function instancesOf(program: Program, { family, maxDegree, doorDegree, start }: InstanceOptions): Instances {
  if (!PROOF_FAMILIES.includes(family)) throw unknownName('family for a proof', family, PROOF_FAMILIES);
  if (maxDegree !== undefined && !(Number.isInteger(maxDegree) && maxDegree >= 2))
    throw new InputError(`the largest degree of an infinite family must be 2 or more, not ${maxDegree}`);
  if (program.choices.start === 'given' && start === undefined)
    throw new InputError(`a proof for ${program.algorithm.name} needs a start, such as --start "W W"`);
  placingOf(program, { doorDegree, start });
  if (start !== undefined && family === 'trees')
    throw new InputError('a start lists the vertices in a row, so it needs paths or cycles');
  const most = family === 'trees' ? (maxDegree ?? Infinity) : 2;
  if (doorDegree !== undefined && (doorDegree > most || (family === 'cycles' && doorDegree < 2)))
    throw new InputError(`these ${family} have no vertex of degree ${doorDegree}, so no such door`);
  return {
    family,
    maxDegree: most,
    doorDegree: doorDegree ?? null,
    start: start === undefined ? null : startFrom(start),
  };
}

/** A start needs a vertex for each of its words, the dots at its end included. */
export function fewestVertices({ family, doorDegree, start }: Instances): number {
  return Math.max(family === 'cycles' ? 3 : 2, start?.length ?? 0, (doorDegree ?? 0) + 1);
}

/** Such as `trees of degree at most 3`. */
export function describeFamily({ family, maxDegree }: Instances): string {
  return family === 'trees' && maxDegree < Infinity ? `trees of degree at most ${maxDegree}` : family;
}

export function describeInstances(instances: Instances, quantifier = 'all'): string {
  const { doorDegree, start } = instances;
  const door = doorDegree === null ? 'one door anywhere' : `one door of degree ${doorDegree}`;
  const sizes = `${counted(fewestVertices(instances), 'vertex', 'vertices')} or more`;
  return `${quantifier} ${describeFamily(instances)} with ${sizes}, ${start ? `from ${formatStart(start)}` : door}`;
}
