// What the argument for soundness covers. Nothing else is ever proved.

import { misfitOf } from '../../model/algorithm/fit.js';
import type { Program } from '../../model/program.js';
import type { Property } from '../../model/property/property.js';
import type { Instances } from '../format.js';
import { endConditionOf } from './end-conditions.js';

export const MOST_DEGREE = 6;

/** Why no proof can speak of a program on these instances, if none can. */
export function beyondScope(program: Program, { family, maxDegree, doorDegree, start }: Instances): string | undefined {
  const { algorithm, choices, scheduler, visibility, crashes } = program;
  const hasDirection = choices.orientation === 'chirality' || choices.orientation === 'compass';
  const hasDoorOf = (degree: number): boolean => !start && degree <= maxDegree && (family !== 'cycles' || degree === 2);
  const obstacles: readonly (readonly [boolean, string])[] = [
    [scheduler !== 'async', `the scheduler ${scheduler.toUpperCase()}`],
    [crashes > 0, 'crashes'],
    [algorithm.visibility === Infinity, 'a view of the whole graph'],
    [visibility !== algorithm.visibility, 'a view that is cut short'],
    [choices.shape === 'grid', 'algorithms for grids'],
    [choices.shape === 'ring' && maxDegree > 2, 'algorithms for rings on trees'],
    [maxDegree > MOST_DEGREE, `trees without a largest degree of ${MOST_DEGREE} or less (--max-degree)`],
    [maxDegree < 2 || (family !== 'trees' && maxDegree !== 2), `${family} of the largest degree ${maxDegree}`],
    [doorDegree !== null && !hasDoorOf(doorDegree), `a door of degree ${doorDegree}`],
    [(start === null) !== (choices.start === 'doors'), 'another kind of start than the algorithm has'],
    [start !== null && family === 'trees', 'a given start on trees'],
    [start === null && family !== 'cycles' && hasDirection, 'a sense of direction on a path with a door'],
  ];
  const obstacle = obstacles.find(([applies]) => applies);
  if (obstacle) return `proofs do not cover ${obstacle[1]}`;
  return misfitOf(algorithm, { wraps: family === 'cycles' }, start?.flat().length ?? 0);
}

/** Why no invariant can imply a property, if none can. */
export function beyondInvariants(property: Property): string | undefined {
  if (endConditionOf(property)) return undefined;
  const reasons: Partial<Record<Property['kind'], string>> = {
    invariant: 'it reads whole states; state it with localInvariant()',
    end: 'it reads whole end states, and is no built-in property',
    observer: 'proofs do not cover observers',
    liveness: 'of the liveness properties, proofs cover only terminates and gathers',
  };
  return ['collision', 'termination', 'local'].includes(property.kind) ? undefined : reasons[property.kind];
}

/** How many hops the looks and the properties of a program read. */
export function radiusOf({ visibility, properties }: Program): number {
  const radii = properties.map((property) =>
    property.kind === 'local' ? property.radius : (endConditionOf(property)?.everywhere?.radius ?? 0),
  );
  return Math.max(visibility, ...radii);
}
